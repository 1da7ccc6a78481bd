#include "checker/liveness/fairness_obligations.hpp"

#include <algorithm>

#include "checker/properties/facts.hpp"

namespace ravel {

const FairnessObligations::Subjects& FairnessObligations::subjects_of(Term tag) {
  if (const auto known = subjects_.find(tag); known != subjects_.end()) return known->second;
  const auto add = [this](TermSpan names, std::vector<std::uint32_t>& subjects) {
    for (const Term name : names) subjects.push_back(numbers_.try_emplace(name, numbers_.size()).first->second);
  };
  const StepFacts facts = StepFacts::of(tag);
  Subjects subjects;
  add(facts.movers, subjects.enabled);
  add(facts.fair_to, subjects.enabled);
  subjects.moved = subjects.enabled;
  add(facts.renews, subjects.moved);
  if (runs_.fairness == Fairness::strong) add(facts.passes_over, subjects.passed_over);
  records_.resize(numbers_.size());
  return subjects_[tag] = std::move(subjects);
}

// Being enabled is a matter of the system alone, whatever the automaton allows. Each subject is used once.
template <class Use>
void FairnessObligations::for_each_enabled(Product::Node node, Use use) {
  if (runs_.fairness == Fairness::none) return;
  ++looks_;
  for (const StateGraph::Edge& edge : runs_.graph.edges(product_.state_of(node))) {
    for (const std::uint32_t subject : subjects_of(edge.tag).enabled) {
      if (std::exchange(records_[subject].last_seen, looks_) != looks_) use(subject);
    }
  }
}

FairnessObligations::Record& FairnessObligations::open_record(std::uint32_t subject) {
  Record& record = records_[subject];
  if (record.nodes_enabled == 0 && !record.has_moved) open_records_.push_back(subject);
  return record;
}

void FairnessObligations::reset(std::uint64_t postponed) {
  for (const std::uint32_t subject : open_records_) records_[subject] = {};
  open_records_.clear();
  nodes_passed_ = 0;
  postponed_ = postponed;
}

void FairnessObligations::pass(Product::Node node) {
  ++nodes_passed_;
  for_each_enabled(node, [this](std::uint32_t subject) { ++open_record(subject).nodes_enabled; });
}

void FairnessObligations::take(const Product::Edge& edge) {
  postponed_ &= product_.postponed(edge);
  if (runs_.fairness == Fairness::none) return;
  const Subjects& subjects = subjects_of(product_.tag(edge));
  for (const std::uint32_t subject : subjects.moved) open_record(subject).has_moved = true;
  for (const std::uint32_t subject : subjects.passed_over) ++open_record(subject).nodes_enabled;
}

bool FairnessObligations::is_owed_a_step(std::uint32_t subject) const {
  const Record& record = records_[subject];
  return !record.has_moved && record.nodes_enabled >= (runs_.fairness == Fairness::weak ? nodes_passed_ : 1);
}

bool FairnessObligations::owes_fairness() const {
  return std::ranges::any_of(open_records_, [this](std::uint32_t subject) { return is_owed_a_step(subject); });
}

bool FairnessObligations::enables_a_starved_subject(Product::Node node) {
  bool enables = false;
  for_each_enabled(node, [&](std::uint32_t subject) { enables = enables || is_owed_a_step(subject); });
  return enables;
}

bool FairnessObligations::passes_over_a_starved_subject(const Product::Edge& edge) {
  return std::ranges::any_of(subjects_of(product_.tag(edge)).passed_over,
                             [this](std::uint32_t subject) { return is_owed_a_step(subject); });
}

bool FairnessObligations::is_discharged_by(const Product::Edge& edge) {
  const auto is_owed = [this](std::uint32_t subject) { return is_owed_a_step(subject); };
  if ((postponed_ & ~product_.postponed(edge)) != 0) return true;
  if (runs_.fairness == Fairness::none) return false;
  if (std::ranges::any_of(subjects_of(product_.tag(edge)).moved, is_owed)) return true;
  if (runs_.fairness == Fairness::strong) return false;
  std::ptrdiff_t still_enabled = 0;
  for_each_enabled(edge.target, [&](std::uint32_t subject) { still_enabled += is_owed(subject) ? 1 : 0; });
  return still_enabled < std::ranges::count_if(open_records_, is_owed);
}

}  // namespace ravel
