#include "cli/commands/symbolic_check.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "checker/symbolic/check_symbolic.hpp"
#include "cli/reports/text_trace.hpp"
#include "semantics/core/model/symbolic_model.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

constexpr std::uint64_t greatest_depth = 1'000'000;

std::string invariant_line(const Program& program, const symbolic::InvariantPart& part) {
  if (part.places.empty()) return part.formula;
  const std::string places = places_text(program, part.places);
  return part.formula == "false" ? "it never waits at " + places
                                 : fmt::format("waiting at {}: {}", places, part.formula);
}

}  // namespace

Findings check_symbolically(const Arguments& arguments, const Program& program, const CheckRequest& request) {
  const symbolic::SymbolicModel* model = symbolic::as_symbolic(*program.model);
  if (model == nullptr) refuse(fmt::format("--symbolic is for Esterel, and this model is {}", program.language->name));
  if (arguments.has("domain")) refuse("--symbolic tries every value, so it takes no --domain");
  const symbolic::SymbolicOptions options{.depth = arguments.number("depth", 1, greatest_depth),
                                          .wants_queries = arguments.has("smtlib"),
                                          .may_assume_no_remote_overflow = !arguments.has("checks")};
  symbolic::SymbolicReport found = symbolic::check_symbolic(*program.model, request, options);
  Findings findings{std::move(found.report), std::move(found.assumptions)};
  const SearchSummary& search = findings.report.search;
  findings.method = fmt::format("Symbolic, with {}: {}, {}, unrolled to {}.", symbolic::solver_name(),
                                counted(search.states, "control state"), counted(search.transitions, "path"),
                                counted(search.depth, "instant"));
  for (const auto& [check, parts] : found.invariants) {
    for (const symbolic::InvariantPart& part : parts) {
      findings.invariants[check].push_back(invariant_line(program, part));
    }
  }
  findings.queries = std::move(found.queries);
  return findings;
}

void advise_symbolic(const Program& program, Findings& findings) {
  const symbolic::SymbolicModel* model = symbolic::as_symbolic(*program.model);
  const symbolic::Gain gain = model == nullptr ? symbolic::Gain::nothing : model->symbolic_gain();
  // A trace is a fact whatever the domain, and the lack of one is not.
  const bool rests_on_domain = std::ranges::any_of(findings.report.checks, [](const CheckResult& check) {
    return check.verdict != Verdict::inconclusive && !check.trace;
  });
  if (gain != symbolic::Gain::nothing && !findings.report.search.limits.empty()) {
    findings.advice.emplace_back(
        "If integers make the states so many, try --symbolic, which does not list their values.");
  } else if (gain == symbolic::Gain::open_inputs && rests_on_domain) {
    findings.advice.emplace_back("Only the values above were tried. --symbolic decides for all values at once.");
  }
}

OptionGroup symbolic_option_group() {
  return {"For all input values (Esterel)",
          {{"symbolic", "", "Decide causality, error, 'always F' and 'reachable F' with Z3, instead of by a search."},
           {"depth", "N", "With --symbolic: look for traces of up to N instants, and no longer ones."}}};
}

}  // namespace ravel::cli
