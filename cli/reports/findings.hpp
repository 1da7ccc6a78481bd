// All that a report of `check` tells.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "checker/check.hpp"
#include "cli/program.hpp"

namespace ravel::cli {

struct Findings {
  CheckReport report;
  std::vector<std::string> assumptions;
  Fairness fairness = Fairness::none;
  std::vector<std::string> advice = {};  // what to try next, a sentence each
  // How the verdicts were found, where that was not by visiting states. It stands in place of the counts.
  std::string method = {};
  // By the name of the check that each proves, as lines.
  std::map<std::string, std::vector<std::string>> invariants = {};
  std::string queries = {};  // that a solver was asked, in SMT-LIB

  // The check whose trace is the one to save: the first violated one, else the first with a witness. May be null.
  const CheckResult* principal() const {
    const CheckResult* witness = nullptr;
    for (const CheckResult& check : report.checks) {
      if (check.trace && check.verdict == Verdict::violated) return &check;
      if (check.trace && witness == nullptr) witness = &check;
    }
    return witness;
  }
};

inline Findings find(const Program& program, const CheckRequest& request) {
  return {check(*program.model, request), program.model->assumptions(), request.fairness};
}

// The names of those that were at work in a search, as --without takes them.
inline std::vector<std::string> reductions_used(const Program& program, const SearchSummary& search) {
  const std::vector<std::string_view> of_the_model = program.model->reductions();
  std::vector<std::string> names(of_the_model.begin(), of_the_model.end());
  if (search.reduced) names.emplace_back(partial_order_reduction.name);
  return names;
}

// Those of reading, and then those of checking.
inline std::vector<Diagnostic> all_warnings(const Program& program, const CheckReport& report) {
  std::vector<Diagnostic> warnings = program.warnings;
  warnings.insert(warnings.end(), report.warnings.begin(), report.warnings.end());
  return warnings;
}

// The property of this name; null for a built-in check.
inline const Property* property_named(const Program& program, std::string_view name) {
  for (const Property& property : program.specification.properties) {
    if (property.name == name) return &property;
  }
  return nullptr;
}

}  // namespace ravel::cli
