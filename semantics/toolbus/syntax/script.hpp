// A T script (5.1), with the names of its variables resolved (5.2).
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "semantics/core/terms/term.hpp"
#include "semantics/core/text/source.hpp"
#include "semantics/toolbus/syntax/atoms.hpp"
#include "semantics/toolbus/syntax/functions.hpp"

namespace ravel::toolbus {

using Index = std::uint32_t;
inline constexpr Index no_index = UINT32_MAX;

// A term as it is written, with variables.
struct Expr {
  enum class Kind : std::uint8_t { literal, variable, result, application, list };
  Kind kind = Kind::literal;
  bool has_gaps = false;               // a result variable or a placeholder stands in it
  Index variable = no_index;           // in Script::variables
  Index local = 0;                     // Variable::local
  Term value = {};                     // the whole term, if it reads no variable
  Term name = {};                      // of an application or a variable, as a constant
  const Function* function = nullptr;  // what the application means where it is interpreted
  std::vector<Expr> args = {};
  Span span = {};

  // The same application or list, with these in place of `args`.
  Term with_parts(TermSpan parts) const { return kind == Kind::list ? Term::list(parts) : name.with_args(parts); }
};

struct Variable {
  Term name;
  Term type;
  Span span;
  Index definition = no_index;
  Index outer = no_index;     // the variable that came into scope just before this one
  Index local = 0;            // how many variables were in scope by then; of a formal, its position
  bool is_result = false;     // a formal that is passed by reference
  bool is_contended = false;  // a branch of a merge assigns to it
};

struct Timer {
  enum class Kind : std::uint8_t { delay, timeout, abs_delay, abs_timeout };
  static constexpr std::string_view names[] = {"delay", "timeout", "abs-delay", "abs-timeout"};
  Kind kind;
  Expr amount;
  Span span;

  std::string_view name() const { return names[static_cast<std::size_t>(kind)]; }
  bool is_absolute() const { return kind >= Kind::abs_delay; }
  bool is_delay() const { return kind == Kind::delay || kind == Kind::abs_delay; }
};

// A process expression. Its parts come before it in Script::nodes, so one loop visits them bottom up.
struct Node {
  enum class Kind : std::uint8_t {
    atom,
    delta,
    sequence,     // two parts
    choice,       // any number of parts
    preference,   // `<+` and `+>`: the most preferred part first
    merge,        // any number of parts
    iteration,    // the body and the exit
    disrupt,      // the body and what may take over
    conditional,  // one part or two; `args` is the test
    let,
    call,
  };
  Kind kind = Kind::atom;
  Atom atom = Atom::tau;
  Span span = {};
  Index definition = no_index;
  Index scope = no_index;  // the innermost variable in scope
  std::vector<Index> parts = {};
  std::vector<Expr> args = {};        // of a call, `create` and `execute`: the actuals
  Term name = {};                     // the process or tool that is called, created or executed
  std::optional<Expr> named_by = {};  // the string variable that stands for that name
  std::optional<Expr> target = {};    // what `:=`, `create` and `execute` assign to
  std::optional<Expr> own_id = {};    // in the model of a tool: its id, if that is written before `args`
  std::vector<Timer> timers = {};
  Index first_variable = 0, variable_count = 0;  // of a let

  // Two messages can match only if they are of one class and these arguments are equal.
  Index message_class = 0;
  std::vector<const Expr*> key_parts = {};
  bool has_no_partner = false;

  bool is(Atom wanted) const { return kind == Kind::atom && atom == wanted; }
};

struct Definition {
  Term name;
  Span span;
  Index first_formal = 0, formal_count = 0;
  Index first_node = 0;
  Index body = no_index;  // its last node
};

struct ToolDefinition {
  Term name;
  Span span;
  std::vector<Variable> formals;
  std::vector<std::pair<Term, Term>> features;  // a name and a string
};

struct Script {
  Script() = default;
  Script(const Script&) = delete;
  Script& operator=(const Script&) = delete;

  Term key;  // stands for the script in terms; no term for the one that was loaded first
  std::vector<Node> nodes;
  std::vector<Variable> variables;
  std::vector<Definition> definitions;
  std::vector<ToolDefinition> tools;
  std::vector<Index> initial;  // the calls in toolbus(...)
  std::unordered_map<Term, Index> definition_named;
  std::unordered_set<Term> constants;  // every identifier in a term
  std::vector<Index> callees_first;    // the definitions, each after those that it calls
  Span end;

  const Definition* find_definition(Term name) const {
    const auto found = definition_named.find(name);
    return found == definition_named.end() ? nullptr : &definitions[found->second];
  }
  const ToolDefinition* find_tool(Term name) const {
    for (const ToolDefinition& tool : tools) {
      if (tool.name == name) return &tool;
    }
    return nullptr;
  }
  Index index_of(const Definition& definition) const { return static_cast<Index>(&definition - definitions.data()); }
  Index index_of(const Node& node) const { return static_cast<Index>(&node - nodes.data()); }
  std::span<const Variable> formals(const Definition& definition) const {
    return std::span(variables).subspan(definition.first_formal, definition.formal_count);
  }
  std::span<const Node> nodes_of(const Definition& definition) const {
    return std::span(nodes).subspan(definition.first_node, definition.body + 1 - definition.first_node);
  }
  bool uses(Atom atom) const {
    for (const Node& node : nodes) {
      if (node.is(atom)) return true;
    }
    return false;
  }
};

// Of definitions or tools.
template <class Named>
std::vector<std::string> names_in(const std::vector<Named>& all) {
  std::vector<std::string> names;
  for (const Named& each : all) names.emplace_back(each.name.head().name());
  return names;
}

// Calls `visit` on a term and on each term inside it.
template <class Visit>
void for_each_subterm(const Expr& expr, Visit&& visit) {
  visit(expr);
  for (const Expr& argument : expr.args) for_each_subterm(argument, visit);
}

// Calls `visit` on each term of the node itself, at any depth.
template <class Visit>
void for_each_subterm(const Node& node, Visit&& visit) {
  for (const Expr& argument : node.args) for_each_subterm(argument, visit);
  for (const Timer& timer : node.timers) for_each_subterm(timer.amount, visit);
  if (node.named_by) visit(*node.named_by);
  if (node.target) visit(*node.target);
}

// The same for the node `root` and all its parts.
template <class Visit>
void for_each_subterm_below(const Script& script, Index root, Visit visit) {
  for (std::vector<Index> work{root}; !work.empty();) {
    const Node& node = script.nodes[work.back()];
    work.pop_back();
    work.insert(work.end(), node.parts.begin(), node.parts.end());
    for_each_subterm(node, visit);
  }
}

// `written` is an Expr or a Node.
template <class Written>
bool reads_current_time(const Written& written) {
  bool found = false;
  for_each_subterm(written, [&](const Expr& expr) {
    found = found || (expr.function != nullptr && expr.function->form == Function::Form::current_time);
  });
  return found;
}

}  // namespace ravel::toolbus
