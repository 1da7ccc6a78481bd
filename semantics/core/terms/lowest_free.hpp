// The number that something new gets, in languages that use numbers again.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

namespace ravel {

// The least number from `first` on that is not taken. It needs no sorting, since n numbers leave a gap among n + 1.
template <class Number, class NumberOf = std::identity>
Number lowest_free(Number first, const auto& taken, NumberOf number_of = {}) {
  std::vector<char> is_taken(taken.size() + 1);
  for (const auto& each : taken) {
    // A number below `first` wraps round, and so is out of range too.
    const std::uint64_t offset = static_cast<std::uint64_t>(number_of(each)) - static_cast<std::uint64_t>(first);
    if (offset < is_taken.size()) is_taken[offset] = 1;
  }
  return first + static_cast<Number>(std::string_view(is_taken.data(), is_taken.size()).find('\0'));
}

}  // namespace ravel
