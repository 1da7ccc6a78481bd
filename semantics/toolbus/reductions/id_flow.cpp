#include "semantics/toolbus/reductions/id_flow.hpp"

#include <algorithm>

#include "semantics/core/terms/lists.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/toolbus/rules/domains.hpp"

namespace ravel::toolbus {
namespace {

bool is_without_numbers(Term type) {
  return type == types::boolean || type == types::string || type == types::real || type == types::bytes;
}

bool is_tool_name(const Facts& facts, Term name) { return std::ranges::count(facts.tool_names, name) > 0; }

// A term such as `calc(a, 3)` has the type of the tool `calc` too.
std::vector<Term> types_of_ids_alone(const Program& program) {
  std::vector<Term> names = program.facts.tool_names;
  for (const auto& script : program.scripts()) {
    for (const Node& node : script->nodes) {
      for_each_subterm(node, [&](const Expr& expr) {
        if (expr.args.size() > 1) std::erase(names, expr.name);
      });
    }
  }
  return names;
}

}  // namespace

IdContent& IdContent::operator|=(const IdContent& other) {
  return *this = {has_pid || other.has_pid, has_tool || other.has_tool, std::max(integer, other.integer),
                  std::max(tool_number, other.tool_number)};
}

bool looks_like_tool_id(const Facts& facts, Term term) {
  return term.is_application() && term.size() == 1 &&
         std::ranges::any_of(facts.tool_names, [&](Term name) { return term.is(name.head()); });
}

bool is_written_tool_id(const Facts& facts, const Expr& expr) {
  return expr.kind == Expr::Kind::application && expr.args.size() == 1 && is_tool_name(facts, expr.name);
}

IdContent content_of_value(const Facts& facts, Term value) {
  check_resources();
  IdContent content;
  if (value.is_integer()) content |= {.integer = value.as_integer()};
  if (looks_like_tool_id(facts, value) && value[0].is_integer()) content |= {.tool_number = value[0].as_integer()};
  for (const Term part : value.args()) content |= content_of_value(facts, part);
  return content;
}

IdFlow::IdFlow(const Program& program, const Script& of)
    : script(of),
      flows(of, program.settings, program.facts.live_nodes),
      program_(program),
      id_types_(types_of_ids_alone(program)),
      contents_(of.variables.size()) {
  add_foreign_values();
  add_tool_numbers();
  propagate();
  // The values of integers are not followed, so one that is no id may be any.
  for (Index variable = 0; variable < contents_.size(); ++variable) {
    if (script.variables[variable].type == types::integer && !contents_[variable].has_pid) {
      contents_[variable].integer = every_number;
    }
  }
  propagate();
}

// What Flows does not see: the values of other scripts, and what a monitor is told.
void IdFlow::add_foreign_values() {
  const auto add = [&](Index variable, IdContent content) {
    contents_[variable] |= within_type(content, script.variables[variable]);
  };
  const bool has_others = program_.scripts().size() > 1;
  const IdContent foreign{.has_tool = true, .integer = every_number};
  for (const Definition& definition : script.definitions) {
    for (Index formal = 0; has_others && formal < definition.formal_count; ++formal) {
      add(definition.first_formal + formal, foreign);
    }
  }
  for (const Node& node : script.nodes) {
    for (const Expr& argument : node.args) {
      for_each_subterm(argument, [&](const Expr& part) {
        if (part.kind != Expr::Kind::result) return;
        if (has_others) add(part.variable, foreign);
        if (program_.facts.has_monitors && node.is(Atom::rec_do)) add(part.variable, {true, true, every_number});
      });
    }
  }
}

// The number of a tool is an ordinary integer once it is out of the id.
void IdFlow::add_tool_numbers() {
  const auto add = [&](Index variable) {
    contents_[variable] |= within_type({.integer = every_number}, script.variables[variable]);
  };
  for (Index variable = 0; variable < contents_.size(); ++variable) {
    if (takes_tool_number(variable)) add(variable);
  }
  for (const Node& node : script.nodes) {
    if (!program_.facts.may_run(script, node)) continue;
    for_each_subterm(node, [&](const Expr& expr) {
      if (!is_written_tool_id(program_.facts, expr)) return;
      for_each_subterm(expr, [&](const Expr& part) {
        if (part.kind == Expr::Kind::result) add(part.variable);
      });
    });
  }
}

void IdFlow::propagate() {
  std::vector<std::vector<Index>> readers(contents_.size());
  std::vector<Index> work;
  for (Index variable = 0; variable < contents_.size(); ++variable) {
    work.push_back(variable);
    for (const Source& source : flows.into[variable]) {
      if (source.other != no_index) readers[source.other].push_back(variable);
      if (source.expr == nullptr) continue;
      for_each_subterm(*source.expr, [&](const Expr& part) {
        if (part.kind == Expr::Kind::variable) readers[part.variable].push_back(variable);
      });
    }
  }
  while (!work.empty()) {
    check_resources();
    const Index index = work.back();
    work.pop_back();
    const Variable& variable = script.variables[index];
    IdContent content = contents_[index];
    for (const Source& source : flows.into[index]) content |= within_type(of(source, variable.type), variable);
    if (content == contents_[index]) continue;
    contents_[index] = content;
    append(work, readers[index]);
  }
}

// The caller's variable behind a result formal may have a wider type.
IdContent IdFlow::within_type(IdContent content, const Variable& variable) const {
  if (variable.is_result) return content;
  if (is_without_numbers(variable.type)) return {};
  if (variable.type == types::integer) return {.has_pid = content.has_pid, .integer = content.integer};
  // A script that puts a process id into such a term keeps all process ids exact.
  if (std::ranges::count(id_types_, variable.type) > 0)
    return {.has_tool = content.has_tool, .tool_number = content.tool_number};
  return content;
}

IdContent IdFlow::of(const Source& source, Term type) const {
  switch (source.kind) {
    case Source::Kind::process_id:
      return {.has_pid = true};
    case Source::Kind::tool_id:
      return {.has_tool = true};
    case Source::Kind::alias:
      return contents_[source.other];
    case Source::Kind::environment:
      return supplied(type);
    default:
      return of(*source.expr, source.kind == Source::Kind::interpreted ? Usage::interpreted : Usage::substituted);
  }
}

IdContent IdFlow::supplied(Term type) const {
  if (is_without_numbers(type)) return {};
  if (type == types::integer) return {.integer = every_number};
  IdContent content{.integer = type.size() > 0 ? every_number : no_number};
  try {
    for (const Term value : domain_of(program_, type)) content |= content_of_value(program_.facts, value);
  } catch (const Failure&) {
    content |= {.integer = every_number, .tool_number = every_number};
  }
  return content;
}

IdContent IdFlow::of(const Expr& expr, Usage usage) const {
  if (expr.kind == Expr::Kind::variable) return contents_[expr.variable];
  if (expr.value.is_integer()) return content_of_value(program_.facts, expr.value);
  const Function* function = usage == Usage::interpreted ? expr.function : nullptr;
  if (function != nullptr) {
    if (function->form == Function::Form::process_id) return {.has_pid = true};
    if (function->result == types::integer || function->name == "msec") return {.integer = every_number};
    if (is_without_numbers(function->result)) return {};
    if (function->form == Function::Form::quote) usage = Usage::substituted;
  }
  IdContent content;
  for (const Expr& part : expr.args) content |= of(part, usage);
  const bool opens_id = function != nullptr && function->name == "args";
  if (opens_id && (content.has_tool || content.tool_number != no_number)) content.integer = every_number;
  if (!is_written_tool_id(program_.facts, expr)) return content;
  const Expr& inside = expr.args[0];
  const bool takes_number =
      inside.kind == Expr::Kind::result && types_overlap(script.variables[inside.variable].type, types::integer);
  return content |= {.tool_number = takes_number || content.has_pid ? every_number : content.integer};
}

bool IdFlow::takes_tool_number(Index variable) const {
  return script.variables[variable].type == types::integer &&
         std::ranges::count(flows.into[variable], Source::Kind::tool_id, &Source::kind) > 0;
}

}  // namespace ravel::toolbus
