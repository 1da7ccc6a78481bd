// How a search is run, and how far it came.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace ravel {

struct Progress {
  std::uint64_t states = 0;
  std::uint64_t transitions = 0;
  std::uint64_t depth = 0;
  std::uint64_t resident_bytes = 0;
  double seconds = 0;
  std::uint64_t runs = 0;  // of hunts, whose states and steps are not counted above
  std::uint64_t steps_of_runs = 0;
};

// To interrupt a search, call request_stop of semantics/core/terms/resources.hpp: its reason becomes a limit.
struct SearchOptions {
  unsigned threads = 0;           // 0: every core that the process may use
  bool reduce = true;             // partial-order reduction, where it is sound
  bool verify_reduction = false;  // checks each stubborn set against its definition; throws std::logic_error
  std::uint64_t max_states = 0;   // 0: no limit
  std::uint64_t max_memory = 0;   // bytes; 0: most of what the machine, the cgroup and the rlimit allow
  double timeout = 0;             // seconds; 0: no limit
  bool uses_sleep_sets = true;    // they spare lookups, and change no count
  // Called a few times a second, from another thread, once the search has run for a second.
  std::function<void(const Progress&)> on_progress = {};
};

struct SearchSummary : Progress {
  // Why behaviour was cut off, a clause each. Empty if nothing was.
  std::vector<std::string> limits;
  // Every reachable state was visited: there was no limit, and the search did not end early with its answers.
  bool complete = false;
  bool reduced = false;
  std::string why_unreduced;  // a clause; empty if `reduced`, or if reduction was not asked for
};

}  // namespace ravel
