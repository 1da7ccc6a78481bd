#include "explorer/search/hunting/alignment.hpp"

#include <algorithm>
#include <utility>

namespace ravel {
namespace {

// The fewest components to skip on each side, so that both go on alike or both end.
std::pair<std::size_t, std::size_t> gap_between(TermSpan before, TermSpan after) {
  constexpr std::size_t widest_gap = 6;
  // Among equal neighbours, a change of one would look like a shift of all.
  if (before.size() == after.size() && before.size() > 1 && before[1] == after[1]) return {1, 1};
  for (std::size_t both = 1; both <= widest_gap; ++both) {
    for (std::size_t turn = 0; turn <= both; ++turn) {
      // From the middle outwards, since a change is likelier than a coming and a going.
      const std::size_t old = turn % 2 == 0 ? both / 2 - turn / 2 : both / 2 + (turn + 1) / 2;
      const std::size_t fresh = both - old;
      if (old > before.size() || fresh > after.size()) continue;
      const TermSpan old_rest = before.subspan(old);
      const TermSpan fresh_rest = after.subspan(fresh);
      if (old_rest.empty() && fresh_rest.empty()) return {old, fresh};
      if (!old_rest.empty() && !fresh_rest.empty() && old_rest[0] == fresh_rest[0]) return {old, fresh};
    }
  }
  return {std::min<std::size_t>(before.size(), 1), 1};
}

// Shallow likeness: the same kind of thing, with many of the same parts.
std::size_t likeness(Term one, Term other) {
  if (!one.is_application() || !other.is(one.head())) return 0;
  std::size_t same = 1;
  for (std::size_t index = 0; index < std::min(one.size(), other.size()); ++index) {
    same += one[index] == other[index] ? 1 : 0;
  }
  return same;
}

void add_bulk(Term before, Term after, std::size_t& visits_left, std::size_t& words) {
  constexpr std::size_t ordinary_width = 16;
  if (before == after || visits_left == 0) return;
  --visits_left;
  const std::size_t width = after.is_string() ? after.as_string().size() / sizeof(Term) : after.size();
  if (width > ordinary_width) words += width;
  for (std::size_t index = 0; index < std::min(after.size(), 4 * ordinary_width); ++index) {
    if (after[index].is_integer()) continue;
    add_bulk(index < before.size() ? before[index] : Term(), after[index], visits_left, words);
  }
}

}  // namespace

void align(TermSpan before, TermSpan after, std::vector<Slot>& origins) {
  origins.assign(after.size(), no_slot);
  for (std::size_t old = 0, fresh = 0; fresh < after.size();) {
    if (old < before.size() && before[old] == after[fresh]) {
      origins[fresh++] = static_cast<Slot>(old++);
      continue;
    }
    const auto [old_gap, fresh_gap] = gap_between(before.subspan(old), after.subspan(fresh));
    const std::size_t old_end = old + old_gap;
    const std::size_t fresh_end = fresh + fresh_gap;
    while (old < old_end && fresh < fresh_end) {
      const std::size_t here = likeness(before[old], after[fresh]);
      if (old_end - old > fresh_end - fresh && likeness(before[old + 1], after[fresh]) > here) {
        ++old;
      } else if (old_end - old < fresh_end - fresh && likeness(before[old], after[fresh + 1]) > here) {
        ++fresh;
      } else {
        origins[fresh++] = static_cast<Slot>(old++);
      }
    }
    old = old_end;
    fresh = fresh_end;
  }
}

std::size_t bulk_of_difference(Term before, Term after) {
  std::size_t visits_left = 64;
  std::size_t words = 0;
  add_bulk(before, after, visits_left, words);
  return words;
}

}  // namespace ravel
