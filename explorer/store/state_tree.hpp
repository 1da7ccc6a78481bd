// One thread's view of one compressed state, from which the roots of its successors are made.
#pragma once

#include <vector>

#include "explorer/store/tree_store.hpp"
#include "semantics/core/model/model.hpp"

namespace ravel {

// The tree is balanced, and its nodes are numbered as in a heap: 1 is the root, and n has the children 2n and 2n + 1.
// A wide configuration is padded to a power of two, so that a component can come or go and leave the shape as it is.
class StateTree {
 public:
  static constexpr bool is_wide(std::size_t components) { return components > 256; }

  explicit StateTree(TreeStore& store);

  // Reads only the subtrees that differ from those of the state before, which is usually a sibling.
  void load(Root root);
  TermSpan components() const { return {leaves_.data(), size_}; }
  // The slots that the last `load` changed: all of them, if the shape changed. Some may now be past the end.
  std::span<const Slot> changed() const { return {changed_.data(), changed_count_}; }

  Root with(Slot slot, Term component) { return climb(positions_[slot], component.id()); }

  Root with(Slot one, Term one_component, Slot other, Term other_component) {
    Position deep = positions_[one];
    Position shallow = positions_[other];
    Subtree at_deep = one_component.id();
    Subtree at_shallow = other_component.id();
    while (deep / 2 != shallow / 2) {
      if (deep > shallow) {
        at_deep = node(beside_sibling(deep, at_deep));
        deep /= 2;
      } else {
        at_shallow = node(beside_sibling(shallow, at_shallow));
        shallow /= 2;
      }
    }
    const std::uint64_t pair = ordered(deep, at_deep, at_shallow);
    return deep / 2 == 1 ? pair : climb(deep / 2, node(pair));
  }

  Root root_of(TermSpan configuration);

 private:
  using Position = std::uint32_t;
  struct CacheLine {
    std::uint64_t pair = 0;
    Subtree node = 0;
  };
  static constexpr unsigned cache_bits = 16;
  // Pads a configuration that is wide, or has fewer than two components. No term has this id.
  static constexpr Subtree filler = UINT32_MAX - 1;

  static std::uint64_t ordered(Position position, Subtree here, Subtree sibling) {
    return std::rotl(pack(here, sibling), static_cast<int>(position % 2 * 32));
  }
  std::uint64_t beside_sibling(Position position, Subtree here) const {
    return ordered(position, here, subtrees_[position ^ 1U]);
  }

  Subtree node(std::uint64_t pair) {
    CacheLine& line = cache_.as<CacheLine>()[pair * 0x9E3779B97F4A7C15ULL >> (64 - cache_bits)];
    if (line.pair != pair) [[unlikely]] {
      fill(line, pair);
    }
    return line.node;
  }

  Root climb(Position position, Subtree subtree) {
    for (; position > 3; position /= 2) subtree = node(beside_sibling(position, subtree));
    return beside_sibling(position, subtree);
  }

  void fill(CacheLine& line, std::uint64_t pair);
  bool descend(Position position, std::uint64_t pair);
  void reshape(Root root);
  std::size_t count_leaves(std::uint64_t pair) const;
  void lay_out(Position position, Slot begin, Slot end);
  std::size_t count_components() const;
  TermSpan as_leaves(TermSpan configuration);
  const Slot* note_differences(TermSpan leaves);
  std::uint64_t pair_of(TermSpan part);
  std::uint64_t patched_pair(Position position, const Slot* begin, const Slot* end, Slot first, TermSpan part);

  TreeStore& store_;
  Pages cache_;
  std::size_t size_ = 0;
  std::vector<Term> leaves_;         // by slot, padded
  std::vector<Position> positions_;  // by slot
  std::vector<Subtree> subtrees_;    // by position
  std::vector<Slot> slots_;          // by position; no_slot for a node
  std::vector<Slot> changed_;
  std::size_t changed_count_ = 0;
  Configuration arranged_;
  std::vector<Slot> differing_;
};

}  // namespace ravel
