#include "checker/equivalence/equivalence.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "checker/equivalence/distinguish.hpp"
#include "checker/equivalence/refinement.hpp"
#include "checker/equivalence/silent_cycles.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::equivalence {
namespace {

// Branching bisimilar states have the same traces, so merging them first makes the subset construction smaller.
Bisimulation bisimulation_within(Equivalence equivalence) {
  return equivalence == Equivalence::strong ? Bisimulation::strong : Bisimulation::branching;
}

// A system that is being made smaller, and a second state of interest beside its initial one.
struct Merging {
  Lts lts;
  State other = 0;

  void merge(const Partition& partition, SilentLoops loops) {
    other = partition.class_of[other];
    lts = quotient(lts, partition, loops);
  }
  void prepare_for(Bisimulation kind) {
    if (kind == Bisimulation::branching) merge(silent_components(lts), SilentLoops::drop);
  }
  Partition bisimilar_states(Bisimulation kind) {
    prepare_for(kind);
    return refine(lts, kind).partition;
  }
  void merge(const Partition& partition, Bisimulation kind) {
    merge(partition, kind == Bisimulation::strong ? SilentLoops::keep : SilentLoops::drop);
  }
};

// A trace is easier to read than a formula, but is not worth a long search.
std::optional<TraceDifference> try_for_a_trace(const Merging& both, Bisimulation kind) {
  constexpr std::uint64_t bytes_for_each_state = 256;
  const std::uint64_t bytes = (std::uint64_t{16} << 20U) + bytes_for_each_state * both.lts.size();
  try {
    return find_trace_difference(both.lts, both.lts.initial, both.other, {kind == Bisimulation::branching, bytes});
  } catch (const ResourceExhausted&) {
    return std::nullopt;
  }
}

void explain(Merging both, Bisimulation kind, Comparison& result) {
  result.trace = try_for_a_trace(both, kind);
  if (result.trace) return;
  try {
    both.prepare_for(kind);
    result.formula = distinguish(both.lts, both.lts.initial, both.other, kind);
  } catch (const ResourceExhausted& limit) {
    result.why_unexplained = limit.what();
  }
}

// Visible actions are numbered in the order of their names, and further marks after them.
Lts with_sorted_actions(Lts lts) {
  std::vector<Action> order(lts.alphabet.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<Action> renamed = order;
  const auto key = [&](Action action) {
    return std::pair<bool, std::string_view>(lts.alphabet.is_mark(action), lts.alphabet.name(action));
  };
  std::sort(order.begin() + first_visible, order.end(),
            [&](Action left, Action right) { return key(left) < key(right); });
  Alphabet sorted;
  for (const Action action : std::span(order).subspan(first_visible)) {
    renamed[action] = sorted.adopt(lts.alphabet, action);
  }
  for (Edge& edge : lts.edges) edge.action = renamed[edge.action];
  lts.alphabet = std::move(sorted);
  return lts;
}

class Fnv1a {
 public:
  void add(std::string_view bytes) {
    add(bytes.size());
    for (const char byte : bytes) add_byte(static_cast<unsigned char>(byte));
  }
  void add(std::uint64_t word) {
    for (unsigned shift = 0; shift < 64; shift += 8) add_byte(word >> shift & 0xFFU);
  }
  std::string text() const { return fmt::format("{:016x}", value_); }

 private:
  void add_byte(std::uint64_t byte) { value_ = (value_ ^ byte) * 0x100000001B3ULL; }

  std::uint64_t value_ = 0xCBF29CE484222325ULL;
};

}  // namespace

Comparison compare(const Lts& left, const Lts& right, Equivalence equivalence, std::uint64_t max_bytes) {
  const Bisimulation kind = bisimulation_within(equivalence);
  Merging both{side_by_side(left, right), left.size() + right.initial};
  const Partition classes = both.bisimilar_states(kind);
  if (classes.class_of[both.lts.initial] == classes.class_of[both.other]) return {.equivalent = true};
  both.merge(classes, kind);
  Comparison result{.alphabet = both.lts.alphabet};
  if (equivalence == Equivalence::trace) {
    result.trace = find_trace_difference(both.lts, both.lts.initial, both.other, {true, max_bytes});
    result.equivalent = !result.trace;
  } else {
    explain(std::move(both), kind, result);
  }
  return result;
}

Lts minimise(const Lts& lts, Equivalence equivalence, std::uint64_t max_bytes) {
  const Bisimulation kind = bisimulation_within(equivalence);
  Merging merging{lts};
  merging.merge(merging.bisimilar_states(kind), kind);
  if (equivalence != Equivalence::trace) return reachable_part(merging.lts);
  return minimise(determinise(merging.lts, {true, max_bytes}), Equivalence::strong);
}

std::string digest(const Lts& minimal) {
  const Lts sorted = with_sorted_actions(minimal);
  const Lts canonical = quotient(sorted, refine(sorted, Bisimulation::strong).partition, SilentLoops::keep);
  Fnv1a hash;
  hash.add(canonical.initial);
  for (State state = 0; state < canonical.size(); ++state) {
    hash.add(canonical.edges_of(state).size());
    for (const Edge edge : canonical.edges_of(state)) {
      const bool is_named = edge.action >= first_visible;
      hash.add(is_named ? first_visible + (canonical.alphabet.is_mark(edge.action) ? 1 : 0) : edge.action);
      if (is_named) hash.add(canonical.alphabet.name(edge.action));
      hash.add(edge.target);
    }
  }
  return hash.text();
}

std::string digest(std::span<const std::string> texts) {
  Fnv1a hash;
  for (const std::string& text : texts) hash.add(text);
  return hash.text();
}

}  // namespace ravel::equivalence
