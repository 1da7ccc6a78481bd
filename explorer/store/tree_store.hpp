// Tree compression (Laarman, van de Pol and Weber, 2011): a configuration is interned pairwise, up to one root.
#pragma once

#include <cstdint>
#include <vector>

#include "semantics/core/model/model.hpp"
#include "semantics/core/terms/hash.hpp"
#include "semantics/core/terms/intern_table.hpp"
#include "semantics/core/terms/stable_array.hpp"

namespace ravel {

// A subtree. An even one is a leaf, which is a component's id; an odd one is a node of the TreeStore.
using Subtree = std::uint32_t;
// Two subtrees. A state is the pair at the top of its tree, which is never 0. Nothing is lost.
using Root = std::uint64_t;

// A root's place in a hash table. It grows with the hash, so a table is moved to a larger one from end to end.
constexpr std::size_t home_of(Root root, std::size_t capacity) {
  return static_cast<std::size_t>(__uint128_t{hash64(root)} * capacity >> 64U);
}

constexpr bool is_leaf(Subtree subtree) { return subtree % 2 == 0; }

// The nodes below the roots, shared by all threads.
class TreeStore {
 public:
  TreeStore() = default;
  // A configuration with as many components as `slot_order` has slots gets its leaves in that order.
  explicit TreeStore(std::vector<Slot> slot_order) : slot_order_(std::move(slot_order)) {}

  // The slots from left to right, in a tree of so many leaves. None if they stand in their own order.
  std::span<const Slot> slot_order(std::size_t leaves) const {
    return leaves == slot_order_.size() ? slot_order_ : std::span<const Slot>();
  }

  Subtree intern(std::uint64_t pair) {
    return table_.intern(
        hash32(pair), [&](Subtree node) { return children(node) == pair; }, [&] { return pairs_.push(pair) * 2 + 1; });
  }
  std::uint64_t children(Subtree node) const { return pairs_[node / 2]; }

  // Whether two pairs of one shape have at most `most` different leaves. It takes what they use from `most`.
  bool are_close(std::uint64_t one, std::uint64_t other, int& most) const {
    const auto close = [&](Subtree a, Subtree b) {
      if (a == b) return true;
      if (is_leaf(a) || is_leaf(b)) return is_leaf(a) && is_leaf(b) && --most >= 0;
      return most > 0 && are_close(children(a), children(b), most);
    };
    return close(high_half(one), high_half(other)) && close(low_half(one), low_half(other));
  }

 private:
  std::vector<Slot> slot_order_;
  InternTable table_;
  StableArray<std::uint64_t> pairs_;
};

}  // namespace ravel
