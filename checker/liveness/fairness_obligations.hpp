// What an endless run still owes, if it goes round some nodes and edges of a product and no others.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <vector>

#include "checker/liveness/product.hpp"

namespace ravel {

// It owes each `until` that all those edges postpone. It owes a step to each subject of fairness (a process, a
// channel) that none of those edges moves, and that is enabled at all those nodes (weak) or at any (strong).
// Under strong fairness it is enough that one of the edges passes the subject over.
class FairnessObligations {
 public:
  FairnessObligations(const Product& product, const RunSemantics& runs) : product_(product), runs_(runs) {}

  // Starts afresh, owing these `until`s.
  void reset(std::uint64_t postponed);
  void pass(Product::Node node);
  void take(const Product::Edge& edge);

  bool owes_acceptance() const { return postponed_ != 0; }
  bool owes_fairness() const;
  bool enables_a_starved_subject(Product::Node node);
  bool passes_over_a_starved_subject(const Product::Edge& edge);
  // Whether taking the edge, and passing its target, discharges some obligation.
  bool is_discharged_by(const Product::Edge& edge);

 private:
  struct Subjects {
    std::vector<std::uint32_t> enabled;
    std::vector<std::uint32_t> moved;  // also those that the step renews
    std::vector<std::uint32_t> passed_over;
  };
  struct Record {
    std::uint64_t last_seen = 0;
    std::uint32_t nodes_enabled = 0;
    bool has_moved = false;
  };

  const Subjects& subjects_of(Term tag);
  template <class Use>
  void for_each_enabled(Product::Node node, Use use);
  bool is_owed_a_step(std::uint32_t subject) const;
  Record& open_record(std::uint32_t subject);

  const Product& product_;
  const RunSemantics& runs_;
  boost::unordered_flat_map<Term, std::uint32_t> numbers_;
  boost::unordered_flat_map<Term, Subjects> subjects_;  // by tag
  std::vector<Record> records_;                         // by subject
  std::vector<std::uint32_t> open_records_;
  std::uint64_t looks_ = 0;
  std::uint32_t nodes_passed_ = 0;
  std::uint64_t postponed_ = 0;
};

}  // namespace ravel
