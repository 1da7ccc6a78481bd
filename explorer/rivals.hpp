// For each component of a state, the others that may one day interfere with what it can do now.
#pragma once

#include <boost/container/small_vector.hpp>
#include <boost/unordered/unordered_flat_map.hpp>
#include <vector>

#include "semantics/core/model.hpp"

namespace ravel {

// Futures seldom differ from one state to the next, so the answers are kept and mended.
class Rivals {
 public:
  // Slot n is bit n % 64 of word n / 64.
  using SlotSet = boost::container::small_vector<std::uint64_t, 2>;
  static constexpr unsigned word_bits = 64;

  explicit Rivals(const Model& model) : model_(model) {}

  void enter(TermSpan components);
  // It may hold `slot` itself, and is valid until the next call.
  const SlotSet& of(Slot slot);

 private:
  struct Member {
    Term component;
    Footprint footprint;
    std::uint64_t future_since = 0;  // the version in which this slot got its future
  };
  struct Row {
    std::uint64_t version = 0;
    SlotSet rivals;
  };

  Footprint footprint(Term component);
  bool interferes(Term now, Term future);

  const Model& model_;
  std::vector<Member> members_;
  std::uint64_t version_ = 0;
  boost::unordered_flat_map<Term, Row> rows_;  // by Footprint::now
  boost::unordered_flat_map<Term, Footprint> footprints_;
  boost::unordered_flat_map<std::uint64_t, bool> interference_;
};

}  // namespace ravel
