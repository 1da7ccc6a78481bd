// Each round splits every block by its states' signatures: the pairs of an action and the block that it leads to.
// The largest part of a block keeps its number, so a state moves at most log n times, and a round looks only at the
// states that have a step to one that has just moved.
//
// For branching bisimilarity a silent step within a block counts by the part that its target has just been given. A
// state joins that part if it can do nothing more than the part can. So a signature is never longer than its state's
// edges, however many silent steps follow.
#include "checker/equivalence/refinement.hpp"

#include <algorithm>
#include <boost/unordered/unordered_flat_set.hpp>
#include <numeric>

#include "explorer/store/prefetch.hpp"
#include "semantics/core/terms/hash.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::equivalence {
namespace {

using Part = std::uint32_t;
using Signature = std::span<const std::uint64_t>;

// The states of a block that a round does not look at. No other state is like them, as none of them reaches a new
// block.
constexpr Part untouched = 0;
// Stands for the action of a silent step within a block, and sorts after every other.
constexpr std::uint32_t inert = UINT32_MAX;

// The distinct signatures met in one block, numbered from 1 in the order of discovery.
class Parts {
 public:
  Parts() = default;
  Parts(const Parts&) = delete;
  Parts& operator=(const Parts&) = delete;

  void clear() {
    words_.clear();
    ends_.assign(1, 0);
    known_ = Known(0, ByWords{this}, ByWords{this});
  }
  Part size() const { return static_cast<Part>(ends_.size()); }
  Signature signature(Part part) const {
    return {words_.data() + (part == untouched ? 0 : ends_[part - 1]), words_.data() + ends_[part]};
  }

  Part intern(Signature words) {
    words_.insert(words_.end(), words.begin(), words.end());
    ends_.push_back(words_.size());
    const auto [entry, is_new] = known_.insert(size() - 1);
    if (!is_new) {
      ends_.pop_back();
      words_.resize(ends_.back());
    }
    return *entry;
  }

 private:
  struct ByWords {
    const Parts* parts;
    std::size_t operator()(Part part) const {
      std::uint64_t hash = 1;
      for (const std::uint64_t word : parts->signature(part)) hash = hash64(hash ^ word) + 1;
      return hash;
    }
    bool operator()(Part left, Part right) const {
      return std::ranges::equal(parts->signature(left), parts->signature(right));
    }
  };
  using Known = boost::unordered_flat_set<Part, ByWords, ByWords>;

  std::vector<std::uint64_t> words_;
  std::vector<std::size_t> ends_;
  Known known_{0, ByWords{this}, ByWords{this}};
};

// The sources of each state's incoming edges, of all or of the silent ones.
class Predecessors {
 public:
  Predecessors() = default;
  Predecessors(const Lts& lts, bool only_silent) : first_(std::size_t{lts.size()} + 1) {
    const auto wanted = [&](Edge edge) { return !only_silent || edge.action == silent; };
    for (const Edge edge : lts.edges) first_[edge.target] += wanted(edge) ? 1 : 0;
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    sources_.resize(first_.back());
    for (State state = 0; state < lts.size(); ++state) {
      for (const Edge edge : lts.edges_of(state)) {
        if (wanted(edge)) sources_[--first_[edge.target]] = state;
      }
    }
  }
  std::span<const State> of(State state) const {
    return {sources_.data() + first_[state], sources_.data() + first_[state + 1]};
  }

 private:
  std::vector<std::size_t> first_;
  std::vector<State> sources_;
};

class Refiner {
 public:
  Refiner(const Lts& lts, Bisimulation kind)
      : lts_(lts),
        branching_(kind == Bisimulation::branching),
        predecessors_(lts, false),
        silent_predecessors_(branching_ ? Predecessors(lts, true) : Predecessors()),
        block_of_(lts.size()),
        members_(lts.size()),
        part_of_(lts.size()),
        is_touched_(lts.size()),
        blocks_{{0, lts.size(), lts.size()}},
        origins_{{0, 0}} {
    std::iota(members_.begin(), members_.end(), 0);
    place_of_ = members_;
  }

  Refinement run() && {
    for (State state = 0; state < lts_.size(); ++state) touch(state);
    for (round_ = 1; !touched_blocks_.empty(); ++round_) {
      if (branching_) touch_inert_predecessors();
      const auto first_new = static_cast<State>(blocks_.size());
      list_touched_by_block();
      for (std::size_t listed = 0; const State block : touched_blocks_) listed = split(block, listed);
      for (const State state : touched_) is_touched_[state] = false;
      touched_.clear();
      touched_blocks_.clear();
      move_into_new_blocks(first_new);
    }
    return {{std::move(block_of_), static_cast<State>(blocks_.size())}, std::move(origins_)};
  }

 private:
  // A range of `members_`, with the touched states last.
  struct Block {
    State begin, first_touched, end;
  };

  std::span<State> members(State begin, State end) { return {members_.data() + begin, members_.data() + end}; }

  void put(State state, State place) {
    members_[place] = state;
    place_of_[state] = place;
  }

  void touch(State state) {
    if (is_touched_[state]) return;
    Block& block = blocks_[block_of_[state]];
    if (block.end - block.begin == 1) return;
    is_touched_[state] = true;
    touched_.push_back(state);
    if (block.first_touched == block.end) touched_blocks_.push_back(block_of_[state]);
    --block.first_touched;
    put(members_[block.first_touched], place_of_[state]);
    put(state, block.first_touched);
  }

