#include "cli/reports/page.hpp"

#include <nlohmann/json.hpp>

#include "cli/reports/page_data.hpp"
#include "cli/reports/page_template.hpp"

namespace ravel::cli {

Json report_page_data(const Program& program, const Findings& findings) {
  const std::vector<CheckResult>& checks = findings.report.checks;
  Json runs = Json::array();
  for (const CheckResult& check : checks) {
    runs.push_back(check.trace
                       ? run_data(program, *check.trace, 0, blocked_after(program, *check.trace, check.stuck), &check)
                       : Json());
  }
  const CheckResult* principal = findings.principal();
  Json recorded = {{"report", report_data(program, findings)},
                   {"shown", principal == nullptr ? Json() : Json(principal - checks.data())},
                   {"start", run_data(program, Trace{program.model->initial()}, 0, {}, nullptr)}};
  recorded["runs"] = std::move(runs);
  Json data = {{"model", model_data(program)}};
  data["recorded"] = std::move(recorded);
  return data;
}

std::string report_page(const Program& program, const Findings& findings) {
  return page_with(compact(report_page_data(program, findings)));
}

std::string live_page(const Program& program) {
  return page_with(compact({{"model", model_data(program)}, {"recorded", nullptr}}));
}

}  // namespace ravel::cli
