// Functions, and the closures that keep their free variables and nothing else.
#include <algorithm>
#include <array>

#include "semantics/cml/machine/compiler/compiler.hpp"
#include "semantics/cml/syntax/values.hpp"

namespace ravel::cml {
namespace {

// Whether a function of the library always takes a step once it has this many arguments.
bool takes_step(std::string_view function, std::size_t arguments) {
  static constexpr auto unary = std::to_array<std::string_view>(
      {"mGet", "mPut", "mSwap", "mTake", "multicast", "output", "print", "recv", "recvPoll", "select", "send",
       "sendPoll", "shutdown", "sleep", "spawn", "sync", "yield"});
  return function == "spawnc" ? arguments == 2 : arguments == 1 && std::ranges::binary_search(unary, function);
}

// Whether a function of the library only prepares for a run.
bool only_prepares(std::string_view function) {
  static constexpr auto all = std::to_array<std::string_view>(
      {"array", "autoload", "channel", "iVar", "mChannel", "mVar", "mVarInit", "mailbox", "make", "rand", "ref"});
  return std::ranges::binary_search(all, function);
}

std::string unqualified(const std::string& path) { return path.substr(path.rfind('.') + 1); }

}  // namespace

// The operand by which the function that is being compiled gets at a variable.
Operand Compiler::fetch(const Variable& variable) {
  if (variable.operand.constant) return variable.operand;
  Function& function = builder().function;
  if (variable.depth == depth()) {
    if (!variable.sibling) return variable.operand;
    function.is_recursive = true;
    if (*variable.sibling == builder().id) return variable.operand;
    return compute({.op = Op::sibling, .operands = {variable.operand}, .index = *variable.sibling});
  }
  Captures& captures = *open_.back().captures;
  const auto position = static_cast<std::uint32_t>(std::ranges::find(captures, variable) - captures.begin());
  if (position == captures.size()) captures.push_back(variable);
  for (const auto& [captured, place] : function.captures) {
    if (captured == position) return Operand::in(place);
  }
  return Operand::in(function.captures.emplace_back(position, builder().new_register()).second);
}

FunctionId Compiler::reserve_function(std::string name) {
  const auto id = static_cast<FunctionId>(program_.functions.size());
  program_.functions.push_back({.name = std::move(name), .is_users = !in_library_});
  notes_.emplace_back();
  if (open_.empty()) return id;
  program_.functions.back().enclosing = builder().id;
  if (depth() != 0 || (!in_library_ && program_.functions.back().name.empty())) notes_[builder().id].uses.push_back(id);
  return id;
}

void Compiler::define_function(FunctionId id, Captures& captures, const std::function<void()>& body) {
  const bool was_top_level = std::exchange(at_top_level_, false);
  open_.push_back({Builder(id, program_.functions[id]), &captures});
  body();
  Function& function = builder().function;
  if (const Namesake& namesake = open_.back().namesake; function.name.empty() || function.name == loop_name) {
    function.name = namesake.name;
    const auto captured = std::ranges::find(captures, namesake.variable);
    if (captured != captures.end()) {
      function.runs_capture = static_cast<std::uint32_t>(captured - captures.begin());
    }
  }
  builder().finish(program_);
  open_.pop_back();
  at_top_level_ = was_top_level;
}

Operand Compiler::closure(FunctionId id, const Captures& captures) {
  if (captures.empty()) return {head::closure(number(id))};
  Instruction instruction{.op = Op::closure, .index = id};
  for (const Variable& captured : captures) instruction.operands.push_back(fetch(captured));
  return compute(std::move(instruction));
}

Operand Compiler::anonymous_function(const Expression& expression, const std::string& name) {
  Captures captures;
  const FunctionId id = reserve_function(name);
  program_.functions[id].span = expression.span;
  define_function(id, captures, [&] { curried(expression.clauses, {}, name); });
  return closure(id, captures);
}

// `fn x => meaning x`, which has no place of its own in the source.
Operand Compiler::as_function(const Meaning& meaning, const std::string& name) {
  Captures captures;
  const bool was_in_library = std::exchange(in_library_, true);
  const FunctionId id = reserve_function(unqualified(name));
  define_function(id, captures,
                  [&] { deliver(apply_directly(meaning, Operand::in(argument_register), {}), tail, {}); });
  in_library_ = was_in_library;
  return closure(id, captures);
}

// The body of a function that has been given the `arguments` before its own.
void Compiler::curried(const std::vector<Clause>& clauses, std::vector<Variable> arguments, const std::string& name) {
  const std::vector<const Pattern*>& first = clauses.front().patterns;
  const Pattern& parameter = *first[arguments.size()];
  builder().function.takes_pair = parameter.kind == Pattern::Kind::tuple && parameter.parts.size() == 2;
  mark(RuleName::beta, parameter.span);
  arguments.push_back({Operand::in(argument_register), depth()});
  if (arguments.size() < first.size()) {
    Captures captures;
    const FunctionId id = reserve_function(name);
    define_function(id, captures, [&] { curried(clauses, arguments, name); });
    return deliver(closure(id, captures), tail, {});
  }
  std::vector<Operand> subjects;
  for (const Variable& argument : arguments) subjects.push_back(fetch(argument));
  const Span whole = join(first.front()->span, clauses.back().body->span);
  match_clauses(clauses, subjects, tail, [&] { fail_to_match("Match", subjects.back(), whole); });
}

// The functions of a group capture the same values, so each can make the closure of another from its own.
void Compiler::recursive_functions(const std::vector<FunctionBinding>& group) {
  std::vector<FunctionId> ids;
  scope_.enter();
  for (const FunctionBinding& each : group) {
    const FunctionId id = ids.emplace_back(reserve_function(each.name.text));
    program_.functions[id].span = join(each.name.span, each.clauses.back().body->span);
    const Meaning inside{.variable = {Operand::in(closure_register), depth() + 1, id}, .is_users = !in_library_};
    if (!scope_.innermost().values.emplace(each.name.text, inside).second) {
      diagnostics_.error(each.name.span, "'" + each.name.text + "' is defined twice in this group of functions");
    }
  }
  Captures captures;
  for (std::size_t index = 0; index < group.size(); ++index) {
    define_function(ids[index], captures, [&] { curried(group[index].clauses, {}, group[index].name.text); });
    notes_[ids[index]].uses.push_back(ids[(index + 1) % ids.size()]);
  }
  scope_.leave();
  for (std::size_t index = 0; index < group.size(); ++index) {
    const Identifier& name = group[index].name;
    const Meaning outside{
        .variable = {closure(ids[index], captures), depth()}, .is_users = !in_library_, .function = ids[index]};
    scope_.innermost().values[name.text] = outside;
    consider_main(name, outside);
  }
}

void Compiler::consider_main(const Identifier& name, const Meaning& function) {
  if (name.text == "main" && at_top_level_) unused_main_ = {{structure_path_ + name.text, name.span}, function};
}

bool Compiler::is_shutdown(const Meaning* meaning) const {
  return meaning != nullptr && !meaning->is_users && meaning->function &&
         program_.functions[*meaning->function].name == "shutdown";
}

// Notes what a call says about the function that makes it, and about the program. A `fn` is named after the last of
// the user's functions that it calls, which the others lead up to, or else after the first of the library's.
void Compiler::consider_callee(const Expression& callee, Span call) {
  const Expression* first = &callee;
  std::size_t arguments = 1;
  for (; first->kind == Expression::Kind::application; first = first->parts[0]) ++arguments;
  const Meaning* meaning = first->kind == Expression::Kind::name ? scope_.find_value(first->name.text) : nullptr;
  if (in_library_) return;
  const std::string name = unqualified(first->name.text);
  if (depth() == 0 && (meaning == nullptr || meaning->is_users || !only_prepares(name))) is_idle_ = false;
  if (meaning == nullptr) return;
  Namesake& namesake = open_.back().namesake;
  if (!meaning->is_users) {
    if (meaning->function && takes_step(program_.functions[*meaning->function].name, arguments)) {
      program_.statements.push_back(call);
      notes_[builder().id].statements.push_back(call);
    }
    if (namesake.name.empty()) namesake = {name};
  } else if (meaning->function) {
    namesake = {program_.functions[*meaning->function].name};
  } else if (name != loop_name) {
    namesake = {name, meaning->variable};
  }
}

}  // namespace ravel::cml
