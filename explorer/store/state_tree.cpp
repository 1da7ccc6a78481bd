#include "explorer/store/state_tree.hpp"

#include <algorithm>
#include <cstring>

namespace ravel {
namespace {

constexpr std::size_t left_share(std::size_t leaves) { return (leaves + 1) / 2; }

}  // namespace

StateTree::StateTree(TreeStore& store) : store_(store), cache_(sizeof(CacheLine) << cache_bits) {}

void StateTree::fill(CacheLine& line, std::uint64_t pair) { line = {pair, store_.intern(pair)}; }

void StateTree::load(Root root) {
  changed_count_ = 0;
  // With fillers, one shape serves three lengths, so those are laid out afresh.
  if (size_ < 2 || low_half(root) == filler || !descend(1, root)) return reshape(root);
  if (is_wide(size_)) size_ = count_components();
}

std::size_t StateTree::count_components() const {
  const auto is_component = [](Term leaf) { return leaf.id() != filler; };
  return static_cast<std::size_t>(std::ranges::partition_point(leaves_, is_component) - leaves_.begin());
}

// False if the pair has not the present shape.
bool StateTree::descend(Position position, std::uint64_t pair) {
  const auto enter = [this](Position child, Subtree subtree) {
    if (subtrees_[child] == subtree) return true;
    subtrees_[child] = subtree;
    const Slot slot = slots_[child];
    if (slot == no_slot) return !is_leaf(subtree) && descend(child, store_.children(subtree));
    leaves_[slot] = Term::from_id(subtree);
    changed_[changed_count_++] = slot;
    return is_leaf(subtree);
  };
  return enter(2 * position, high_half(pair)) && enter(2 * position + 1, low_half(pair));
}

void StateTree::reshape(Root root) {
  const std::size_t leaves = count_leaves(root);
  if (leaves != leaves_.size()) {
    leaves_.resize(leaves);
    positions_.resize(leaves);
    changed_.resize(leaves);
    slots_.assign(2 * std::bit_ceil(leaves), no_slot);
    lay_out(1, 0, static_cast<Slot>(leaves));
  }
  subtrees_.assign(slots_.size(), 0);
  changed_count_ = 0;
  descend(1, root);
  size_ = count_components();
  changed_count_ = size_;
}

std::size_t StateTree::count_leaves(std::uint64_t pair) const {
  const auto count = [this](Subtree subtree) { return is_leaf(subtree) ? 1 : count_leaves(store_.children(subtree)); };
  return count(high_half(pair)) + count(low_half(pair));
}

void StateTree::lay_out(Position position, Slot begin, Slot end) {
  if (end - begin == 1) {
    const std::span<const Slot> slot_order = store_.slot_order(leaves_.size());
    slots_[position] = slot_order.empty() ? begin : slot_order[begin];
    positions_[slots_[position]] = position;
    return;
  }
  const auto middle = static_cast<Slot>(begin + left_share(end - begin));
  lay_out(2 * position, begin, middle);
  lay_out(2 * position + 1, middle, end);
}

Root StateTree::root_of(TermSpan configuration) {
  if (configuration.size() < 2) return pack(configuration.empty() ? filler : configuration[0].id(), filler);
  const TermSpan leaves = as_leaves(configuration);
  if (size_ < 2 || leaves.size() != leaves_.size()) return pair_of(leaves);
  differing_.resize(leaves.size() + 1);
  return patched_pair(1, differing_.data(), note_differences(leaves), 0, leaves);
}

// From left to right.
TermSpan StateTree::as_leaves(TermSpan configuration) {
  if (is_wide(configuration.size())) {
    arranged_.assign(configuration.data(), configuration.data() + configuration.size());
    arranged_.resize(std::bit_ceil(configuration.size()), Term::from_id(filler));
    return arranged_;
  }
  const std::span<const Slot> slot_order = store_.slot_order(configuration.size());
  if (slot_order.empty()) return configuration;
  arranged_.clear();
  for (const Slot slot : slot_order) arranged_.push_back(configuration[slot]);
  return arranged_;
}

// Lists in differing_ the leaves where these leaves are not the present ones, and returns the end of the list.
const Slot* StateTree::note_differences(TermSpan leaves) {
  const std::span<const Slot> slot_order = store_.slot_order(leaves.size());
  Slot* end = differing_.data();
  const auto compare = [&](Slot from, Slot to) {
    for (Slot leaf = from; leaf < to; ++leaf) {
      *end = leaf;
      end += leaves[leaf] != leaves_[slot_order.empty() ? leaf : slot_order[leaf]] ? 1 : 0;
    }
  };
  if (!is_wide(leaves.size())) {
    compare(0, static_cast<Slot>(leaves.size()));
    return end;
  }
  constexpr Slot block = 256;
  for (Slot from = 0; from < leaves.size(); from += block) {
    if (std::memcmp(&leaves[from], &leaves_[from], block * sizeof(Term)) != 0) compare(from, from + block);
  }
  return end;
}

std::uint64_t StateTree::pair_of(TermSpan part) {
  const auto subtree_of = [this](TermSpan half) { return half.size() == 1 ? half[0].id() : node(pair_of(half)); };
  const std::size_t middle = left_share(part.size());
  return pack(subtree_of(part.first(middle)), subtree_of(part.subspan(middle)));
}

// The children of the node at `position`, whose leaves are now `part`, from leaf `first` on. [begin, end) are the
// leaves among them that have changed.
std::uint64_t StateTree::patched_pair(Position position, const Slot* begin, const Slot* end, Slot first,
                                      TermSpan part) {
  const auto patched = [this](Position child, const Slot* from, const Slot* to, Slot start, TermSpan half) {
    if (from == to) return subtrees_[child];
    return half.size() == 1 ? half[0].id() : node(patched_pair(child, from, to, start, half));
  };
  const auto middle = static_cast<Slot>(left_share(part.size()));
  const Slot* split = std::find_if(begin, end, [&](Slot leaf) { return leaf >= first + middle; });
  return pack(patched(2 * position, begin, split, first, part.first(middle)),
              patched(2 * position + 1, split, end, first + middle, part.subspan(middle)));
}

}  // namespace ravel
