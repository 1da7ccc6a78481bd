#include "checker/warnings.hpp"

#include <algorithm>

namespace ravel {
namespace {

Diagnostic warning_at(Span where, std::string message) {
  return {Diagnostic::Severity::warning, where, std::move(message)};
}

void warn_of_goals(const Questions& questions, bool is_complete, std::vector<Diagnostic>& warnings) {
  for (const Goal& goal : questions.goals) {
    if (goal.check) continue;
    if (goal.formula != nullptr && goal.is_open && is_complete) warnings.push_back(vacuous_premise(*goal.formula));
    if (goal.formula != nullptr || goal.is_open) continue;
    warnings.push_back(warning_at({}, goal.kind == Goal::Kind::error
                                          ? "some run ends in a run-time error; add 'error' to --checks to see it"
                                          : "some run ends in a causal loop; add 'causality' to --checks to see it"));
  }
}

void warn_of_probes(const Questions& questions, const std::deque<Monitor>& monitors,
                    std::vector<Diagnostic>& warnings) {
  for (std::size_t index = 0; index < questions.probes.size(); ++index) {
    const auto has_read = [&](bool Monitor::Readings::*what) {
      return std::ranges::any_of(monitors, [&](const Monitor& monitor) { return monitor.readings[index].*what; });
    };
    const Expression& probe = *questions.probes[index];
    if (!has_read(&Monitor::Readings::any)) {
      warnings.push_back(warning_at(probe.where, "this has no value in any state, so it is false wherever it is used"));
    } else if (!has_read(&Monitor::Readings::boolean)) {
      for (const Formula* atom : questions.atoms) {
        if (atom->kind != Formula::Kind::condition || atom->expressions[0].term != probe.term) continue;
        warnings.push_back(
            warning_at(atom->where, "this is never a boolean, so it is always false; compare it with a value"));
      }
    }
  }
}

}  // namespace

std::vector<Diagnostic> warnings_after(const Questions& questions, const std::deque<Monitor>& monitors,
                                       bool is_complete) {
  std::vector<Diagnostic> warnings;
  for (std::size_t index = 0; index < questions.patterns.size() && is_complete; ++index) {
    if (std::ranges::any_of(monitors, [&](const Monitor& monitor) -> bool { return monitor.matched[index]; })) continue;
    warnings.push_back(warning_at(questions.patterns[index]->where, "this pattern matched no step"));
  }
  if (is_complete && questions.request.positions != Positions::instants) warn_of_probes(questions, monitors, warnings);
  warn_of_goals(questions, is_complete, warnings);
  return warnings;
}

Diagnostic vacuous_premise(const Formula& premise) {
  return warning_at(premise.where, "this premise never held, so the implication says nothing");
}

}  // namespace ravel
