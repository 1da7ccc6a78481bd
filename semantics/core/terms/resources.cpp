#include "semantics/core/terms/resources.hpp"

#include <pthread.h>

#include <algorithm>
#include <new>

namespace ravel {
namespace detail {

// Above every frame, so that a thread's first check finds its real floor.
constinit thread_local std::uintptr_t stack_floor = UINTPTR_MAX;
constinit std::atomic<const char*> stop_reason = nullptr;

namespace {

// Leaves room for the frames between two checks, and for unwinding.
std::uintptr_t find_stack_floor() {
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return 0;
  void* lowest = nullptr;
  std::size_t bytes = 0;
  pthread_attr_getstack(&attributes, &lowest, &bytes);
  pthread_attr_destroy(&attributes);
  return reinterpret_cast<std::uintptr_t>(lowest) + std::min<std::size_t>(bytes / 4, std::size_t{4} << 20U);
}

}  // namespace

void check_resources_slowly() {
  if (stack_floor == UINTPTR_MAX) stack_floor = find_stack_floor();
  if (const char* reason = stop_reason.load()) throw ResourceExhausted(reason);
  if (reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) < stack_floor) {
    throw ResourceExhausted("a value or a computation is nested too deeply to follow");
  }
}

}  // namespace detail

void request_stop(const char* reason) {
  const char* none = nullptr;
  detail::stop_reason.compare_exchange_strong(none, reason);
}

void clear_stop() { detail::stop_reason.store(nullptr); }

struct DeepThread::Handle {
  std::function<void()> work;
  pthread_t thread = {};
};

DeepThread::DeepThread(std::function<void()> work) : handle_(std::make_unique<Handle>()) {
  handle_->work = std::move(work);
  const auto run = [](void* handle) -> void* {
    static_cast<Handle*>(handle)->work();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, std::size_t{128} << 20U);
  const int failure = pthread_create(&handle_->thread, &attributes, run, handle_.get());
  pthread_attr_destroy(&attributes);
  if (failure != 0) throw std::bad_alloc();
}

DeepThread::~DeepThread() { pthread_join(handle_->thread, nullptr); }

}  // namespace ravel
