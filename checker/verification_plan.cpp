#include "checker/verification_plan.hpp"

#include <algorithm>

#include "semantics/core/model/waiting.hpp"

namespace ravel {
namespace {

bool mentions(const Formula& formula, Formula::Kind kind) {
  return formula.kind == kind ||
         std::ranges::any_of(formula.operands, [&](const Formula& each) { return mentions(each, kind); });
}

}  // namespace

VerificationPlan::VerificationPlan(const Model& searched, const CheckRequest& asked) : model(searched), request(asked) {
  const auto index_of = [&](BuiltIn check) -> std::optional<std::size_t> {
    if (!asks(check)) return std::nullopt;
    return std::ranges::find(request.built_ins, check) - request.built_ins.begin();
  };
  if (asks(BuiltIn::deadlock)) goals.push_back({Goal::Kind::deadlock, nullptr, false, index_of(BuiltIn::deadlock)});
  goals.push_back({Goal::Kind::error, nullptr, true, index_of(BuiltIn::error)});
  goals.push_back({Goal::Kind::causality, nullptr, true, index_of(BuiltIn::causality)});
  if (asks(BuiltIn::hang)) goals.push_back({Goal::Kind::hang, nullptr, false, index_of(BuiltIn::hang)});
  if (asks(BuiltIn::failure)) goals.push_back({Goal::Kind::failure, nullptr, true, index_of(BuiltIn::failure)});
  looks_for_hangs = asks(BuiltIn::hang) && as_waiting(model) != nullptr;
  looks_for_failure = asks(BuiltIn::failure) && as_waiting(model) != nullptr;
  std::size_t check = request.built_ins.size();
  for (const Property& property : request.specification.properties) add_property(property, check++);
  needs_progress = asks(BuiltIn::livelock);
  needs_unfinished = asks(BuiltIn::partial_deadlock) || needs_progress;
  needs_movers =
      looks_for_hangs || asks(BuiltIn::partial_deadlock) || (has_liveness && request.fairness != Fairness::none);
  needs_graph = needs_graph || needs_unfinished || looks_for_hangs;
}

bool VerificationPlan::asks(BuiltIn check) const { return std::ranges::count(request.built_ins, check) != 0; }

std::string VerificationPlan::name_of_check(std::size_t check) const {
  if (check < request.built_ins.size()) return std::string(name_of(request.built_ins[check]));
  return request.specification.properties[check - request.built_ins.size()].name;
}

void VerificationPlan::close(std::size_t check) {
  for (Goal& goal : goals) {
    if (goal.check == check && !(request.collects && goal.has_places())) goal.is_open = false;
  }
}

bool VerificationPlan::steps_have_readings() const {
  const Observation* observation = as_observation(model);
  return observation != nullptr && observation->steps_have_readings();
}

std::string VerificationPlan::why_unreduced() const {
  if (has_liveness && request.fairness != Fairness::none) return "reduction could lose a fair cycle";
  if (asks(BuiltIn::partial_deadlock)) return "partial-deadlock needs every step of every state";
  if (asks(BuiltIn::livelock)) return "livelock needs every step of every state";
  for (const Property& property : request.specification.properties) {
    if (property.kind == Property::Kind::always_reachable) return "'always reachable' needs every step of every state";
    if (request.positions == Positions::instants) return "properties count every instant";
  }
  return {};
}

void VerificationPlan::add_property(const Property& property, std::size_t check) {
  gather(property.formula);
  for (const Expression* probe : property.formula.probes()) {
    if (std::ranges::count(probes, probe->term, &Expression::term) == 0) probes.push_back(probe);
  }
  if (property.kind == Property::Kind::reachable) return add_goal(Goal::Kind::truth, property.formula, check);
  if (const Formula* invariant = property.invariant()) return add_goal(Goal::Kind::falsity, *invariant, check);
  needs_graph = true;
  has_liveness = has_liveness || property.kind == Property::Kind::temporal;
}

void VerificationPlan::add_goal(Goal::Kind kind, const Formula& formula, std::optional<std::size_t> check) {
  const bool looks_at_steps = request.positions == Positions::instants || mentions(formula, Formula::Kind::event) ||
                              (steps_have_readings() && !formula.probes().empty());
  goals.push_back({kind, &formula, looks_at_steps, check});
}

void VerificationPlan::gather(const Formula& formula) {
  if (formula.is_atom()) atoms.push_back(&formula);
  if (formula.kind == Formula::Kind::event) patterns.push_back(&formula);
  if (formula.kind == Formula::Kind::implication && !formula.operands[0].is_temporal()) {
    add_goal(Goal::Kind::truth, formula.operands[0], std::nullopt);
  }
  for (const Formula& operand : formula.operands) gather(operand);
}

}  // namespace ravel
