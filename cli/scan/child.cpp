#include "cli/scan/child.hpp"

#include <algorithm>
#include <csignal>
#include <mutex>
#include <new>

#include "checker/scan/child_process.hpp"
#include "cli/io/console.hpp"
#include "cli/io/interrupts.hpp"
#include "cli/scan/loading.hpp"
#include "cli/scan/reporting.hpp"
#include "cli/scan/scan_options.hpp"
#include "cli/scan/summary.hpp"
#include "cli/search_flags.hpp"
#include "explorer/runtime/watchdog.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::cli {
namespace {

// However short the timeout, a program that cannot be read should be refused.
constexpr double least_seconds_for_loading = 2;
// Long traces of many processes take a while to describe, and what was found must not be lost to the clock.
constexpr double least_seconds_for_reports = 60;

void tell_parent(const Json& message) {
  static std::mutex mutex;  // progress comes from another thread
  const std::lock_guard lock(mutex);
  print(compact(message) + "\n");
}

void send_report(const ProgramReport& report, double seconds_more) {
  tell_parent({{child_message::report, as_json(report)}, {child_message::seconds, seconds_more}});
}

// A report goes out after each phase, so that a crash in the next one costs only that.
void scan_in_phases(Invocation& invocation, ProgramReport& report) {
  SearchOptions limits = scan_limits(invocation.arguments);
  limits.on_progress = {};
  Loaded loaded;
  CheckRequest request;
  {
    SearchOptions for_loading = limits;
    for_loading.timeout = std::max(limits.timeout, least_seconds_for_loading);
    const Watchdog watchdog(for_loading, [] { return Progress(); });
    loaded = load_for_scan(invocation);
    report = report_of_reading(invocation, loaded);
    if (!loaded.program) return;
    Program& program = *loaded.program;
    program.reductions = ReductionSet::all_of(program.language->reductions);
    request = scan::scan_request(program, check_request(invocation.arguments, program).fairness, limits);
    build_model(program, observed_by(request));
    report.statements = scan::count_statements(program);
    request.search.timeout = std::max(limits.timeout - watchdog.progress().seconds, limits.timeout / 2);
  }
  if (was_interrupted()) throw ResourceExhausted(interruption);
  send_report(report, request.search.timeout);

  request.search.on_progress = [](const Progress& progress) {
    tell_parent({{child_message::progress, effort_text(progress.states, progress.runs)}});
  };
  const Program& program = *loaded.program;
  scan::Examination examination = scan::examine(program, request, was_interrupted);
  std::signal(scan::stop_signal, SIG_IGN);
  take_interrupt();
  add_verdict(invocation, program, examination, report);
  send_report(report, std::max(limits.timeout, least_seconds_for_reports));
  add_evidence(invocation, program, {std::move(examination.report), report.assumptions, request.fairness}, report);
}

}  // namespace

Exit scan_as_child(Invocation& invocation) {
  interrupt_on(scan::stop_signal);
  ProgramReport report;
  try {
    scan_in_phases(invocation, report);
  } catch (const ResourceExhausted& exhausted) {
    report.limits.emplace_back(exhausted.what());
  } catch (const std::bad_alloc&) {
    report.limits.emplace_back(out_of_memory);
  } catch (const InputError& error) {
    report = report_of_reading(invocation, {.diagnostics = {error.diagnostic()}});
  } catch (const std::exception& error) {
    report.limits.push_back(std::string(error.what()) + " (this is a bug in Ravel)");
  }
  tell_parent({{child_message::report, as_json(std::move(report))}});
  return Exit::success;
}

}  // namespace ravel::cli
