#include "explorer/runtime/watchdog.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "explorer/runtime/machine_memory.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/core/terms/term.hpp"

namespace ravel {
namespace {

constexpr auto tick = std::chrono::milliseconds(10);
constexpr unsigned ticks_between_reports = 20;

}  // namespace

Watchdog::Watchdog(const SearchOptions& options, std::function<Progress()> counts)
    : options_(options),
      counts_(std::move(counts)),
      deadline_(options.timeout > 0 ? options.timeout : std::numeric_limits<double>::infinity()),
      most_resident_(options.max_memory != 0 ? options.max_memory : resident_allowance() / 100 * 80),
      most_mapped_(mapping_allowance() / 100 * 88),
      thread_([this] { watch(); }) {}

Watchdog::~Watchdog() {
  {
    const std::lock_guard lock(mutex_);
    ending_ = true;
  }
  wake_.notify_one();
  thread_.join();
  clear_stop();
}

Progress Watchdog::progress() const {
  Progress now = counts_();
  now.resident_bytes = memory_in_use().resident;
  now.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  return now;
}

void Watchdog::admit(std::uint64_t bytes) const {
  constexpr std::uint64_t trifle = std::uint64_t{1} << 20U;
  if (bytes > trifle && memory_in_use().resident + bytes > most_resident_) throw ResourceExhausted(out_of_memory);
}

// Each new process costs the tree a few nodes, but a step has to look at all of them. So a loop that makes processes
// would run for hours before it filled the memory. It is charged what its states would take uncompressed, as they are
// in a trace. A small limit is taken for 2 GiB here, so that it does not cut short a search of a few seconds.
std::uint64_t Watchdog::most_growth(std::size_t copies) const {
  constexpr std::uint64_t least_limit = std::uint64_t{2} << 30U;
  const std::uint64_t limit =
      options_.max_memory != 0 ? options_.max_memory : std::min<std::uint64_t>(most_resident_, most_mapped_);
  const auto bytes_a_component = static_cast<double>(sizeof(Term) * copies);
  // On the way to n components, the states have n / 2 on average.
  return static_cast<std::uint64_t>(
      std::sqrt(2 * static_cast<double>(std::max(limit, least_limit)) / bytes_a_component));
}

void Watchdog::grant_grace() {
  const std::lock_guard lock(mutex_);
  const Progress now = progress();
  const double soon = now.seconds * 5 / 4 + 1;
  const bool user_is_waiting = stop_reason() != nullptr && stop_reason() != out_of_memory;
  deadline_ = user_is_waiting ? soon : std::max(deadline_, soon);
  most_resident_ = std::max<std::uint64_t>(most_resident_, now.resident_bytes / 8 * 9 + (std::uint64_t{16} << 20U));
  most_mapped_ = mapping_allowance() / 100 * 95;
  clear_stop();
}

void Watchdog::watch() {
  std::unique_lock lock(mutex_);
  for (unsigned ticks = 1; !wake_.wait_for(lock, tick, [this] { return ending_; }); ++ticks) {
    enforce_limits();
    if (!options_.on_progress || ticks % ticks_between_reports != 0) continue;
    try {
      if (const Progress now = progress(); now.seconds >= 1) options_.on_progress(now);
    } catch (const std::bad_alloc&) {
      request_stop(out_of_memory);
    }
  }
}

void Watchdog::enforce_limits() {
  if (std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count() > deadline_) {
    request_stop(out_of_time);
  }
  const MemoryUse use = memory_in_use();
  if (use.resident > most_resident_ || use.mapped > most_mapped_) request_stop(out_of_memory);
}

}  // namespace ravel
