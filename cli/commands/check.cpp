#include <fmt/core.h>

#include <algorithm>

#include "cli/commands/commands.hpp"
#include "cli/commands/hang_advice.hpp"
#include "cli/commands/symbolic_check.hpp"
#include "cli/instants/simulation.hpp"
#include "cli/instants/vcd.hpp"
#include "cli/io/console.hpp"
#include "cli/io/interrupts.hpp"
#include "cli/io/output_file.hpp"
#include "cli/reports/json_report.hpp"
#include "cli/reports/page.hpp"
#include "cli/reports/sarif.hpp"
#include "cli/reports/text_report.hpp"
#include "cli/search_flags.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

// A report that an option sends to a file.
struct FileReport {
  Option option;
  // Nothing, if it is made of a trace and there is none.
  std::optional<std::string> (*make)(const Program& program, const Findings& findings);
};

std::optional<std::string> principal_trace(const Program& program, const Findings& findings) {
  const CheckResult* check = findings.principal();
  if (check == nullptr) return std::nullopt;
  return to_json_text(record(program, *check->trace, check->name));
}

std::optional<std::string> principal_waveform(const Program& program, const Findings& findings) {
  const CheckResult* check = findings.principal();
  if (check == nullptr) return std::nullopt;
  return vcd_text(*as_reactive(*program.model), *check->trace);
}

const std::vector<FileReport>& file_reports() {
  static const std::vector<FileReport> all = {
      {{"trace-out", "FILE", "Save the first violation's trace, or else a witness, for replay, step and ui."},
       principal_trace},
      {{"html", "FILE", "Write the verdicts and traces as one page, with diagrams, that works offline."},
       [](const Program& program, const Findings& findings) { return std::optional(report_page(program, findings)); }},
      {{"sarif", "FILE", "Write SARIF 2.1.0, with each trace as a code flow."},
       [](const Program& program, const Findings& findings) { return std::optional(sarif_log(program, findings)); }},
      {{"vcd", "FILE", "[esterel] Write the trace of --trace-out as a waveform, for GTKWave."}, principal_waveform},
      {{"smtlib", "FILE", "With --symbolic: save the queries that decided each check."},
       [](const Program& /*program*/, const Findings& findings) { return std::optional(findings.queries); }},
  };
  return all;
}

using FileReports = std::vector<std::pair<const FileReport*, std::string>>;  // each with its path

// Neither a closed pipe nor a full disk may lose the other reports of a long search.
void write_reports(const Invocation& invocation, const Program& program, const Findings& findings,
                   const FileReports& files) {
  std::optional<InputError> failure;
  const auto attempt = [&](auto&& write) {
    try {
      write();
    } catch (const InputError& error) {
      if (failure) print_diagnostic(failure->diagnostic(), invocation.sources);
      failure = error;
    }
  };
  attempt([&] {
    if (std::ranges::any_of(invocation.outputs, names_standard_output)) return;
    print(invocation.arguments.has("json") ? check_json(program, findings)
                                           : check_text(program, findings, output_palette()));
  });
  for (const auto& file : files) {
    attempt([&] {
      if (const auto text = file.first->make(program, findings)) return write_file(file.second, *text);
      print_error(fmt::format("There is no trace, so '{}' was not written.\n", printable(file.second)));
    });
  }
  if (failure) throw *failure;
}

Findings check_by_search(const Arguments& arguments, const Program& program, const CheckRequest& request) {
  for (const std::string_view option : {"depth", "smtlib"}) {
    if (arguments.has(option)) refuse(fmt::format("--{} needs --symbolic", option));
  }
  Findings findings = find(program, request);
  advise_symbolic(program, findings);
  advise_hang(program, request, findings);
  return findings;
}

Exit run_check(Invocation& invocation) {
  Program program = load_program(invocation);
  program.reductions = chosen_reductions(invocation.arguments, *program.language, false);
  load_specification(invocation, program);
  CheckRequest request = check_request(invocation.arguments, program);
  add_hunting(invocation.arguments, request);
  build_model(program, observed_by(request));
  require_instants(invocation.arguments, program, {"vcd"});
  FileReports files;
  for (const FileReport& report : file_reports()) {
    if (const auto path = invocation.output_path(report.option.name)) files.emplace_back(&report, *path);
  }

  const auto decide = invocation.arguments.has("symbolic") ? check_symbolically : check_by_search;
  const Findings findings = decide(invocation.arguments, program, request);
  take_interrupt();

  print_diagnostics(findings.report.warnings, invocation.sources);
  write_reports(invocation, program, findings, files);
  return exit_for(findings.report.verdict());
}

OptionGroup report_option_group() {
  OptionGroup group{"Reports", {{"json", "", "Print the report as JSON."}}};
  for (const FileReport& report : file_reports()) group.options.push_back(report.option);
  return group;
}

}  // namespace

Command check_command() {
  return {
      .name = "check",
      .summary = "Explore every reachable state, and give a verdict for each check, with a trace",
      .groups =
          {
              check_option_group(),
              specification_option_group(true),
              search_option_group(),
              hunt_option_group(),
              reduction_option_group(false),
              symbolic_option_group(),
              report_option_group(),
              model_option_group(),
          },
      .epilogue = R"(Examples:
  ravel check philosophers.tb
  ravel check server.sml --checks hang,error --html report.html
  ravel check mutex.tb -p 'safe: always not (P[1].In and P[2].In)'
  ravel check bus.tb --fairness weak -p 'live: always ({msg(ask)} implies eventually {msg(ok)})'

Exits with 0 if all holds, 1 if something is violated, 2 on bad input, 3 if inconclusive.
)",
      .run = run_check,
  };
}

}  // namespace ravel::cli
