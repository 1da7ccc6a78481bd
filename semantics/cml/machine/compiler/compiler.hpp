// Checks scopes and turns the tree into code. Its parts are expressions.cpp, functions.cpp, patterns.cpp,
// declarations.cpp and compiler.cpp.
#pragma once

#include <deque>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "semantics/cml/machine/compiler/builder.hpp"
#include "semantics/cml/machine/compiler/scope.hpp"
#include "semantics/cml/rules/rule_names.hpp"

namespace ravel::cml {

// Feed it the library and then the program, and take the result. It reports all the errors that it can.
class Compiler {
 public:
  Compiler(Diagnostics& diagnostics, const std::vector<std::string>& arguments, std::vector<Span> large_integers);

  void add_library(const Declarations& library);
  Program finish_standard(const Declarations& program) &&;
  Program finish_mini(const Expression& program) &&;

 private:
  // The register that an expression's value goes to, or this, if it is the value of the function.
  static constexpr Register tail = no_register;

  // What a recursive group of functions, or a single one, captures.
  using Captures = std::vector<Variable>;

  // Among the functions that a `fn` calls, the one that a thread which runs it is best named after.
  struct Namesake {
    std::string name = {};
    Variable variable = {};  // if only the closure can tell which function it is
  };

  struct OpenFunction {
    Builder builder;
    Captures* captures;
    Namesake namesake = {};
  };

  // What the library's notes say of a function, and the constant functions that it names.
  struct Notes {
    std::vector<FunctionId> uses;
    std::vector<Span> statements;
    std::vector<std::string> assumptions;
    bool reads_thread_names = false;
    bool reads_thread_order = false;
    int other_uses_of_shutdown = 0;  // than calls with the constant success or failure
  };

  struct Bound {
    Identifier name;
    Operand operand;
  };
  using BoundNames = std::vector<Bound>;

  // compiler.cpp
  Builder& builder() { return open_.back().builder; }
  std::size_t depth() const { return open_.size() - 1; }
  void emit(Instruction instruction, Span span = {});
  Operand compute(Instruction instruction, Span span = {});
  void mark(RuleName rule, Span span);
  void call_main_if_idle(const Declarations& program);
  void warn_if_idle();
  std::vector<FunctionId> used_by(std::vector<FunctionId> functions) const;
  void gather_notes();
  void decide_on_large_integers(const std::vector<FunctionId>& live);
  Program finish();

  // expressions.cpp
  Operand value(const Expression& expression);
  void deliver(const Expression& expression, Register target);
  void deliver(Operand operand, Register target, Span span);
  Operand checked_constant(Term constant, Span span);
  Operand named(const Identifier& name);
  Operand construction(Symbol constructor, std::span<const Operand> parts);
  Operand record(const Expression& expression);
  Operand list(const Expression& expression);
  void conditional(const Expression& expression, Register target);
  void let(const Expression& expression, Register target);
  void handle(const Expression& expression, Register target);
  void call(const Expression& expression, Register target);
  std::optional<Meaning> direct_callee(const Expression& callee) const;
  Operand apply_directly(const Meaning& meaning, const Expression& argument, Span span);
  Operand apply_directly(const Meaning& meaning, Operand argument, Span span);
  Operand operate(const Meaning& meaning, std::span<const Operand> operands, Span span);
  void take_note(const Meaning& note, const Expression& argument);

  // functions.cpp
  Operand fetch(const Variable& variable);
  FunctionId reserve_function(std::string name);
  void define_function(FunctionId id, Captures& captures, const std::function<void()>& body);
  Operand closure(FunctionId id, const Captures& captures);
  Operand anonymous_function(const Expression& expression, const std::string& name);
  Operand as_function(const Meaning& meaning, const std::string& name);
  void curried(const std::vector<Clause>& clauses, std::vector<Variable> arguments, const std::string& name);
  void recursive_functions(const std::vector<FunctionBinding>& group);
  void consider_main(const Identifier& name, const Meaning& function);
  void consider_callee(const Expression& callee, Span call);
  bool is_shutdown(const Meaning* meaning) const;

  // patterns.cpp
  void match_clauses(const std::vector<Clause>& clauses, std::span<const Operand> subjects, Register target,
                     const std::function<void()>& otherwise);
  void match_or_raise(const Pattern& pattern, Operand subject, BoundNames& bound);
  bool is_variable(const Pattern& pattern) const;
  void fail_to_match(std::string_view exception, Operand subject, Span span);
  void match(const Pattern& pattern, Operand subject, JumpLabel failure, BoundNames& bound);
  void match_name(const Pattern& pattern, Operand subject, JumpLabel failure, BoundNames& bound);
  void match_construction(const Pattern& pattern, Operand subject, JumpLabel failure, BoundNames& bound);
  void match_list(const Pattern& pattern, Operand subject, JumpLabel failure, BoundNames& bound);
  void match_vector(const Pattern& pattern, Operand subject, JumpLabel failure, BoundNames& bound);
  void match_alternatives(const Pattern& pattern, Operand subject, JumpLabel failure, BoundNames& bound);
  void test_constructor(const Meaning& constructor, Operand subject, JumpLabel failure);
  void bind(const BoundNames& bound, Strength strength);
  void label(Operand operand, const std::string& name, Strength strength);

  // declarations.cpp
  void declare(const Declarations& declarations);
  void declare(const Declaration& declaration);
  void declare_values(const std::vector<ValueBinding>& bindings);
  std::optional<Meaning> known_meaning(const ValueBinding& binding);
  void publish(const ValueBinding& binding, std::span<const Bound> bound);
  void declare_datatype(const DatatypeBinding& datatype);
  void declare_exception(const ConstructorBinding& exception);
  void declare_structure(const StructureBinding& binding, Environment& out);
  void open(const Identifier& name);

  Diagnostics& diagnostics_;
  Scope scope_;
  Program program_;
  std::deque<OpenFunction> open_;
  std::vector<Notes> notes_;          // by function
  Term arguments_;                    // of the command line, as a list
  std::vector<Span> large_integers_;  // the places that name IntInf or LargeInt, or write such a number
  bool in_library_ = true;
  bool at_top_level_ = true;
  bool is_idle_ = true;         // so far the top level has called nothing that could take a step
  std::string structure_path_;  // "A.B."
  std::int64_t exceptions_ = 0;
  std::optional<std::pair<Identifier, Meaning>> unused_main_;
};

// The structure Prim, which only the library sees.
Structure primitive_structure(const std::vector<std::string>& arguments);

}  // namespace ravel::cml
