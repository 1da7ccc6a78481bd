#include "cli/io/interrupts.hpp"

#include <atomic>
#include <csignal>
#include <cstdint>
#include <ctime>

#include "semantics/core/terms/resources.hpp"

namespace ravel::cli {
namespace {

// In milliseconds; 0 while no Ctrl-C is waiting.
constinit std::atomic<std::int64_t> interrupted_at = 0;

void on_interrupt(int signal) {
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t now = std::int64_t{time.tv_sec} * 1000 + time.tv_nsec / 1'000'000 + 1;
  std::int64_t first = 0;
  // A wrapper such as timeout(1) delivers one Ctrl-C twice, which must not count as impatience.
  if (!interrupted_at.compare_exchange_strong(first, now) && now - first > 1000) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
  request_stop(interruption);
}

}  // namespace

void interrupt_on(int signal) {
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESTART;
  sigaction(signal, &action, nullptr);
}

void handle_signals() {
  interrupt_on(SIGINT);
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

bool was_interrupted() { return interrupted_at != 0; }

bool take_interrupt() {
  clear_stop();
  return interrupted_at.exchange(0) != 0;
}

void end_if_interrupted() {
  if (take_interrupt()) throw ResourceExhausted(interruption);
}

}  // namespace ravel::cli
