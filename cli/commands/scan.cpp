#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <map>

#include "checker/regression/pin_file.hpp"
#include "cli/commands/commands.hpp"
#include "cli/io/console.hpp"
#include "cli/io/interrupts.hpp"
#include "cli/io/output_file.hpp"
#include "cli/languages.hpp"
#include "cli/program.hpp"
#include "cli/scan/child.hpp"
#include "cli/scan/documents.hpp"
#include "cli/scan/scan_options.hpp"
#include "cli/scan/summary.hpp"
#include "cli/scan/supervisor.hpp"
#include "semantics/core/terms/lists.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

// A longer title pushes the rest of its own line aside.
constexpr std::size_t widest_title = 56;

std::vector<std::string> discovered_files(const scan::Discovery& discovery) {
  std::vector<std::string> inputs = discovery.included;
  for (const scan::FoundProgram& program : discovery.programs) {
    append(inputs, program.files);
    append(inputs, property_files({}, {.files = program.files}));
    inputs.push_back(regression::pin_path(program.main, languages()));
  }
  return inputs;
}

void warn_of_idle_options(const Invocation& invocation, const scan::Discovery& discovery) {
  for (const auto& option : invocation.arguments.options) {
    const auto has_it = [&](const Language* language) { return has_option(*language, option.first); };
    if (std::ranges::none_of(languages(), has_it) ||
        std::ranges::any_of(discovery.programs, has_it, &scan::FoundProgram::language)) {
      continue;
    }
    print_warning({}, fmt::format("no program here has the option --{}", option.first), invocation.sources);
  }
}

class Scan {
 public:
  explicit Scan(Invocation& invocation)
      : invocation_(invocation), arguments_(invocation.arguments), discovery_(discover(arguments_)) {
    invocation.other_inputs = discovered_files(discovery_);
    html_ = invocation.output_path("html");
    sarif_ = invocation.output_path("sarif");
    prepare_trace_folder();
    const bool output_is_taken = std::ranges::any_of(invocation.outputs, names_standard_output);
    prints_json_ = arguments_.has("json") && !output_is_taken;
    prints_text_ = !arguments_.has("json") && !output_is_taken;
    results_.passed_over = discovery_.passed_over;
    warn_of_idle_options(invocation, discovery_);
  }

  Exit run() && {
    const auto start = std::chrono::steady_clock::now();
    scan_each();
    results_.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    take_interrupt();
    write_reports();
    if (failure_) throw *failure_;
    return exit_for(results_.status());
  }

 private:
  void prepare_trace_folder() const {
    const std::optional<std::string> folder = arguments_.last("trace-out");
    if (!folder) return;
    std::error_code error;
    std::filesystem::create_directories(*folder, error);
    if (error) refuse(fmt::format("cannot make the folder '{}': {}", *folder, error.message()));
    check_writable(std::filesystem::path(*folder) / "trace.json");
  }

  void scan_each() {
    const std::vector<scan::FoundProgram>& programs = discovery_.programs;
    std::size_t width = 0;
    for (const scan::FoundProgram& program : programs) {
      width = std::min(std::max(width, count_characters(title_of(program))), widest_title);
    }
    for (const scan::FoundProgram& program : programs) {
      Scanned& scanned = results_.programs.emplace_back(Scanned{program, {}});
      if (was_interrupted()) {
        scanned.report.limits.emplace_back(interruption);
        ++results_.not_started;
        continue;
      }
      const std::string status = fmt::format("[{}/{}] {}", results_.programs.size(), programs.size(), program.main);
      scanned.report = scan_in_a_child(arguments_, program, programs.size() == 1, status);
      save_traces(scanned);
      if (prints_text_) {
        print_or_go_on(program_line(scanned, width, output_palette()));
      } else {
        print_error(program_line(scanned, width, error_palette()));
      }
    }
  }

  // "bus.tb.hang.json", and then "bus.tb.hang.2.json".
  void save_traces(Scanned& scanned) {
    for (ShownFinding& finding : scanned.report.findings) {
      if (finding.saved.empty()) continue;
      const std::string stem =
          fmt::format("{}.{}", std::filesystem::path(scanned.program.main).filename().native(), finding.check);
      const std::size_t number = ++traces_by_stem_[stem];
      const std::string path = std::filesystem::path(*arguments_.last("trace-out")) /
                               (number == 1 ? stem + ".json" : fmt::format("{}.{}.json", stem, number));
      attempt([&] {
        write_file(path, std::exchange(finding.saved, {}));
        finding.saved_as = path;
      });
    }
  }

  void write_reports() {
    const std::string diagnostics = diagnostics_text(results_);
    if (!diagnostics.empty()) print_error("\n" + diagnostics);
    if (prints_json_) attempt([&] { print(scan_json(results_)); });
    if (prints_text_) print_or_go_on(summary_text(results_, html_ || arguments_.has("trace-out"), output_palette()));
    if (html_) attempt([&] { write_file(*html_, scan_page(results_)); });
    if (sarif_) attempt([&] { write_file(*sarif_, scan_sarif(results_)); });
  }

  // If standard output is closed, the scan goes on only for the sake of files.
  void print_or_go_on(const std::string& text) {
    if (!html_ && !sarif_ && !arguments_.has("trace-out")) return print(text);
    prints_text_ = attempt([&] { print(text); });
  }

  // Neither a closed pipe nor a full disk may lose the other reports of a long scan.
  bool attempt(const std::function<void()>& write) {
    try {
      write();
      return true;
    } catch (const InputError& error) {
      if (failure_) print_diagnostic(failure_->diagnostic(), invocation_.sources);
      failure_ = error;
      return false;
    }
  }

  Invocation& invocation_;
  const Arguments& arguments_;
  scan::Discovery discovery_;
  std::optional<std::string> html_, sarif_;
  bool prints_json_ = false;
  bool prints_text_ = false;
  ScanResults results_;
  std::map<std::string, std::size_t> traces_by_stem_;
  std::optional<InputError> failure_;
};

Exit run_scan(Invocation& invocation) {
  if (invocation.arguments.has(child_option::main)) return scan_as_child(invocation);
  scan_limits(invocation.arguments);  // a bad value is refused once, and not for each program
  return Scan(invocation).run();
}

}  // namespace

Command scan_command() {
  return {
      .name = "scan",
      .summary = "Find the programs in folders, and their hangs, errors and broken properties",
      .operands = {"[PATH...] [-- ARGUMENT...]", 0},
      .groups = scan_option_groups(),
      .epilogue = R"(A path is a file, or a folder that is searched throughout. The default is the current folder.
Each program also takes its .props file, and the model options of its .expected file.

Examples:
  ravel scan
  ravel scan src tests --html report.html
  ravel scan --together queue.sml main.sml --timeout 5m -- 20

Exits with 1 if there is a finding, else 2 if a program is refused, else 3 if one is inconclusive
or none ran, else 0.
)",
      .run = run_scan,
  };
}

}  // namespace ravel::cli
