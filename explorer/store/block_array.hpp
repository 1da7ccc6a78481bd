// A large array that grows without moving or copying.
#pragma once

#include <cstddef>
#include <vector>

#include "semantics/core/terms/pages.hpp"

namespace ravel {

// Elements start as zeroed memory. Threads may use different elements at once, but not during `reserve`.
template <class T>
class BlockArray {
 public:
  T& operator[](std::size_t index) const { return blocks_[index / block_size].template as<T>()[index % block_size]; }

  void reserve(std::size_t size) {
    while (blocks_.size() * block_size < size) {
      blocks_.emplace_back(block_size * sizeof(T), blocks_.empty() ? Pages::Use::perhaps_little : Pages::Use::whole);
    }
  }
  // The elements before `index` will not be used again.
  void release_before(std::size_t index) {
    for (std::size_t block = 0; block < index / block_size; ++block) blocks_[block] = {};
  }

 private:
  static constexpr std::size_t block_size = std::size_t{1} << 18U;
  std::vector<Pages> blocks_;
};

}  // namespace ravel
