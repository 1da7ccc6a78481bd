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

Monitor::Readings readings_of(Term probe, const Questions& questions, const std::deque<Monitor>& monitors) {
  const auto index = std::ranges::find(questions.probes, probe, &Expression::term) - questions.probes.begin();
  Monitor::Readings all;
  for (const Monitor& monitor : monitors) {
    all.sorts |= monitor.readings[index].sorts;
    all.missed_a_write |= monitor.readings[index].missed_a_write;
  }
  return all;
}

void warn_of_probes(const Questions& questions, const std::deque<Monitor>& monitors,
                    std::vector<Diagnostic>& warnings) {
  for (const Expression* probe : questions.probes) {
    const Monitor::Readings readings = readings_of(probe->term, questions, monitors);
    if (readings.missed_a_write) {
      warnings.push_back(warning_at(
          probe->where,
          "a step writes this as its scope ends, and no property sees that value; put another step after it"));
    } else if (readings.sorts == 0) {
      warnings.push_back(
          warning_at(probe->where, "this has no value in any state, so it is false wherever it is used"));
    }
  }
}

void warn_of_sorts(const Questions& questions, const std::deque<Monitor>& monitors, std::vector<Diagnostic>& warnings) {
  const auto sorts_of = [&](const Expression& value) {
    if (value.kind == Expression::Kind::probe) return readings_of(value.term, questions, monitors).sorts;
    return sort_of(value.kind >= Expression::Kind::add ? Term::integer(0) : value.term);
  };
  for (const Formula* atom : questions.atoms) {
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

std::vector<Diagnostic> warnings_after(const Questions& questions, const std::deque<Monitor>& monitors,
                                       bool is_complete) {
  std::vector<Diagnostic> warnings;
  for (std::size_t index = 0; index < questions.patterns.size() && is_complete; ++index) {
    if (std::ranges::any_of(monitors, [&](const Monitor& monitor) -> bool { return monitor.matched[index]; })) continue;
    warnings.push_back(warning_at(questions.patterns[index]->where, "this pattern matched no step"));
  }
  if (is_complete) {
    warn_of_probes(questions, monitors, warnings);
    warn_of_sorts(questions, monitors, warnings);
  }
  warn_of_goals(questions, is_complete, warnings);
  return warnings;
}

Diagnostic vacuous_premise(const Formula& premise) {
  return warning_at(premise.where, "this premise never held, so the implication says nothing");
}

}  // namespace ravel
