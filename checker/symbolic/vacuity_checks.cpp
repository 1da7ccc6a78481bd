#include "checker/symbolic/vacuity_checks.hpp"

#include <algorithm>

namespace ravel::symbolic {

Doubts::Doubts(TransitionSystem& system, const CheckRequest& request) : system_(system) {
  const auto unless_asked = [&](BuiltIn check, const char* text) {
    if (std::ranges::count(request.built_ins, check) == 0) {
      doubts_.push_back({system.observe(*target_of(check)), true, {{}, text}});
    }
  };
  unless_asked(BuiltIn::error, "some run may end in a run-time error; add 'error' to --checks to see if one does");
  unless_asked(BuiltIn::causality, "some run may end in a causal loop; add 'causality' to --checks to see if one does");
  for (const Property& property : request.specification.properties) {
    if (!target_of(property)) continue;
    gather(property.formula);
    for (const Expression* probe : property.formula.probes()) probes_.push_back(probe);
  }
}

void Doubts::gather(const Formula& formula) {
  const auto unless_true = [&](const Formula& part, const char* text) {
    doubts_.push_back({system_.observe({Target::Kind::truth, &part}), false, {part.where, text}});
  };
  if (formula.kind == Formula::Kind::event) return unless_true(formula, "this pattern matches no instant");
  if (formula.kind == Formula::Kind::implication) {
    unless_true(formula.operands[0], "this premise never holds, so the implication says nothing");
  }
  for (const Formula& operand : formula.operands) gather(operand);
}

std::vector<Diagnostic> Doubts::warnings() const {
  std::vector<Diagnostic> all;
  for (const auto& [target, arises_if_hit, remark] : doubts_) {
    if (arises_if_hit ? system_.may_hit(target) : system_.is_complete() && !system_.may_hit(target)) {
      all.push_back({Diagnostic::Severity::warning, remark.where, remark.text});
    }
  }
  for (const Expression* probe : probes_) {
    if (!system_.hides(probe->term)) continue;
    all.push_back({Diagnostic::Severity::warning, probe->where,
                   "an instant may give this a value and leave its scope, and no property sees that value"});
  }
  return all;
}

}  // namespace ravel::symbolic
