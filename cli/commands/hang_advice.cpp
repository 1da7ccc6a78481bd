#include "cli/commands/hang_advice.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "semantics/core/model/waiting.hpp"

namespace ravel::cli {
namespace {

constexpr std::uint64_t most_states_for_advice = 2000;

// A process that a small search finds to hang; no term if it finds none.
Term some_hanging_process(const Program& program, const CheckRequest& request) {
  CheckRequest brief{.built_ins = {BuiltIn::hang}};
  brief.specification.observed = request.specification.observed;
  brief.search = {.threads = 1,
                  .reduce = request.search.reduce,
                  .max_states = most_states_for_advice,
                  .max_memory = request.search.max_memory,
                  .timeout = request.search.timeout};
  const std::vector<Unfinished> stuck = check(*program.model, brief).checks.front().stuck;
  return stuck.empty() ? Term() : stuck.front().process;
}

}  // namespace

void advise_hang(const Program& program, const CheckRequest& request, Findings& findings) {
  const CheckReport& report = findings.report;
  const auto asks = [&](BuiltIn check) { return std::ranges::count(request.built_ins, check) != 0; };
  if (as_waiting(*program.model) == nullptr || report.verdict() != Verdict::holds) return;
  if (!asks(BuiltIn::deadlock) || asks(BuiltIn::hang) || asks(BuiltIn::partial_deadlock)) return;
  // In an open model, a step of the environment that ends the program hides a hang as well as a loop does.
  if (report.some_run_ends && findings.assumptions.empty()) return;
  if (const Term process = some_hanging_process(program, request)) {
    findings.advice.push_back(fmt::format(
        "deadlock holds only because others can run on: {} can be stuck for ever. --checks hang,error shows how.",
        to_text(process)));
  } else if (!report.some_run_ends) {
    findings.advice.emplace_back(
        "No run ends, so deadlock cannot see a process that is stuck while others run on. --checks hang,error can.");
  }
}

}  // namespace ravel::cli
