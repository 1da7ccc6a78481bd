// The states that a search has found: a lock-free set of roots, and a list of them in the order of discovery.
#pragma once

#include <atomic>
#include <cstdint>
#include <span>

#include "explorer/reduction/sleep_set.hpp"
#include "explorer/runtime/worker_pool.hpp"
#include "explorer/store/block_array.hpp"
#include "explorer/store/prefetch.hpp"
#include "explorer/store/tree_store.hpp"

namespace ravel {

// A state's place in the list. Within a level it depends on the threads' timing, so no result may depend on it.
using StateId = std::uint32_t;

struct StateRange {
  StateId begin;
  StateId end;
};

class StateStore {
 public:
  static constexpr std::size_t largest_batch = 256;

  // Only a numbered store can tell the StateId of a root, which costs half as much memory again.
  StateStore(bool numbered, unsigned threads);

  StateId size() const { return size_.load(std::memory_order_relaxed); }
  Root operator[](StateId state) const { return list_[state]; }

  SleepSet sleep_set(StateId state) const { return sleep_sets_[state]; }
  void forget_sleep_sets_before(StateId state) { sleep_sets_.release_before(state); }

  // A probe often runs on into the next cache line.
  void prefetch(Root root) const {
    const std::atomic<Root>* home = table_.roots() + table_.home(root);
    ask_early_for(home);
    ask_early_for(home + 7);
  }

  // Whether each thread may insert one more batch.
  bool has_room() const { return size() < crowded_at_; }
  // Adds the roots that are new, with their `sleep_sets` if there are any. A numbered store writes the StateId of each
  // root to `ids`. Returns the new states.
  StateRange insert(std::span<const Root> batch, StateId* ids, const SleepSet* sleep_sets = nullptr);

  // No thread may insert meanwhile. Throws std::bad_alloc, and then the list is still whole.
  void grow(WorkerPool& pool);
  std::size_t bytes_of_growth() const { return (next_capacity() - table_.capacity) * (numbered_ ? 12 : 8); }
  // More than the number of states that there can be before the next growth.
  std::size_t capacity() const { return table_.capacity; }
  std::size_t next_capacity() const;
  // Frees the set. Only the list can be used afterwards.
  void close() { table_ = {}; }

 private:
  // Open addressing.
  struct Table {
    Table() = default;
    Table(std::size_t slots, bool numbered);

    std::atomic<Root>* roots() const { return root_pages.as<std::atomic<Root>>(); }
    std::atomic<StateId>* numbers() const { return number_pages.as<std::atomic<StateId>>(); }  // StateId + 1
    std::size_t home(Root root) const { return home_of(root, capacity); }
    // Returns whether the root is new, and leaves its slot in `slot`.
    bool claim(Root root, std::size_t& slot) const;

    std::size_t capacity = 0;
    Pages root_pages;
    Pages number_pages;
  };

  void adopt(Table table);
  void move_stretch(std::size_t begin, std::size_t end, const Table& larger);

  bool numbered_;
  Table table_;
  std::size_t crowded_at_ = 0;
  BlockArray<Root> list_;
  BlockArray<SleepSet> sleep_sets_;
  alignas(64) std::atomic<StateId> size_ = 0;
};

}  // namespace ravel
