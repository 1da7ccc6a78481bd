#include "checker/symbolic/vacuity_checks.hpp"

#include <algorithm>

namespace ravel::symbolic {

VacuityChecks::VacuityChecks(TransitionSystem& system, const CheckRequest& request) : system_(system) {
  const auto unless_asked = [&](BuiltIn check, const char* text) {
    if (std::ranges::count(request.built_ins, check) == 0) {
      checks_.push_back({system.observe(*target_of(check)), true, {{}, text}});
    }
  };
  unless_asked(BuiltIn::error, "some run may end in a run-time error; add 'error' to --checks to see if one does");
  unless_asked(BuiltIn::causality, "some run may end in a causal loop; add 'causality' to --checks to see if one does");
  for (const Property& property : request.specification.properties) {
    if (target_of(property)) gather(property.formula);
  }
}

void VacuityChecks::gather(const Formula& formula) {
  const auto unless_true = [&](const Formula& written, const char* text) {
    Formula& part = parts_.emplace_back(written);
    part.is_universal = false;  // one value of a name is enough
    checks_.push_back({system_.observe({Target::Kind::truth, &part}), false, {part.where, text}});
  };
  if (formula.kind == Formula::Kind::event) return unless_true(formula, "this pattern matches no instant");
  if (formula.kind == Formula::Kind::implication) {
    unless_true(formula.operands[0], "this premise never holds, so the implication says nothing");
  }
  for (const Formula& operand : formula.operands) gather(operand);
}

std::vector<Diagnostic> VacuityChecks::warnings() const {
  std::vector<Diagnostic> all;
  for (const auto& [target, arises_if_hit, remark] : checks_) {
    if (arises_if_hit ? system_.may_hit(target) : system_.is_complete() && !system_.may_hit(target)) {
      all.push_back({Diagnostic::Severity::warning, remark.where, remark.text});
    }
  }
  return all;
}

}  // namespace ravel::symbolic
