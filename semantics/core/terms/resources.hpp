// Keeps a computation from outgrowing the stack, and lets a search call it off.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <stdexcept>

namespace ravel {

// A search that meets this ends as inconclusive, with what() among its limits.
class ResourceExhausted : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

namespace detail {
extern constinit thread_local std::uintptr_t stack_floor;
extern constinit std::atomic<const char*> stop_reason;
void check_resources_slowly();
}  // namespace detail

// Call this in each function whose recursion follows a term or a program, and in each loop that may be long.
// It costs two comparisons, and throws ResourceExhausted where the stack would overflow or a stop is requested.
inline void check_resources() {
  const auto frame = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  if (frame < detail::stack_floor || detail::stop_reason.load(std::memory_order_relaxed) != nullptr) [[unlikely]] {
    detail::check_resources_slowly();
  }
}

// Makes check_resources throw on every thread, until clear_stop. Safe in a signal handler. `reason` must outlive it.
void request_stop(const char* reason);
void clear_stop();
inline const char* stop_reason() { return detail::stop_reason.load(std::memory_order_relaxed); }

// A thread with a stack deep enough for the rules. The destructor joins it. `work` must not throw.
class DeepThread {
 public:
  explicit DeepThread(std::function<void()> work);
  ~DeepThread();
  DeepThread(const DeepThread&) = delete;
  DeepThread& operator=(const DeepThread&) = delete;

 private:
  struct Handle;
  std::unique_ptr<Handle> handle_;
};

}  // namespace ravel
