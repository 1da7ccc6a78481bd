// A growing hash set of 32-bit ids, whose keys are kept elsewhere. Threads lock only to make it grow.
#pragma once

#include <atomic>
#include <cstdint>
#include <forward_list>
#include <mutex>

#include "semantics/core/terms/hash.hpp"
#include "semantics/core/terms/pages.hpp"

namespace ravel {

// A slot holds a hash and an id, and 0 is no id. To grow, one thread retires the array, and all that notice copy it. An
// answer counts only if the array was not yet retired after it was read: then the copy is sure to hold it too.
class InternTable {
 public:
  InternTable();

  // The id for which `same(id)` holds, or 0.
  template <class Same>
  std::uint32_t find(std::uint32_t hash, Same same) {
    return intern(hash, same, [] { return std::uint32_t{0}; });
  }

  // The id for which `same(id)` holds; if there is none, that which `make()` gives. `make` is called at most once,
  // and its id may yet lose to another thread's.
  template <class Same, class Make>
  std::uint32_t intern(std::uint32_t hash, Same same, Make make) {
    std::uint32_t made = 0;
    for (;;) {
      Array& array = *current_.load(std::memory_order_acquire);
      const Probe probe = array.probe(hash, same, make, made);
      if (probe.crowded || array.retired.load()) [[unlikely]] {
        replace(array);
        continue;
      }
      if (probe.inserted && hash % sampling == 0) count_sample(array);
      return probe.id;
    }
  }

 private:
  // One insertion in `sampling` is counted, so that threads rarely share a write.
  static constexpr std::uint32_t sampling = 32;
  static constexpr std::uint32_t longest_probe = 4096;

  struct Probe {
    std::uint32_t id = 0;
    bool inserted = false;
    bool crowded = false;
  };

  struct Array {
    explicit Array(unsigned bits);
    std::atomic<std::uint64_t>* slots() const { return pages.as<std::atomic<std::uint64_t>>(); }

    template <class Same, class Make>
    Probe probe(std::uint32_t hash, Same& same, Make& make, std::uint32_t& made) {
      for (std::uint32_t step = 0; step < longest_probe; ++step) {
        std::atomic<std::uint64_t>& slot = slots()[((hash >> shift) + step) & mask];
        std::uint64_t seen = slot.load();
        if (seen == 0) {
          if (made == 0) made = make();
          if (made == 0) return {};
          if (slot.compare_exchange_strong(seen, pack(hash, made))) return {made, true};
        }
        if (high_half(seen) == hash && same(low_half(seen))) return {low_half(seen)};
      }
      return {.crowded = true};
    }

    void take_in(std::uint64_t entry) const;

    Pages pages;
    unsigned shift;
    std::uint32_t mask;
    std::atomic<bool> retired = false;
    Array* successor = nullptr;          // under `growth_`
    std::atomic<std::size_t> taken = 0;  // how many slots threads have set out to copy
    std::atomic<std::size_t> copied = 0;
  };

  void count_sample(Array& array);
  // Returns once the successor of `array` is the current one.
  void replace(Array& array);
  Array& retire(Array& array);

  std::atomic<Array*> current_;
  alignas(64) std::atomic<std::uint32_t> samples_ = 0;
  std::mutex growth_;
  std::forward_list<Array> arrays_;  // the retired ones stay mapped, but empty, for threads that still look
};

}  // namespace ravel
