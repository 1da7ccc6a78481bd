#include "semantics/esterel/rules/causal_loop.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "semantics/esterel/rules/front.hpp"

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

// The point that holds an emission back most directly.
std::size_t point_before(const Statement& emission, const std::vector<ExecutionPoint>& points) {
  const auto closeness = [&](const ExecutionPoint& point) {
    const Statement* through = passage(*point.statement, emission);
    return through == nullptr ? 0 : through->id + 1;
  };
  return std::ranges::max_element(points, {}, closeness) - points.begin();
}

// Of the emissions that a point waits for, one behind a point that is already `on_path` is best: it closes the cycle.
Dependency dependency_of(const ExecutionPoint& point, const std::vector<ExecutionPoint>& points,
                         const std::multimap<SignalId, const Statement*>& emissions,
                         const std::map<std::size_t, std::size_t>& on_path) {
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

Fault causal_loop(const Semantics& semantics, const Resumption& resumption, const Memory& memory,
                  std::span<const Statement* const> emissions) {
  const std::vector<ExecutionPoint> points = front(semantics, resumption, memory).points;
  std::multimap<SignalId, const Statement*> by_signal;
  for (const Statement* emission : emissions) by_signal.emplace(emission->signal, emission);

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
    return (read.of_value ? "?" : "") + semantics.program.signals[read.signal].name;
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
         fmt::format("this emission of {} waits for the {} of {}{}", semantics.program.signals[link.read.signal].name,
                     next.of_value ? "read" : "test", subject(next), is_last ? " above" : "")});
  }
  return fault;
}

}  // namespace ravel::esterel
