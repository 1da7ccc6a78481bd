#include "explorer/store/state_store.hpp"

#include <algorithm>
#include <array>
#include <thread>

namespace ravel {
namespace {

// Up to here a table is kept sparse, for speed. Beyond, it is kept between 53% and 80% full, for memory.
constexpr std::size_t small_capacity = std::size_t{1} << 21U;
constexpr std::size_t largest_capacity = UINT32_MAX;

}  // namespace

StateStore::Table::Table(std::size_t slots, bool numbered)
    : capacity(slots), root_pages(slots * sizeof(Root)), number_pages(numbered ? slots * sizeof(StateId) : 0) {}

inline bool StateStore::Table::claim(Root root, std::size_t& slot) const {
  for (slot = home(root);; slot = slot + 1 == capacity ? 0 : slot + 1) {
    Root seen = roots()[slot].load(std::memory_order_relaxed);
    if (seen == 0 && roots()[slot].compare_exchange_strong(seen, root, std::memory_order_relaxed)) return true;
    if (seen == root) return false;
  }
}

// The slack above `crowded_at_` must hold a batch from each thread.
StateStore::StateStore(bool numbered, unsigned threads) : numbered_(numbered) {
  adopt(Table(std::bit_ceil(threads * largest_batch * 8), numbered));
}

void StateStore::adopt(Table table) {
  list_.reserve(table.capacity);
  sleep_sets_.reserve(table.capacity);
  table_ = std::move(table);
  crowded_at_ = table_.capacity <= small_capacity ? table_.capacity / 2 : table_.capacity / 5 * 4;
}

StateRange StateStore::insert(std::span<const Root> batch, StateId* ids, const SleepSet* sleep_sets) {
  std::array<std::size_t, largest_batch> slots;
  std::array<std::uint32_t, largest_batch> fresh;
  StateId fresh_count = 0;
  for (std::uint32_t index = 0; index < batch.size(); ++index) {
    if (table_.claim(batch[index], slots[index])) fresh[fresh_count++] = index;
  }
  const StateId first = fresh_count == 0 ? 0 : size_.fetch_add(fresh_count, std::memory_order_relaxed);
  for (StateId index = 0; index < fresh_count; ++index) list_[first + index] = batch[fresh[index]];
  for (StateId index = 0; sleep_sets != nullptr && index < fresh_count; ++index) {
    sleep_sets_[first + index] = sleep_sets[fresh[index]];
  }
  if (!numbered_) return {first, first + fresh_count};
  for (StateId index = 0; index < fresh_count; ++index) {
    table_.numbers()[slots[fresh[index]]].store(first + index + 1, std::memory_order_relaxed);
  }
  // Another thread may have claimed a root and not yet numbered it. It waits for nobody before it does.
  for (std::size_t index = 0; index < batch.size(); ++index) {
    const std::atomic<StateId>& number = table_.numbers()[slots[index]];
    while (number.load(std::memory_order_relaxed) == 0) std::this_thread::yield();
    ids[index] = number.load(std::memory_order_relaxed) - 1;
  }
  return {first, first + fresh_count};
}

std::size_t StateStore::next_capacity() const {
  const std::size_t now = table_.capacity;
  return now < small_capacity ? std::min(now * 4, small_capacity) : std::min(now / 2 * 3, largest_capacity);
}

void StateStore::grow(WorkerPool& pool) {
  if (table_.capacity == largest_capacity) throw ResourceExhausted("there are more than three billion states");
  Table larger(next_capacity(), numbered_);
  list_.reserve(larger.capacity);
  sleep_sets_.reserve(larger.capacity);
  pool.share(table_.capacity, Pages::huge_page / sizeof(Root),
             [&](unsigned /*worker*/, std::size_t begin, std::size_t end) { move_stretch(begin, end, larger); });
  adopt(std::move(larger));
}

// Gives each stretch back once it is moved, so that the two tables are never in memory together.
void StateStore::move_stretch(std::size_t begin, std::size_t end, const Table& larger) {
  for (std::size_t from = begin; from < end; ++from) {
    const Root root = table_.roots()[from].load(std::memory_order_relaxed);
    if (root == 0) continue;
    std::size_t to = 0;
    larger.claim(root, to);
    if (numbered_) larger.numbers()[to].store(table_.numbers()[from].load(), std::memory_order_relaxed);
  }
  table_.root_pages.discard(begin * sizeof(Root), end * sizeof(Root));
}

}  // namespace ravel
