#include "checker/safety/vacuity_checks.hpp"

#include <algorithm>

namespace ravel {
namespace {

Diagnostic warning_at(Span where, std::string message) {
  return {Diagnostic::Severity::warning, where, std::move(message)};
}

void warn_of_goals(const VerificationPlan& plan, bool is_complete, std::vector<Diagnostic>& warnings) {
  for (const Goal& goal : plan.goals) {
    if (goal.check) continue;
    if (goal.formula != nullptr && goal.is_open && is_complete) warnings.push_back(vacuous_premise(*goal.formula));
    if (goal.formula != nullptr || goal.is_open) continue;
    warnings.push_back(warning_at({}, goal.kind == Goal::Kind::error
                                          ? "some run ends in a run-time error; add 'error' to --checks to see it"
                                          : "some run ends in a causal loop; add 'causality' to --checks to see it"));
  }
}

Sorts sorts_read_by(Term probe, const VerificationPlan& plan, const std::deque<Monitor>& monitors) {
  const auto index = std::ranges::find(plan.probes, probe, &Expression::term) - plan.probes.begin();
  Sorts all = 0;
  for (const Monitor& monitor : monitors) all |= monitor.sorts_read[index];
  return all;
}

void warn_of_probes(const VerificationPlan& plan, const std::deque<Monitor>& monitors,
                    std::vector<Diagnostic>& warnings) {
  for (const Expression* probe : plan.probes) {
    if (sorts_read_by(probe->term, plan, monitors) == 0) {
      warnings.push_back(
          warning_at(probe->where, "this has no value in any state, so it is false wherever it is used"));
    }
  }
}

void warn_of_sorts(const VerificationPlan& plan, const std::deque<Monitor>& monitors,
                   std::vector<Diagnostic>& warnings) {
  const auto sorts_of = [&](const Expression& value) {
    if (value.kind == Expression::Kind::probe) return sorts_read_by(value.term, plan, monitors);
    return sort_of(value.kind >= Expression::Kind::add ? Term::integer(0) : value.term);
  };
  for (const Formula* atom : plan.atoms) {
    if (atom->kind == Formula::Kind::event) continue;
    const bool is_condition = atom->kind == Formula::Kind::condition;
    const Sorts left = sorts_of(atom->expressions[0]);
    const Sorts right = is_condition ? sort_of(Term::boolean(true)) : sorts_of(atom->expressions[1]);
    if (left == 0 || right == 0 || (left & right) != 0) continue;
    warnings.push_back(warning_at(
        atom->where, is_condition ? "this is never a boolean, so it is always false; compare it with a value"
                                  : "the two sides are never of one type, so they are never equal or ordered"));
  }
}

}  // namespace

std::vector<Diagnostic> warnings_after(const VerificationPlan& plan, const std::deque<Monitor>& monitors,
                                       bool is_complete) {
  std::vector<Diagnostic> warnings;
  for (std::size_t index = 0; index < plan.patterns.size() && is_complete; ++index) {
    if (std::ranges::any_of(monitors, [&](const Monitor& monitor) -> bool { return monitor.matched[index]; })) continue;
    warnings.push_back(warning_at(plan.patterns[index]->where, "this pattern matched no step"));
  }
  if (is_complete) {
    warn_of_probes(plan, monitors, warnings);
    warn_of_sorts(plan, monitors, warnings);
  }
  warn_of_goals(plan, is_complete, warnings);
  return warnings;
}

Diagnostic vacuous_premise(const Formula& premise) {
  return warning_at(premise.where, "this premise never held, so the implication says nothing");
}

}  // namespace ravel
