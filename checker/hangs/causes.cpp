#include "checker/hangs/causes.hpp"

#include <algorithm>

#include "checker/liveness/sccs.hpp"

namespace ravel {
namespace {

using WaitLists = std::vector<std::vector<std::uint32_t>>;
constexpr std::uint32_t no_waiter = UINT32_MAX;

// A held fork could be put down by either neighbour, but one of them waits for nothing but this fork. So the fork is
// taken to wait for the other.
WaitLists likely_waits(std::span<const Stuck> stuck) {
  WaitLists waits;
  for (std::uint32_t index = 0; index < stuck.size(); ++index) {
    const auto waits_only_for_this = [&](std::uint32_t other) {
      return stuck[other].waits_for.size() == 1 && stuck[other].waits_for[0] == index;
    };
    waits.push_back(stuck[index].waits_for);
    if (!std::ranges::all_of(waits.back(), waits_only_for_this)) std::erase_if(waits.back(), waits_only_for_this);
  }
  return waits;
}

// A shortest one; empty if `start` is on none.
std::vector<std::uint32_t> cycle_through(std::uint32_t start, const WaitLists& waits) {
  if (waits[start].empty()) return {};
  std::vector<std::uint32_t> parents(waits.size(), no_waiter);
  std::vector<std::uint32_t> queue{start};
  for (std::size_t next = 0; parents[start] == no_waiter; ++next) {
    for (const std::uint32_t other : waits[queue[next]]) {
      if (parents[other] != no_waiter) continue;
      parents[other] = queue[next];
      queue.push_back(other);
    }
  }
  std::vector<std::uint32_t> cycle;
  for (std::uint32_t each = parents[start]; each != start; each = parents[each]) cycle.push_back(each);
  cycle.push_back(start);
  std::ranges::reverse(cycle);
  return cycle;
}

void add_followers(Cause& cause, const WaitLists& waited_for_by) {
  std::vector<bool> is_listed(waited_for_by.size());
  std::vector<std::uint32_t> queue = cause.knot;
  for (const std::uint32_t member : queue) is_listed[member] = true;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const std::uint32_t waiter : waited_for_by[queue[next]]) {
      if (is_listed[waiter]) continue;
      is_listed[waiter] = true;
      cause.followers.push_back({waiter, queue[next]});
      queue.push_back(waiter);
    }
  }
}

}  // namespace

std::vector<Cause> find_causes(std::span<const Stuck> stuck) {
  const WaitLists waits = likely_waits(stuck);
  WaitLists waited_for_by(stuck.size());
  for (std::uint32_t index = 0; index < stuck.size(); ++index) {
    for (const std::uint32_t other : waits[index]) waited_for_by[other].push_back(index);
  }
  const Sccs sccs(static_cast<Sccs::Vertex>(stuck.size()), [&](Sccs::Vertex source, std::vector<Sccs::Vertex>& out) {
    out.insert(out.end(), waits[source].begin(), waits[source].end());
  });
  const auto comes_first = [&](std::uint32_t one, std::uint32_t other) {
    return std::tie(stuck[one].ties->places, one) < std::tie(stuck[other].ties->places, other);
  };
  std::vector<Cause> causes;
  for (std::uint32_t scc = 0; scc < sccs.count(); ++scc) {
    const auto waits_outside = [&](std::uint32_t member) {
      return std::ranges::any_of(waits[member], [&](std::uint32_t other) { return sccs.of(other) != scc; });
    };
    if (std::ranges::any_of(sccs.members(scc), waits_outside)) continue;
    const std::uint32_t first = std::ranges::min(sccs.members(scc), comes_first);
    Cause cause{cycle_through(first, waits)};
    cause.is_a_cycle = !cause.knot.empty();
    if (!cause.is_a_cycle) cause.knot = {first};
    add_followers(cause, waited_for_by);
    causes.push_back(std::move(cause));
  }
  std::ranges::sort(causes, comes_first, [](const Cause& cause) { return cause.knot[0]; });
  return causes;
}

std::vector<Stuck> restricted(std::span<const Stuck> stuck, const std::vector<bool>& is_wanted) {
  std::vector<std::uint32_t> new_index(stuck.size(), no_waiter);
  std::vector<Stuck> kept;
  for (std::size_t index = 0; index < stuck.size(); ++index) {
    if (!is_wanted[index]) continue;
    new_index[index] = static_cast<std::uint32_t>(kept.size());
    kept.push_back(stuck[index]);
  }
  for (Stuck& each : kept) {
    for (std::uint32_t& other : each.waits_for) other = new_index[other];
    std::erase(each.waits_for, no_waiter);
  }
  return kept;
}

}  // namespace ravel
