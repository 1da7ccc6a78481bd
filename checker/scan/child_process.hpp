// Running a process that cannot take its parent down, or outlive it.
#pragma once

#include <csignal>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ravel::scan {

// Asks a child to stop and report. It has SIGINT blocked, so that one Ctrl-C does not reach it twice.
inline constexpr int stop_signal = SIGUSR1;

struct ChildRequest {
  std::string executable;
  std::vector<std::string> words;  // with its name
  double seconds = 0;              // after which it is killed
  std::uint64_t most_bytes = 0;    // of resident memory, above which it is killed
  // Gets each whole line of its standard output, and may answer with the seconds that it has from now on.
  std::function<std::optional<double>(std::string_view line)> on_line;
  // Asked many times a second. Once this is true the child gets stop_signal, and a few seconds more.
  std::function<bool()> should_stop;
};

struct ChildEnd {
  enum class Kind : std::uint8_t { finished, out_of_time, out_of_memory, stopped, failed };
  Kind kind = Kind::finished;
  std::string how = {};  // of one that failed, as a predicate: "crashed (Segmentation fault)"
};

// No shell takes part. What the child writes to standard error is dropped.
ChildEnd run_child(const ChildRequest& request);

}  // namespace ravel::scan
