// The limits of time and memory, and reports of progress.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "explorer/search/search_options.hpp"

namespace ravel {

inline constexpr const char* out_of_time = "the time limit was reached (--timeout)";
inline constexpr const char* out_of_memory = "the memory limit was reached (--max-memory)";

// While it lives, a thread of its own calls request_stop once a limit is reached. It clears any stop as it ends.
class Watchdog {
 public:
  // `counts` gives the states, transitions and depth so far, and must be safe on any thread.
  Watchdog(const SearchOptions& options, std::function<Progress()> counts);
  ~Watchdog();
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;

  Progress progress() const;
  // Throws ResourceExhausted unless this much more memory is within the limit.
  void admit(std::uint64_t bytes) const;
  // How many components the loops of one run may add within the limit, if a state is charged this many times.
  std::uint64_t most_growth(std::size_t copies) const;
  // Clears a stop, and allows a little more time and memory, so that what was found can be worked out.
  void grant_grace();

 private:
  void watch();
  void enforce_limits();

  const SearchOptions& options_;
  std::function<Progress()> counts_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double deadline_;  // in seconds from the start
  std::atomic<std::uint64_t> most_resident_;
  std::atomic<std::uint64_t> most_mapped_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool ending_ = false;
  std::thread thread_;
};

}  // namespace ravel
