#include "semantics/core/intern_table.hpp"

#include <algorithm>
#include <new>

namespace ravel {

InternTable::Array::Array(unsigned bits)
    : pages(sizeof(std::uint64_t) << bits), shift(32 - bits), mask((std::uint32_t{1} << bits) - 1) {}

InternTable::InternTable() : current_(nullptr) { current_ = &arrays_.emplace_front(11); }

void InternTable::count_sample(Array& array) {
  const std::uint64_t estimate = std::uint64_t{samples_.fetch_add(1, std::memory_order_relaxed) + 1} * sampling;
  if (estimate * 8 > std::uint64_t{array.mask} * 5) replace(array);
}

void InternTable::replace(Array& array) {
  const std::lock_guard lock(growth_);
  if (current_.load() != &array) return;
  const unsigned bits = 32 - array.shift + 1;
  if (bits > 31) throw std::bad_alloc();
  Array& larger = arrays_.emplace_front(bits);
  array.retired.store(true);
  constexpr std::size_t stretch = Pages::huge_page / sizeof(std::uint64_t);
  for (std::size_t begin = 0; begin <= array.mask; begin += stretch) {
    const std::size_t end = std::min(begin + stretch, std::size_t{array.mask} + 1);
    for (std::size_t index = begin; index < end; ++index) {
      const std::uint64_t entry = array.slots()[index].load();
      if (entry == 0) continue;
      std::uint32_t place = high_half(entry) >> larger.shift;
      while (larger.slots()[place].load(std::memory_order_relaxed) != 0) place = (place + 1) & larger.mask;
      larger.slots()[place].store(entry, std::memory_order_relaxed);
    }
    array.pages.discard(begin * sizeof(std::uint64_t), end * sizeof(std::uint64_t));
  }
  current_.store(&larger, std::memory_order_release);
}

}  // namespace ravel
