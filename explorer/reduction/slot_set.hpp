// A set of slots, as bits. Few models have slots beyond the first word.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "semantics/core/model/model.hpp"

namespace ravel {

// Two sets in one operation must have the same size.
class SlotSet {
 public:
  // Drops the slots from `size` on.
  void resize(std::size_t size) {
    rest_.resize(size / word_bits);
    word_of(static_cast<Slot>(size)) &= bit_of(static_cast<Slot>(size)) - 1;
  }

  void clear() {
    first_ = 0;
    for (std::uint64_t& word : rest_) word = 0;
  }

  bool contains(Slot slot) const {
    return ((slot < word_bits ? first_ : rest_[slot / word_bits - 1]) & bit_of(slot)) != 0;
  }
  void insert(Slot slot) { word_of(slot) |= bit_of(slot); }
  void erase(Slot slot) { word_of(slot) &= ~bit_of(slot); }

  bool intersects(const SlotSet& other) const {
    const auto are_apart = [](std::uint64_t one, std::uint64_t another) { return (one & another) == 0; };
    return !are_apart(first_, other.first_) || !std::ranges::equal(rest_, other.rest_, are_apart);
  }

  // Calls `on_new` for each slot that this set gains, in ascending order.
  void unite(const SlotSet& other, auto on_new) {
    const auto unite_word = [&](std::uint64_t& word, std::uint64_t others, Slot base) {
      for (std::uint64_t gained = others & ~word; gained != 0; gained &= gained - 1) {
        on_new(base + std::countr_zero(gained));
      }
      word |= others;
    };
    unite_word(first_, other.first_, 0);
    for (Slot index = 0; index < rest_.size(); ++index) {
      unite_word(rest_[index], other.rest_[index], (index + 1) * word_bits);
    }
  }

 private:
  static constexpr unsigned word_bits = 64;

  static std::uint64_t bit_of(Slot slot) { return std::uint64_t{1} << slot % word_bits; }
  std::uint64_t& word_of(Slot slot) { return slot < word_bits ? first_ : rest_[slot / word_bits - 1]; }

  std::uint64_t first_ = 0;
  std::vector<std::uint64_t> rest_;
};

}  // namespace ravel
