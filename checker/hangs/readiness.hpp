// Which components of a configuration have a step, without making the steps.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <unordered_map>

#include "semantics/core/model/wait_graph.hpp"

namespace ravel {

class Readiness {
 public:
  enum class Steps : std::uint8_t { all, of_the_program };

  explicit Readiness(const Model& model) : model_(model) {}

  // Releases each component that takes part in such a step. One of last resort counts, even while others can move.
  void release_movers(TermSpan configuration, Steps steps, Releases& releases);

 private:
  // What a component, or a pair of offers, leads to.
  struct Answers {
    bool has_step = false;
    bool has_step_of_the_program = false;
    std::vector<Term> requests = {};
    std::vector<Offer> offers = {};
  };

  static Answers digest(const Collector& collected);
  const Answers& of_component(Term component);
  const Answers& of_pair(Party sender, Party receiver);
  bool has_step(const Answers& answers, Slot mover, Slot partner, TermSpan configuration, Steps steps) const;

  const Model& model_;
  std::unordered_map<Term, Answers> components_;
  boost::unordered_flat_map<std::pair<std::uint64_t, std::uint64_t>, Answers> pairs_;
};

}  // namespace ravel
