#include "semantics/core/terms/intern_table.hpp"

#include <algorithm>
#include <new>
#include <thread>

namespace ravel {

InternTable::Array::Array(unsigned bits)
    : pages(sizeof(std::uint64_t) << bits), shift(32 - bits), mask((std::uint32_t{1} << bits) - 1) {}

InternTable::InternTable() : current_(nullptr) { current_ = &arrays_.emplace_front(11); }

void InternTable::count_sample(Array& array) {
  const std::uint64_t estimate = std::uint64_t{samples_.fetch_add(1, std::memory_order_relaxed) + 1} * sampling;
  if (estimate * 8 > std::uint64_t{array.mask} * 5) replace(array);
}

void InternTable::Array::take_in(std::uint64_t entry) const {
  for (std::uint32_t place = high_half(entry) >> shift;; place = (place + 1) & mask) {
    std::uint64_t seen = slots()[place].load(std::memory_order_relaxed);
    if (seen == 0 && slots()[place].compare_exchange_strong(seen, entry, std::memory_order_relaxed)) return;
  }
}

InternTable::Array& InternTable::retire(Array& array) {
  const std::lock_guard lock(growth_);
  if (array.successor == nullptr) {
    const unsigned bits = 32 - array.shift + 1;
    if (bits > 31) throw std::bad_alloc();
    array.successor = &arrays_.emplace_front(bits);
    array.retired.store(true);
  }
  return *array.successor;
}

void InternTable::replace(Array& array) {
  Array& larger = retire(array);
  constexpr std::size_t stretch = Pages::huge_page / sizeof(std::uint64_t);
  const std::size_t size = std::size_t{array.mask} + 1;
  for (std::size_t begin = 0; (begin = array.taken.fetch_add(stretch)) < size;) {
    const std::size_t end = std::min(begin + stretch, size);
    for (std::size_t index = begin; index < end; ++index) {
      if (const std::uint64_t entry = array.slots()[index].load(); entry != 0) larger.take_in(entry);
    }
    array.pages.discard(begin * sizeof(std::uint64_t), end * sizeof(std::uint64_t));
    if ((array.copied += end - begin) == size) current_.store(&larger, std::memory_order_release);
  }
  while (current_.load(std::memory_order_acquire) == &array) std::this_thread::yield();
}

}  // namespace ravel
