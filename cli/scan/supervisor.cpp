#include "cli/scan/supervisor.hpp"

#include <algorithm>

#include "checker/scan/child_process.hpp"
#include "cli/io/console.hpp"
#include "cli/io/interrupts.hpp"
#include "cli/scan/child.hpp"
#include "cli/scan/scan_options.hpp"
#include "explorer/runtime/machine_memory.hpp"
#include "explorer/runtime/watchdog.hpp"
#include "semantics/core/terms/lists.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

// The child keeps to its limits by itself, and goes a little over them to work out what it has found. It is killed
// only well beyond that.
double seconds_before_killing(double meant) { return meant * 1.5 + 4; }

std::uint64_t bytes_before_killing(std::uint64_t limit) {
  constexpr std::uint64_t spare = std::uint64_t{512} << 20U;
  return limit == 0 ? resident_allowance() / 100 * 95 : limit / 2 * 3 + spare;
}

std::string limit_of(const scan::ChildEnd& end) {
  switch (end.kind) {
    case scan::ChildEnd::Kind::out_of_time:
      return out_of_time;
    case scan::ChildEnd::Kind::out_of_memory:
      return out_of_memory;
    case scan::ChildEnd::Kind::stopped:
      return interruption;
    default:
      return "the checker " + end.how;
  }
}

}  // namespace

ProgramReport scan_in_a_child(const Arguments& arguments, const scan::FoundProgram& program, bool is_alone,
                              const std::string& status) {
  const SearchOptions limits = scan_limits(arguments);
  ProgramReport report;
  const auto take_line = [&](std::string_view line) -> std::optional<double> {
    const Json message = Json::parse(line, nullptr, false);
    if (message.contains(child_message::progress)) {
      show_status(printable(status + "  " + message[child_message::progress].get<std::string>()));
    }
    if (message.contains(child_message::report)) report = report_from(message[child_message::report]);
    if (!message.contains(child_message::seconds)) return std::nullopt;
    return seconds_before_killing(message[child_message::seconds].get<double>());
  };
  std::vector<std::string> words = {"ravel", "scan"};
  append(words, child_words(arguments, program, is_alone));
  show_status(printable(status));
  const scan::ChildEnd end =
      scan::run_child({"/proc/self/exe", std::move(words), seconds_before_killing(limits.timeout),
                       bytes_before_killing(limits.max_memory), take_line, was_interrupted});
  if (end.kind != scan::ChildEnd::Kind::finished) report.limits.push_back(limit_of(end));
  return report;
}

}  // namespace ravel::cli
