// A program with its names resolved: instructions over the registers of a function's frame.
//
// Jumps go only forwards.
#pragma once

#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "semantics/cml/rules/heap.hpp"
#include "semantics/cml/rules/primitives.hpp"
#include "semantics/core/terms/term.hpp"
#include "semantics/core/text/source.hpp"

namespace ravel::cml {

using Register = std::uint32_t;
inline constexpr Register argument_register = 0;
inline constexpr Register closure_register = 1;
inline constexpr Register no_register = UINT32_MAX;

using FunctionId = std::uint32_t;
// An index into Program::code. 0 is nowhere.
using Address = Site;

struct Operand {
  Term constant;
  Register place = no_register;  // if it is no constant

  static Operand in(Register place) { return {{}, place}; }
  friend bool operator==(const Operand&, const Operand&) = default;
};

// `a` and `b` are the first two operands.
enum class Op : std::uint8_t {
  move,       // a
  construct,  // the application of `datum` to the operands
  record,     // the record with the labels `datum`
  part,       // argument number `index` of a
  element,    // component number `index` of a, which must be a tuple of size `datum`
  field,      // the field `datum` of a
  closure,    // the function `index`, capturing the operands
  sibling,    // the function `index`, capturing what the closure a does
  primitive,
  jump,         // to `index`
  jump_unless,  // a is true
  jump_unless_equal,
  jump_unless_made_by,  // a has the head `datum`
  call,                 // a b
  tail_call,
  give_back,  // a
  raise,      // a, from the place b if it is being raised again
  handle,     // receives an exception, and in the next register the place that raised it
  stuck,      // on a, which is not what `datum` says
  rule,       // the rule `index` applies here
  label,      // calls a `datum`, if it is the thread's own and has no better label than one of strength `index`
  publish,    // a is the top-level variable `datum`
  make,       // a new name of sort a, holding b
  self,       // the thread's name
  access,     // the request b to the cell a
  run,        // RunCML.doit a
  effect,     // stops for the action `datum`, on the operands
};

struct Instruction {
  Op op;
  Register target = no_register;
  boost::container::small_vector<Operand, 2> operands = {};
  std::uint32_t index = 0;
  Term datum = {};
  const Primitive* primitive = nullptr;
  Address handler = 0;
  FunctionId function = 0;
  Span span = {};  // nowhere in the library

  bool goes_on() const {
    return op != Op::jump && op != Op::tail_call && op != Op::give_back && op != Op::raise && op != Op::stuck;
  }
  bool can_stop() const { return op == Op::call || op == Op::rule || op >= Op::access; }
  bool jumps() const { return op >= Op::jump && op <= Op::jump_unless_made_by; }
};

struct Function {
  std::string name;  // of a `fn`: the function that it runs, if any
  Span span = {};    // of a `fn`, or of all the clauses of a `fun`
  bool is_users = false;
  bool is_reachable = false;  // from the user's code
  bool is_recursive = false;
  bool takes_pair = false;
  std::optional<FunctionId> enclosing = {};
  std::optional<std::uint32_t> runs_capture = {};  // a `fn` that runs a function which it has captured
  Address entry = 0;
  std::uint32_t registers = 2;
  std::vector<std::pair<std::uint32_t, Register>> captures = {};  // where each captured value is put on entry
  std::map<Register, std::string> variables = {};
};

struct Program {
  std::vector<Instruction> code{Instruction{Op::stuck}};
  std::vector<Function> functions;
  Term main;  // the closure that is the whole program
  bool has_large_integers = false;
  bool reads_thread_names = false;
  bool reads_thread_order = false;
  bool has_other_statuses = false;  // RunCML.shutdown may be given more than the constants success and failure
  std::set<std::string> published;  // the top-level variables that may be refs
  std::set<std::string, std::less<>> constants;
  std::set<std::string> assumptions;
  std::vector<Span> statements;
  std::vector<Span> unused_statements;  // in functions that the top level does not lead to

  const Function& function_of(Term closure) const {
    return functions[static_cast<FunctionId>(closure[0].as_integer())];
  }
};

}  // namespace ravel::cml
