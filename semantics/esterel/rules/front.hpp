// The observation functions `front` and `show_xpans`.
#pragma once

#include <functional>
#include <vector>

#include "semantics/esterel/rules/memory.hpp"

namespace ravel::esterel {

// A read that the discipline of the signal memory forbids as yet.
struct BlockedRead {
  SignalId signal;
  Span where;
  bool of_value;
};

// A statement that is to take the next elementary step of its thread.
struct ExecutionPoint {
  const Statement* statement;
  Span where;
  std::vector<BlockedRead> blocked_on = {};  // empty if it can run, or has failed
  bool has_failed = false;
};

// The paper's triple. Its first two sets are `points`.
struct Front {
  std::vector<ExecutionPoint> points;
  std::vector<Span> suspended;
};

// What some memory says of the signals.
struct SignalKnowledge {
  std::function<bool(const ValueRead&)> is_readable;
  std::function<Truth(const Expression&)> presence;
};

// The point at an action, or at the case `index` of a test.
ExecutionPoint point_at(const Statement& statement, std::size_t index, const SignalKnowledge& known);

// Of a program in which every thread stands before an elementary step, or has stopped.
Front front(const Context& context, Stat program);

// Of what `expand` gave: the signal expressions on which it has raised a guard.
std::vector<Span> show_xpans(const Program& program, Stat next);

// The parts of `stat` that control has come to in this instant, and which it may not have left.
Stat::Parts reached_parts(const Program& program, Stat stat);

}  // namespace ravel::esterel
