// The machine works out an instant as the rules do, but in place: on the flat tables of a Record, in passes that take
// many steps, and with a state that lists only where threads have stopped.
#pragma once

#include <cstdint>
#include <vector>

#include "semantics/esterel/rules/record.hpp"

namespace ravel::esterel::machine {

// The paper's closures need no memories of their own: each declaration has its cells here, and clears them on entry.
using Memory = Record;

// What the machine stores.
struct Plan {
  std::vector<std::uint8_t> is_kept;    // by cell: states keep its value
  std::vector<std::uint8_t> is_traced;  // by cell: Record::written lists it
  std::vector<std::uint32_t> places;    // by statement: the number that states have for a pause or a halt
  std::vector<SignalId> remembered;     // the global signals of which a state keeps something
  std::vector<CellId> constants;
  bool minds_order = false;  // the order of emissions shows, in calls of the host or in rounding
};

struct Setup : Semantics {
  const Plan& plan;
};

// The paper's sig_presence, for a signal expression. If the result is unknown, `undecided` may have been set to an
// input that would help.
inline Truth presence(const Expression& test, const std::uint8_t* signals, Causality causality, SignalId& undecided) {
  if (test.kind == Expression::Kind::presence) {
    const std::uint8_t known = signals[test.subject];
    if (causality == Causality::potential && (known & status::settled) == 0) return Truth::unknown;
    if ((known & (status::present | status::announced)) != 0) return Truth::yes;
    if ((known & status::withheld) != 0) return (known & status::settled) != 0 ? Truth::no : Truth::unknown;
    if (undecided == no_signal) undecided = test.subject;
    return Truth::unknown;
  }
  if (test.kind == Expression::Kind::pre) {
    return (signals[test.subject] & status::was_present) != 0 ? Truth::yes : Truth::no;
  }
  if (test.kind == Expression::Kind::unary) {
    const Truth operand = presence(test.operands.front(), signals, causality, undecided);
    return operand == Truth::unknown ? operand : operand == Truth::yes ? Truth::no : Truth::yes;
  }
  const bool is_conjunction = test.operators.front() == Operator::conjunction;
  const Truth decisive = is_conjunction ? Truth::no : Truth::yes;
  const SignalId before = undecided;
  Truth result = is_conjunction ? Truth::yes : Truth::no;
  for (const Expression& operand : test.operands) {
    const Truth truth = presence(operand, signals, causality, undecided);
    if (truth == Truth::unknown) result = truth;
    if (truth != decisive) continue;
    undecided = before;
    return truth;
  }
  return result;
}

// A value is read only once it is final, under either notion of causality.
inline bool is_readable(const ValueRead& read, const Memory& memory) {
  return memory.has(read.signal, status::settled) && !memory.has(read.signal, status::clashed);
}

}  // namespace ravel::esterel::machine
