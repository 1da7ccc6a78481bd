#include "checker/check.hpp"

#include <algorithm>
#include <set>

#include "checker/pass.hpp"
#include "semantics/core/model/independence.hpp"

namespace ravel {
namespace {

bool only_fairness_prevents_reduction(const Model& model, const CheckRequest& request) {
  return request.search.reduce && !why_irreducible(model) && !Questions(model, request).why_unreduced().empty() &&
         Questions(model, without_fairness(request)).why_unreduced().empty();
}

// What holds of every run holds of the fair ones, so that is tried first, with reduction.
CheckReport check_after_a_trial(const Model& model, CheckRequest request) {
  CheckReport tried;
  {
    Pass trial(model, request, Pass::Role::trial);
    tried = trial.run();
    if (!trial.needs_fairness()) return tried;
  }
  constexpr double a_moment = 1e-3;
  double& timeout = request.search.timeout;
  if (timeout > 0) timeout = std::max(timeout - tried.search.seconds, a_moment);
  Pass pass(model, request);
  pass.adopt(tried);
  CheckReport report = pass.run();
  report.search.seconds += tried.search.seconds;
  return report;
}

}  // namespace

Verdict CheckReport::verdict() const {
  const auto some = [this](Verdict wanted) { return std::ranges::count(checks, wanted, &CheckResult::verdict) != 0; };
  if (some(Verdict::violated)) return Verdict::violated;
  return some(Verdict::inconclusive) || (checks.empty() && !search.complete) ? Verdict::inconclusive : Verdict::holds;
}

CheckReport check(const Model& model, const CheckRequest& request) {
  CheckRequest distinct = request;
  std::set<BuiltIn> seen;
  std::erase_if(distinct.built_ins, [&](BuiltIn each) { return !seen.insert(each).second; });
  if (only_fairness_prevents_reduction(model, distinct)) return check_after_a_trial(model, std::move(distinct));
  return Pass(model, distinct).run();
}

}  // namespace ravel
