#include "semantics/cml/machine/compiler/compiler.hpp"

#include <algorithm>

#include "semantics/cml/syntax/values.hpp"
#include "semantics/core/terms/lists.hpp"

namespace ravel::cml {
namespace {

// Whether a top-level declaration is there for what it does, as `val _ = RunCML.doit (main, NONE)` is.
bool is_command(const Declaration* declaration) {
  return std::ranges::any_of(declaration->values, [](const ValueBinding& binding) {
    const Pattern& bound = *binding.pattern;
    if (bound.kind == Pattern::Kind::name) return bound.name.text == "it";
    return bound.kind == Pattern::Kind::wildcard || (bound.kind == Pattern::Kind::tuple && bound.parts.empty());
  });
}

}  // namespace

Compiler::Compiler(Diagnostics& diagnostics, const std::vector<std::string>& arguments,
                   std::vector<Span> large_integers)
    : diagnostics_(diagnostics), scope_(diagnostics), large_integers_(std::move(large_integers)) {
  const FunctionId whole = reserve_function("main");
  open_.push_back({Builder(whole, {.name = "main", .is_users = true}), nullptr});
  const Structure primitives = primitive_structure(arguments);
  scope_.innermost().values["="] = primitives.members->values.at("equal");
  arguments_ = primitives.members->values.at("arguments").variable.operand.constant;
  scope_.innermost().structures["Prim"] = primitives;
}

void Compiler::add_library(const Declarations& library) { declare(library); }

Program Compiler::finish_standard(const Declarations& program) && {
  for (const char* hidden : {"Prim", "Event", "Request", "Ordered'"}) scope_.innermost().structures.erase(hidden);
  in_library_ = false;
  declare(program);
  unused_main_ ? call_main_if_idle(program) : warn_if_idle();
  deliver(Operand{unit()}, tail, {});
  return finish();
}

Program Compiler::finish_mini(const Expression& program) && {
  const Structure constants = *scope_.structure({"MiniCML", {}});
  scope_.innermost() = *constants.members;
  scope_.innermost().values["="] = {
      .kind = Meaning::Kind::operation, .arity = 2, .primitive = &primitive_named("equal")};
  in_library_ = false;
  at_top_level_ = false;
  deliver(program, tail);
  return finish();
}

// A program that a build tool starts only declares its `main`. To leave it at that would make every check hold.
void Compiler::call_main_if_idle(const Declarations& program) {
  const auto [name, meaning] = *unused_main_;
  if (!is_idle_ && std::ranges::any_of(program, is_command)) {
    diagnostics_.warning(name.span, "'main' is never called");
    return;
  }
  Operand argument{unit()};
  if (program_.functions[*meaning.function].takes_pair) argument = {Term::tuple({Term::string("ravel"), arguments_})};
  program_.assumptions.insert("the program is started by calling '" + name.text + "'");
  notes_[builder().id].uses.push_back(*meaning.function);
  compute({.op = Op::call, .operands = {fetch(meaning.variable), argument}}, name.span);
}

void Compiler::warn_if_idle() {
  if (is_idle_ && !diagnostics_.has_errors()) diagnostics_.mark_as_library("it only declares things");
  if (!is_idle_ || program_.statements.empty()) return;
  diagnostics_.warning(std::ranges::min(program_.statements),
                       "nothing runs this, since the program only declares things; "
                       "start it with 'val _ = RunCML.doit (f, NONE)'");
}

Program Compiler::finish() {
  program_.main = head::closure(number(builder().id));
  builder().finish(program_);
  gather_notes();
  std::ranges::sort(program_.statements);
  return std::move(program_);
}

// These functions, and all that they name, however indirectly.
std::vector<FunctionId> Compiler::used_by(std::vector<FunctionId> functions) const {
  std::vector<bool> is_found(notes_.size());
  std::vector<FunctionId> found;
  while (!functions.empty()) {
    const FunctionId id = functions.back();
    functions.pop_back();
    if (is_found[id]) continue;
    is_found[id] = true;
    found.push_back(id);
    append(functions, notes_[id].uses);
  }
  return found;
}

// An assumption is listed if any of the user's functions can reach it. What shapes the model must be reached from the
// top level, so that a function which nothing calls changes nothing.
void Compiler::gather_notes() {
  std::vector<FunctionId> users;
  for (FunctionId id = 0; id < notes_.size(); ++id) {
    if (program_.functions[id].is_users) users.push_back(id);
  }
  for (const FunctionId id : used_by(users)) {
    program_.functions[id].is_reachable = true;
    program_.assumptions.insert(notes_[id].assumptions.begin(), notes_[id].assumptions.end());
  }
  const std::vector<FunctionId> live = used_by({builder().id});
  decide_on_large_integers(live);
  const std::set<FunctionId> is_live(live.begin(), live.end());
  for (FunctionId id = 0; id < notes_.size(); ++id) {
    if (!is_live.contains(id)) append(program_.unused_statements, notes_[id].statements);
  }
  for (const FunctionId id : live) {
    const Notes& notes = notes_[id];
    program_.reads_thread_order |= notes.reads_thread_order;
    program_.reads_thread_names |= notes.reads_thread_names || notes.reads_thread_order;
    program_.has_other_statuses |= notes.other_uses_of_shutdown != 0;
  }
}

void Compiler::decide_on_large_integers(const std::vector<FunctionId>& live) {
  if (large_integers_.empty()) return;
  const std::set<FunctionId> is_live(live.begin(), live.end());
  for (FunctionId id = 0; id < program_.functions.size(); ++id) {
    const Span dead = is_live.contains(id) ? Span() : program_.functions[id].span;
    if (!dead) continue;
    std::erase_if(large_integers_, [&](Span place) {
      return place.file == dead.file && place.begin >= dead.begin && place.end <= dead.end;
    });
  }
  program_.has_large_integers = !large_integers_.empty();
  if (!program_.has_large_integers) return;
  program_.assumptions.insert("only the functions of Int overflow, since the program uses IntInf or LargeInt");
}

void Compiler::emit(Instruction instruction, Span span) {
  if (!in_library_) instruction.span = span;
  builder().add(std::move(instruction));
}

Operand Compiler::compute(Instruction instruction, Span span) {
  const Register target = instruction.target = builder().new_register();
  emit(std::move(instruction), span);
  return Operand::in(target);
}

// The library's own computation is not among the reductions that a user is shown.
void Compiler::mark(RuleName rule, Span span) {
  if (!in_library_ && span) emit({.op = Op::rule, .index = static_cast<RuleId>(rule)}, span);
}

}  // namespace ravel::cml