  void touch_inert_predecessors() {
    for (std::size_t next = 0; next < touched_.size(); ++next) {
      const State state = touched_[next];
      for (const State source : silent_predecessors_.of(state)) {
        if (block_of_[source] == block_of_[state]) touch(source);
      }
    }
  }

  void list_touched_by_block() {
    std::sort(touched_blocks_.begin(), touched_blocks_.end());
    auto next = touched_.begin();
    for (const State block : touched_blocks_) {
      const auto first = next;
      next = std::ranges::copy(members(blocks_[block].first_touched, blocks_[block].end), first).out;
      std::sort(first, next);
    }
  }

  // A signature takes three reads from anywhere in memory, each of which needs the one before.
  void prefetch_signatures_after(std::size_t listed) const {
    constexpr std::size_t lead = 4;
    if (listed + 3 * lead >= touched_.size()) return;
    ask_early_for(&lts_.first_edge[touched_[listed + 3 * lead]]);
    ask_early_for(lts_.edges_of(touched_[listed + 2 * lead]).data());
    for (const Edge edge : lts_.edges_of(touched_[listed + lead])) ask_early_for(&block_of_[edge.target]);
  }

  // The targets of the state's inert steps must have their parts already.
  Part find_part(State state) {
    words_.clear();
    for (const Edge edge : lts_.edges_of(state)) {
      if (branching_ && edge.action == silent && block_of_[edge.target] == block_of_[state]) {
        words_.push_back(pack(inert, is_touched_[edge.target] ? part_of_[edge.target] : untouched));
      } else {
        words_.push_back(pack(edge.action, block_of_[edge.target]));
      }
    }
    std::sort(words_.begin(), words_.end());
    words_.erase(std::unique(words_.begin(), words_.end()), words_.end());
    if (!words_.empty() && high_half(words_.back()) == inert && low_half(words_.back()) != untouched) {
      // A signature names only earlier parts, so none but the latest can cover this one.
      const Signature latest = parts_.signature(low_half(words_.back()));
      const auto covered = [&](std::uint64_t word) { return std::binary_search(latest.begin(), latest.end(), word); };
      if (std::all_of(words_.begin(), words_.end() - 1, covered)) return low_half(words_.back());
    }
    return parts_.intern(words_);
  }

  // The block's touched states start at this place in `touched_`. Returns where they end.
  std::size_t split(State number, std::size_t listed) {
    check_resources();
    const Block block = blocks_[number];
    const std::span<const State> touched = std::span(touched_).subspan(listed, block.end - block.first_touched);
    parts_.clear();
    for (const State state : touched) {
      prefetch_signatures_after(listed++);
      part_of_[state] = find_part(state);
    }

    sizes_.assign(parts_.size(), 0);
    sizes_[untouched] = block.first_touched - block.begin;
    for (const State state : touched) ++sizes_[part_of_[state]];
    order_parts();
    const Part largest = *std::ranges::max_element(order_, {}, [&](Part part) { return sizes_[part]; });

    next_place_.resize(parts_.size());
    State begin = block.begin;
    for (const Part part : order_) {
      const Block piece{begin, begin + sizes_[part], begin + sizes_[part]};
      next_place_[part] = begin;
      begin = piece.end;
      if (part == largest) {
        blocks_[number] = piece;
      } else if (sizes_[part] > 0) {
        blocks_.push_back(piece);
        origins_.push_back({number, round_});
      }
    }
    for (const State state : touched) put(state, next_place_[part_of_[state]]++);
    return listed;
  }

  // By signature, so that the numbers of the states have no say. The untouched part stays first.
  void order_parts() {
    order_.resize(parts_.size());
    std::iota(order_.begin(), order_.end(), 0);
    std::sort(order_.begin() + 1, order_.end(), [&](Part left, Part right) {
      return std::ranges::lexicographical_compare(parts_.signature(left), parts_.signature(right));
    });
  }

  void move_into_new_blocks(State first_new) {
    states_.clear();
    for (State number = first_new; number < blocks_.size(); ++number) {
      for (const State state : members(blocks_[number].begin, blocks_[number].end)) {
        block_of_[state] = number;
        states_.push_back(state);
      }
    }
    std::sort(states_.begin(), states_.end());
    for (const State state : states_) {
      // Within a new block an inert step does not set its source apart, so no state there may count as untouched.
      if (branching_) touch(state);
      for (const State source : predecessors_.of(state)) touch(source);
    }
  }

  const Lts& lts_;
  bool branching_;
  Predecessors predecessors_, silent_predecessors_;

  std::vector<State> block_of_, members_, place_of_;
  std::vector<Part> part_of_;
  std::vector<bool> is_touched_;
  std::vector<Block> blocks_;
  std::vector<Refinement::Origin> origins_;
  std::vector<State> touched_, touched_blocks_;
  std::uint32_t round_ = 0;

  // Scratch space, kept from block to block.
  Parts parts_;
  std::vector<std::uint64_t> words_;
  std::vector<State> states_, sizes_, next_place_;
  std::vector<Part> order_;
};

}  // namespace

std::uint32_t Refinement::separated_in(State left, State right) const {
  std::uint32_t round = never;
  for (State one = partition.class_of[left], other = partition.class_of[right]; one != other;) {
    State& younger = one > other ? one : other;
    round = origins[younger].round;
    younger = origins[younger].parent;
  }
  return round;
}

Refinement refine(const Lts& lts, Bisimulation kind) { return Refiner(lts, kind).run(); }

}  // namespace ravel::equivalence
