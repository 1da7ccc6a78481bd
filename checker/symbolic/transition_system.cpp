#include "checker/symbolic/transition_system.hpp"

#include <utility>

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
  Generalised initial = symbolic_.generalise(model.initial());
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
  if (!path.step.fault) {
    Generalised next = symbolic_.generalise(path.step.next);
    transition.to = location_of(next, locations_[expanded_].depth + 1);
    transition.values = std::move(next.values);
  }
  for (std::size_t target = 0; target < targets_.size(); ++target) {
    const Term condition = hit_condition(targets_[target], model_, path.step);
    if (target < decided_count_) transition.hits.push_back(condition);
    if (condition != Term::boolean(false)) may_hit_[target] = true;
  }
  hidden_.insert(path.step.label.unseen_writes.begin(), path.step.label.unseen_writes.end());
  return transition;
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
