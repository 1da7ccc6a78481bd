#include "checker/symbolic/transition_system.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "checker/symbolic/expressions.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::symbolic {
namespace {

// Pruning only saves work, so it is not worth much of it, nor any on products of unknowns.
constexpr Effort pruning_effort = 50'000;

// Paths that differ in nothing else, as in outputs that no check looks at, are one transition.
Term essence_of(const Transition& transition) {
  const Term to = transition.to ? Term::integer(static_cast<std::int64_t>(*transition.to)) : Term();
  return Term::list(
      {to, Term::list(transition.conditions), Term::list(transition.values), Term::list(transition.hits)});
}

Term instant_count() { return unknown(Sort::integer, Term::constant("<instants>")); }

}  // namespace

TransitionSystem::TransitionSystem(const Model& model, Solver& solver, std::vector<Target> targets)
    : model_(model),
      symbolic_(*as_symbolic(model)),
      solver_(solver),
      targets_(std::move(targets)),
      decided_count_(targets_.size()),
      may_hit_(targets_.size()),
      pruner_(solver.context(), z3::solver::simple()),
      pruned_(solver, 0, Translation::Theory::linear) {
  if (!targets_.empty() && targets_.front().kind == Target::Kind::overflow) horizon_ = targets_.front().horizon;
  Generalised initial = generalise(model.initial(), Term::integer(0));
  initial_values_ = initial.values;
  location_of(initial, 0);
}

std::size_t TransitionSystem::observe(const Target& target) {
  targets_.push_back(target);
  may_hit_.push_back(false);
  return targets_.size() - 1;
}

void TransitionSystem::grow() {
  std::vector<Transition> transitions;
  std::unordered_set<Term> seen;
  const auto receive = [&](const Path& path) {
    check_resources();
    Transition transition = transition_of(path);
    if (seen.insert(essence_of(transition)).second) transitions.push_back(std::move(transition));
  };
  symbolic_.paths(
      locations_[expanded_].configuration, [this](TermSpan conditions) { return is_feasible(conditions); }, receive);
  transition_count_ += transitions.size();
  locations_[expanded_++].transitions = std::move(transitions);
}

std::size_t TransitionSystem::location_of(Generalised& generalised, std::size_t depth) {
  const auto [entry, is_new] = by_configuration_.try_emplace(Term::list(generalised.location), locations_.size());
  if (is_new) locations_.push_back({std::move(generalised.location), std::move(generalised.unknowns), depth});
  return entry->second;
}

Transition TransitionSystem::transition_of(const Path& path) {
  const auto& events = path.step.label.events;
  Transition transition{.from = expanded_, .conditions = path.conditions, .events = {events.begin(), events.end()}};
  if (!path.step.halts()) {
    Generalised next = generalise(path.step.next, operators().add(instant_count(), Term::integer(1)));
    transition.to = location_of(next, locations_[expanded_].depth + 1);
    transition.values = std::move(next.values);
  }
  if (horizon_) {
    add_overflows(path, transition);
    return transition;
  }
  for (const Overflow& overflow : path.overflows) overflow_places_.insert(overflow.where);
  for (std::size_t target = 0; target < targets_.size(); ++target) {
    const Term condition = hit_condition(targets_[target], model_, path.step);
    if (target < decided_count_) transition.hits.push_back(condition);
    if (condition != Term::boolean(false)) may_hit_[target] = true;
  }
  return transition;
}

// Where runs are limited in length, each location also counts the instants.
Generalised TransitionSystem::generalise(TermSpan configuration, Term instants_passed) const {
  Generalised generalised = symbolic_.generalise(configuration);
  if (horizon_ && horizon_->instants) {
    generalised.unknowns.push_back(instant_count());
    generalised.values.push_back(instants_passed);
  }
  return generalised;
}

// Only a run's first overflow matters, so all that the instant starts with or is given is in range.
void TransitionSystem::add_overflows(const Path& path, Transition& transition) {
  const Operators& op = operators();
  const std::vector<Term>& held = locations_[transition.from].unknowns;
  const auto [least, most] = symbolic_.integer_range();
  Terms used{Term::list(transition.conditions), Term::list(transition.values)};
  for (const Overflow& overflow : path.overflows) used.push_back(overflow.condition);
  for (const Term part : subexpressions(used)) {
    if (!(part.is(op.unknown) || part.is(op.call)) || sort_of(part) != Sort::integer || part == instant_count())
      continue;
    const std::int64_t magnitude = std::ranges::count(held, part) != 0 ? INT64_MAX : horizon_->magnitude;
    transition.conditions.push_back(op.at_least(part, Term::integer(std::max(least, -magnitude))));
    transition.conditions.push_back(op.at_most(part, Term::integer(std::min(most, magnitude))));
  }
  Term any = Term::boolean(false);
  for (const auto& [condition, where] : path.overflows) {
    Terms conditions(transition.conditions);
    conditions.push_back(condition);
    if (!is_feasible(conditions)) continue;
    any = either(any, condition);
    overflow_places_.insert(where);
    may_hit_.front() = true;
  }
  if (horizon_->instants) any = both(any, op.less(instant_count(), Term::integer(*horizon_->instants)));
  transition.hits.push_back(any);
}

bool TransitionSystem::is_feasible(TermSpan conditions) {
  const Term key = Term::list(conditions);
  if (const auto known = feasible_.find(key); known != feasible_.end()) return known->second;
  const z3::expr all = pruned_.all_of(conditions);
  pruner_.push();
  pruner_.add(all);
  const bool may_hold = solver_.decide(pruner_, z3::expr_vector(solver_.context()), pruning_effort) != z3::unsat;
  pruner_.pop();
  return feasible_[key] = may_hold;
}

}  // namespace ravel::symbolic
