// One set of processes for each of many states, as rows of bits.
#pragma once

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <span>
#include <vector>

namespace ravel {

// A view of one row. Processes are numbered from 0.
template <class Word>
struct ProcessBits {
  static constexpr std::uint32_t per_word = 64;
  std::span<Word> words;

  bool empty() const { return std::ranges::count(words, 0U) == std::ssize(words); }
  bool contains(std::uint32_t process) const { return (words[process / per_word] >> process % per_word & 1U) != 0; }
  void insert(std::uint32_t process) { words[process / per_word] |= std::uint64_t{1} << process % per_word; }
  void erase(std::uint32_t process) { words[process / per_word] &= ~(std::uint64_t{1} << process % per_word); }
  // Says whether that took anything away.
  bool intersect(std::span<const std::uint64_t> other) {
    bool has_changed = false;
    for (std::size_t index = 0; index < words.size(); ++index) {
      has_changed = has_changed || (words[index] & ~other[index]) != 0;
      words[index] &= other[index];
    }
    return has_changed;
  }
};

class ProcessSets {
 public:
  using Row = ProcessBits<std::uint64_t>;

  explicit ProcessSets(std::size_t rows = 0) : rows_(rows), words_(rows) {}

  Row operator[](std::size_t row) { return {std::span(words_).subspan(row * width_, width_)}; }
  ProcessBits<const std::uint64_t> operator[](std::size_t row) const {
    return {std::span(words_).subspan(row * width_, width_)};
  }
  std::size_t width() const { return width_; }

  void make_room_for(std::uint32_t process) {
    if (process < width_ * Row::per_word) return;
    std::vector<std::uint64_t> wider(2 * words_.size());
    for (std::size_t row = 0; row < rows_; ++row) std::ranges::copy((*this)[row].words, &wider[2 * row * width_]);
    words_ = std::move(wider);
    width_ *= 2;
  }

 private:
  std::size_t rows_;
  std::size_t width_ = 1;
  std::vector<std::uint64_t> words_;
};

// A row of its own, to calculate with.
struct ProcessSet {
  explicit ProcessSet(std::size_t width) : words(width) {}
  explicit ProcessSet(std::span<const std::uint64_t> row) : words(row.begin(), row.end()) {}
  ProcessSets::Row bits() { return {{words.data(), words.size()}}; }

  boost::container::small_vector<std::uint64_t, 2> words;
};

}  // namespace ravel
