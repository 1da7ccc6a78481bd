// An append-only array whose elements never move, so that threads can read it while others add to it.
#pragma once

#include <array>
#include <atomic>
#include <bit>
#include <cstdint>
#include <memory>
#include <mutex>
#include <new>

#include "semantics/core/terms/pages.hpp"

namespace ravel {

// Whoever passes an index to another thread must synchronise with it. Zeroed memory must be a valid, empty T.
template <class T>
class StableArray {
 public:
  StableArray() = default;
  StableArray(const StableArray&) = delete;
  StableArray& operator=(const StableArray&) = delete;
  ~StableArray() {
    if constexpr (!std::is_trivially_destructible_v<T>) {
      for (std::uint32_t index = 0; index < size(); ++index) {
        if (starts_[segment_of(index)].load() != nullptr) std::destroy_at(&(*this)[index]);
      }
    }
  }

  T& operator[](std::uint32_t index) const {
    const unsigned segment = segment_of(index);
    return starts_[segment].load(std::memory_order_relaxed)[index + first_size - (first_size << segment)];
  }
  std::uint32_t size() const { return size_.load(std::memory_order_relaxed); }

  std::uint32_t push(T value) {
    const std::uint32_t index = size_.fetch_add(1, std::memory_order_relaxed);
    if (index >= max_size) throw std::bad_alloc();
    const unsigned segment = segment_of(index);
    if (starts_[segment].load(std::memory_order_acquire) == nullptr) allocate(segment);
    std::construct_at(&(*this)[index], std::move(value));
    return index;
  }

 private:
  // Each segment is twice as long as the one before.
  static constexpr std::uint32_t first_size = 1024;
  static constexpr std::uint32_t max_size = (1U << 31U) - first_size;
  static unsigned segment_of(std::uint32_t index) { return std::bit_width(index / first_size + 1) - 1; }

  void allocate(unsigned segment) {
    const std::lock_guard lock(mutex_);
    if (starts_[segment].load(std::memory_order_relaxed) != nullptr) return;
    segments_[segment] = Pages((std::size_t{first_size} << segment) * sizeof(T));
    starts_[segment].store(segments_[segment].template as<T>(), std::memory_order_release);
  }

  std::array<std::atomic<T*>, 22> starts_{};
  std::array<Pages, 22> segments_;
  std::mutex mutex_;
  alignas(64) std::atomic<std::uint32_t> size_ = 0;
};

}  // namespace ravel
