// Esterel v5 as it is written.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "semantics/core/text/source.hpp"
#include "semantics/esterel/syntax/kernel/operators.hpp"

namespace ravel::esterel::syntax {

// A data expression or a signal expression: only the place where it stands tells `A and B` of one from the other.
struct Expression {
  enum class Kind : std::uint8_t {
    integer,
    single,  // 1.5f
    real,
    string,
    boolean,
    name,
    pre,         // pre(S)
    value,       // ?S
    pre_value,   // pre(?S)
    trap_value,  // ??T
    call,
    unary,
    chain,  // operands[0] operators[0] operands[1] ..., from left to right
  };
  Kind kind = Kind::name;
  Span where = {};
  Name name = {};  // or the text of a literal
  std::vector<Expression> operands = {};
  std::vector<Operator> operators = {};
};

// What a `combine` or a renaming names: a function or an operator.
struct Callee {
  Name name;
  std::optional<Operator> op = {};
};

// A signal, sensor, trap, variable or constant.
struct Declared {
  Name name;
  std::optional<Expression> initial = {};
  std::optional<Name> type = {};
  std::optional<Callee> combine = {};
};

// A call of a procedure, or the start of a task.
struct Invocation {
  Name name = {};
  std::vector<Name> references = {};
  std::vector<Expression> arguments = {};
};

enum class Entity : std::uint8_t { type, constant, function, procedure, task, signal };
inline constexpr std::array<std::string_view, 6> entity_names = {"type",      "constant", "function",
                                                                 "procedure", "task",     "signal"};

struct Renaming {
  Entity entity;
  Callee actual;
  std::optional<Expression> value;  // the actual of a constant
  Name formal;
};

struct Statement;

// A branch of `if` or `present`, a delay with its `do`, a trap handler, or a case of `exec`.
struct Case {
  Span where = {};
  Expression test = {};
  bool immediate = false;
  std::optional<Expression> count = {};
  Invocation task = {};
  std::vector<Statement> body;  // none or one
};

struct Statement {
  enum class Kind : std::uint8_t {
    nothing,
    pause,
    halt,
    emit,
    sustain,
    assign,
    call,
    exit,
    sequence,
    parallel,
    loop,
    loop_each,
    repeat,
    positive_repeat,
    present,
    conditional,
    abort,  // also `do ... watching`
    weak_abort,
    upto,
    await,
    every,
    suspend,
    trap,
    var,
    signal,
    exec,
    run,
  };
  Kind kind = Kind::nothing;
  Span where = {};
  Invocation subject = {};            // the signal, variable, trap, procedure or module, and the value or count
  std::vector<Statement> parts = {};  // the body or bodies; of a test, its `else`
  std::vector<Case> cases = {};
  std::vector<Declared> declared = {};
  std::vector<Renaming> renamings = {};
  std::string instance = {};  // of `run Instance / Module`
};

struct Declaration {
  enum class Kind : std::uint8_t { type, constant, function, procedure, task, input, output, inputoutput, sensor };
  Kind kind;
  Declared declared;  // the type of a function is its result's
  std::vector<Name> references = {};
  std::vector<Name> parameters = {};
};

struct Relation {
  bool is_implication = false;
  std::vector<Name> signals = {};
  Span where = {};
};

struct Module {
  Name name;
  std::vector<Declaration> declarations = {};
  std::vector<Relation> relations = {};
  Statement body = {};
};

}  // namespace ravel::esterel::syntax
