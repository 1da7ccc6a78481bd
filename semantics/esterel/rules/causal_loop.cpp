#include "semantics/esterel/rules/causal_loop.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace ravel::esterel {
namespace {

// A read waits for an emission, which lies behind another point of execution.
struct Dependency {
  BlockedRead read;
  const Statement* emission;
  std::size_t behind;
};

// The innermost statement in which control can flow from `point` to `emission` within an instant; null if none.
const Statement* passage(const Statement& point, const Statement& emission) {
  if (point.contains(emission)) return &point;
  bool met = false;
  for (const Statement* outer = point.parent; outer != nullptr; outer = outer->parent) {
    if (!outer->contains(emission)) continue;
    const bool follows = !met && outer->kind == Statement::Kind::sequence && point.id < emission.id;
    if (follows || outer->kind == Statement::Kind::loop) return outer;
    met = true;
  }
  return nullptr;
}

using Emissions = std::multimap<SignalId, const Statement*>;

// How directly a point holds an emission back. 0 if it does not.
std::uint32_t closeness(const ExecutionPoint& point, const Statement& emission) {
  const Statement* through = passage(*point.statement, emission);
  return through == nullptr ? 0 : through->id + 1;
}

// The point that holds an emission back most directly.
std::size_t point_before(const Statement& emission, const std::vector<ExecutionPoint>& points) {
  const auto how_close = [&](const ExecutionPoint& point) { return closeness(point, emission); };
  return std::ranges::max_element(points, {}, how_close) - points.begin();
}

// Leaves the points that would wait even if the threads that have failed went on, with the reads and the emissions that
// make them wait. A read of a value waits as long as one emission does, and a constructive test as long as all do.
void drop_what_waits_for_a_failure(Causality causality, std::vector<ExecutionPoint>& points, Emissions& emissions) {
  const Emissions all = emissions;
  std::map<const Statement*, std::uint32_t> closest;
  for (const auto& [signal, emission] : all) {
    closest[emission] = closeness(points[point_before(*emission, points)], *emission);
  }
  const auto may_come = [&](const Emissions::value_type& each) {
    return std::ranges::none_of(
        points, [&](const ExecutionPoint& point) { return closeness(point, *each.second) == closest[each.second]; });
  };
  const auto may_be_answered = [&](const BlockedRead& read) {
    const std::size_t waiting = emissions.count(read.signal);
    return waiting == 0 || (!read.of_value && causality == Causality::constructive && waiting < all.count(read.signal));
  };
  const auto may_move = [&](const ExecutionPoint& point) {
    const bool reads_values = point.blocked_on.empty() || point.blocked_on.front().of_value;
    return reads_values ? std::ranges::all_of(point.blocked_on, may_be_answered)
                        : std::ranges::any_of(point.blocked_on, may_be_answered);
  };
  while (std::erase_if(points, may_move) != 0) std::erase_if(emissions, may_come);
}

// Of the emissions that a point waits for, one behind a point that is already `on_path` is best: it closes the cycle.
Dependency dependency_of(const ExecutionPoint& point, const std::vector<ExecutionPoint>& points,
                         const Emissions& emissions, const std::map<std::size_t, std::size_t>& on_path) {
  std::optional<Dependency> first;
  for (const BlockedRead& read : point.blocked_on) {
    for (auto [each, end] = emissions.equal_range(read.signal); each != end; ++each) {
      const Dependency found{read, each->second, point_before(*each->second, points)};
      if (on_path.contains(found.behind)) return found;
      if (!first) first = found;
    }
  }
  return first.value();  // a signal is unsettled only while it has an emission
}

}  // namespace

std::optional<Fault> causal_loop(const Program& program, Causality causality, std::vector<ExecutionPoint> points,
                                 std::span<const Statement* const> emissions) {
  const auto is_blocked = [](const ExecutionPoint& point) { return !point.blocked_on.empty(); };
  if (std::ranges::none_of(points, is_blocked)) return std::nullopt;
  Emissions by_signal;
  for (const Statement* emission : emissions) by_signal.emplace(emission->signal, emission);
  drop_what_waits_for_a_failure(causality, points, by_signal);
  if (points.empty()) return std::nullopt;

  std::vector<Dependency> path;
  std::map<std::size_t, std::size_t> on_path;
  std::size_t point = 0;
  while (on_path.emplace(point, path.size()).second) {
    path.push_back(dependency_of(points[point], points, by_signal, on_path));
    point = path.back().behind;
  }
  const std::span cycle = std::span(path).subspan(on_path[point]);

  Fault fault{Fault::Kind::causality, "causal loop: ", cycle.front().read.where};
  const auto subject = [&](const BlockedRead& read) {
    return (read.of_value ? "?" : "") + program.signals[read.signal].name;
  };
  for (const Dependency& link : cycle) {
    const bool is_last = &link == &cycle.back();
    const BlockedRead& next = (is_last ? cycle.front() : (&link)[1]).read;
    fault.message += &link == &cycle.front() ? subject(link.read) + " depends on " : ", which depends on ";
    fault.message += cycle.size() == 1 ? "itself" : subject(next);
    fault.explanation.push_back(
        {link.read.where, fmt::format("this {} of {} waits for the emission below",
                                      link.read.of_value ? "read" : "test", subject(link.read))});
    fault.explanation.push_back(
        {link.emission->where,
         fmt::format("this emission of {} waits for the {} of {}{}", program.signals[link.read.signal].name,
                     next.of_value ? "read" : "test", subject(next), is_last ? " above" : "")});
  }
  return fault;
}

}  // namespace ravel::esterel
