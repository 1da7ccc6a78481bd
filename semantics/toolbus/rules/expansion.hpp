// The action prefix form (5.4) of a control point. It reads no variable, so it is made once for each point.
#pragma once

#include <optional>
#include <vector>

#include "semantics/core/model/step.hpp"
#include "semantics/toolbus/rules/unfolding.hpp"

namespace ravel::toolbus {

struct Range {
  Index begin, end;
  bool contains(Index index) const { return begin <= index && index < end; }
};

// One summand: premises, an atom, and what follows it.
struct Alternative {
  enum class Kind : std::uint8_t {
    atom,
    open_call,     // through a variable that has not been read yet
    missing_call,  // through a variable that names no process
    faulty_call,
  };
  Kind kind;
  const Node* node;
  Term site;  // the node in its frame
  Locals locals;
  std::vector<Premise> premises;
  Transfer next;
  RuleSet rules = 0;
  std::vector<Range> outranked_by = {};  // the alternatives that a biased choice prefers to this one
  std::vector<Range> beside = {};        // those that stay on offer when this one is taken
  bool is_guarded_by_time = false;       // a condition reads current-time
  bool is_timed_by_clock = false;        // the amount of a timer does
  bool may_be_retimed = false;           // another branch may change such an amount while the atom is on offer
  std::optional<Fault> fault = {};
};

struct Point {
  std::vector<Cell> layout;
  std::vector<Alternative> alternatives;
  std::vector<Cell> registers;  // what each one holds
  bool has_open_calls = false;
  bool has_timers = false;
  bool is_surely_live = false;  // whatever the variables hold, some alternative is not ruled out for good
};

// [expand] Calls go to the definitions of `script`. `names` has pairs of a site and the string that it calls.
Point expand(const Program& program, Term control, const Script& script, TermSpan names);

}  // namespace ravel::toolbus
