// A program as the rules see it: kernel statements, with every module in place and every name resolved.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "semantics/core/terms/term.hpp"
#include "semantics/core/text/source.hpp"
#include "semantics/esterel/syntax/kernel/operators.hpp"

namespace ravel::esterel {

using SignalId = std::uint32_t;  // in Program::signals
using CellId = std::uint32_t;    // in Program::cells
inline constexpr SignalId no_signal = UINT32_MAX;
inline constexpr SignalId tick_signal = 0;
inline constexpr CellId no_cell = UINT32_MAX;

struct Statement;

struct Expression {
  enum class Kind : std::uint8_t {
    literal,    // `term`
    variable,   // the cell `subject`
    constant,   // the cell `subject`, which the environment fills once
    presence,   // S, of the signal `subject`
    pre,        // pre(S)
    value,      // ?S
    pre_value,  // pre(?S)
    call,       // the host function named `term`
    unary,
    chain,  // operands[0] operators[0] operands[1] ..., from left to right
  };
  Kind kind = Kind::literal;
  const Type* type = nullptr;
  Span where = {};
  Term term = {};
  std::uint32_t subject = 0;
  std::vector<Expression> operands = {};
  std::vector<Operator> operators = {};
};

// A function in `combine`, or one that a renaming may have replaced by an operator.
struct Function {
  Term name = {};
  std::optional<Operator> op = {};
};

// A copy of a module that `run` has made, or the main module.
struct Instance {
  std::string name;
  std::int64_t number = 1;  // among those of the same name
};

// A place for one value.
struct Cell {
  enum class Role : std::uint8_t {
    variable,
    counter,   // of a delay or a `repeat`
    constant,  // that has no value in the program
    emitted,   // a signal's value in this instant, or its Signal::peak
    held,      // its value from before this instant
    pre,       // stands in a state for "it was present"
  };
  Role role;
  std::string name;
  const Type* type;
  Span where;
  std::size_t instance = 0;
  SignalId signal = no_signal;
  const Statement* declaration = nullptr;  // of a variable
  Term unique_name = {};                   // "x", "Cell[2].x", or "x#2" for the second of its name
};

struct Signal {
  enum class Role : std::uint8_t { input, output, inputoutput, sensor, local, trap, tick };
  Role role;
  std::string name;
  Span where = {};
  std::size_t instance = 0;
  const Type* type = nullptr;  // null if pure
  std::optional<Function> combine = {};
  CellId emitted = no_cell, held = no_cell;
  CellId peak = no_cell;          // only if it combines integers: see Combined
  CellId pre = no_cell;           // only if pre(S) occurs
  Term head = {}, constant = {};  // its name as a string and as a constant, for events

  bool has_emitter = false;
  bool value_is_read = false;              // by ?S or pre(?S)
  bool previous_value_is_read = false;     // by pre(?S)
  const Statement* declaration = nullptr;  // of a local one

  std::vector<SignalId> implies = {}, implied_by = {};
  std::vector<std::size_t> exclusions = {};  // in Program::relations

  bool is_input() const { return role == Role::input || role == Role::inputoutput; }
  bool is_supplied() const { return is_input() || role == Role::sensor; }
  bool can_hold_value() const { return type != nullptr && role != Role::sensor; }
  bool is_interface() const { return role <= Role::sensor; }
};

struct Relation {
  bool is_implication;
  std::vector<SignalId> signals;
  Span where;
};

// A `?S` in a statement, which cannot run before the value is final.
struct ValueRead {
  SignalId signal;
  Span where;
};

// A branch of `if` or `present`, or a guard of `watching` or `suspend`.
struct Case {
  Expression test;
  Span where;
  bool immediate = false;
  CellId counter = no_cell;  // the occurrences that a guard still waits for
  std::vector<ValueRead> reads = {};
};

struct Statement {
  enum class Kind : std::uint8_t {
    nothing,
    pause,
    halt,
    exit,
    emit,         // `signal`, with at most one of `values`
    initialise,   // gives `signal` the value that it has until it is emitted
    assign,       // to the one of `cells`
    call,         // sets `cells` to what the host answers to `questions`, applied to them and to `values`
    conditional,  // a part for each case, and a last one for `else`
    present,      // the same
    watching,     // a part for each case, to run when it aborts, and a last one for the body; `cells` count
    suspend,
    sequence,
    parallel,
    loop,
    trap,
    var,     // declares `cells`
    signal,  // declares `signals`
  };
  Kind kind = Kind::nothing;
  bool starts_component = false;  // of a branch of `||`: the machine stores it apart from those before it
  std::uint8_t code = 0;          // of an exit: 2, and 1 more for each trap that it passes
  bool written = false;           // stands in the source as it is, and is no part of a derived statement
  // Statements are numbered in preorder, and those within this one end before `end`.
  std::uint32_t id = 0, end = 0;
  std::vector<Statement*> parts = {};
  std::vector<Case> cases = {};
  SignalId signal = no_signal;
  std::vector<Expression> values = {};
  std::vector<ValueRead> reads = {};
  std::vector<CellId> cells = {};
  std::vector<SignalId> signals = {};
  std::vector<Term> questions = {};
  const Statement* trap = nullptr;  // that an exit leaves
  const Statement* twin = nullptr;  // of a halt: another from which the program goes on alike
  const Statement* parent = nullptr;
  Span where = {};

  const Statement& body() const { return *parts.back(); }
  bool contains(const Statement& other) const { return id <= other.id && other.id < end; }
};

struct Program {
  Program();
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;

  const Type* type(Type::Base base) const { return &types[static_cast<std::size_t>(base)]; }

  // The cell that an `assign` or an `initialise` sets.
  CellId target_of(const Statement& assign) const {
    return assign.cells.empty() ? signals[assign.signal].held : assign.cells.front();
  }
  // "x" in the main module, "Cell.x" in another, and "Cell[2].x" in its second copy.
  std::string qualified_name(std::size_t instance, const std::string& name) const;

  std::deque<Type> types;  // the built-in ones by their Base, and then the host's
  std::vector<Instance> instances;
  std::vector<Signal> signals;  // tick, the main module's interface, and then all that is local
  std::vector<Relation> relations;
  std::vector<Cell> cells;
  std::vector<CellId> constants;  // those without a value that are used
  std::map<std::string, Expression> main_constants;
  std::deque<Statement> statements;
  Statement* root = nullptr;
  std::vector<const Statement*> numbered;  // by Statement::id
  // What the environment supplies beside signals: the types of host functions' results and of procedures' variables.
  std::vector<const Type*> host_results;
  bool calls_functions = false;
  bool calls_impure_functions = false;  // which answer for each place that calls them
};

}  // namespace ravel::esterel
