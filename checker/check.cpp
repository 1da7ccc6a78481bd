#include "checker/check.hpp"

#include <algorithm>
#include <set>

#include "checker/verification_run.hpp"
#include "semantics/core/model/independence.hpp"

namespace ravel {
namespace {

bool only_fairness_prevents_reduction(const Model& model, const CheckRequest& request) {
  return request.search.reduce && request.hunting != Hunting::only && !why_irreducible(model) &&
         !VerificationPlan(model, request).why_unreduced().empty() &&
         VerificationPlan(model, without_fairness(request)).why_unreduced().empty();
}

// What holds of every run holds of the fair ones, so that is tried first, with reduction.
CheckReport check_after_a_pre_check(const Model& model, CheckRequest request) {
  CheckReport tried;
  {
    VerificationRun pre_check(model, request, VerificationRun::Role::pre_check);
    tried = pre_check.run();
    if (!pre_check.needs_fairness()) return tried;
  }
  constexpr double a_moment = 1e-3;
  double& timeout = request.search.timeout;
  if (timeout > 0) timeout = std::max(timeout - tried.search.seconds, a_moment);
  VerificationRun fair(model, request);
  fair.adopt(tried);
  CheckReport report = fair.run();
  report.search.seconds += tried.search.seconds;
  report.search.runs += tried.search.runs;
  report.search.steps_of_runs += tried.search.steps_of_runs;
  return report;
}

}  // namespace

Verdict CheckReport::verdict() const {
  const auto some = [this](Verdict wanted) { return std::ranges::count(checks, wanted, &CheckResult::verdict) != 0; };
  if (some(Verdict::violated)) return Verdict::violated;
  return some(Verdict::inconclusive) || (checks.empty() && !search.complete) ? Verdict::inconclusive : Verdict::holds;
}

Observed observed_by(const CheckRequest& request) {
  const auto is_liveness = [](const Property& property) {
    return property.kind == Property::Kind::temporal && property.invariant() == nullptr;
  };
  Observed observed = request.specification.observed;
  if (std::ranges::any_of(request.specification.properties, is_liveness)) {
    observed.add({.fairness = request.fairness != Fairness::none, .weak_fairness = request.fairness == Fairness::weak});
  }
  const auto asks = [&](BuiltIn check) { return std::ranges::count(request.built_ins, check) != 0; };
  observed.add({.last_steps = asks(BuiltIn::partial_deadlock)});
  observed.add({.exit_status = asks(BuiltIn::failure), .hangs = asks(BuiltIn::hang)});
  return observed;
}

CheckReport check(const Model& model, const CheckRequest& request) {
  CheckRequest distinct = request;
  std::set<BuiltIn> seen;
  std::erase_if(distinct.built_ins, [&](BuiltIn each) { return !seen.insert(each).second; });
  if (only_fairness_prevents_reduction(model, distinct)) return check_after_a_pre_check(model, std::move(distinct));
  return VerificationRun(model, distinct).run();
}

}  // namespace ravel
