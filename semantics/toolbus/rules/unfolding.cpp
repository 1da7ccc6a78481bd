#include "semantics/toolbus/rules/unfolding.hpp"

#include <algorithm>

#include "semantics/core/terms/resources.hpp"
#include "semantics/toolbus/rules/program.hpp"
#include "semantics/toolbus/syntax/typing.hpp"

namespace ravel::toolbus {
namespace {

constexpr Index max_dynamic_depth = 100;

Term body_of(Frame frame, const Definition& definition, Term next) {
  const Term leave = control::leave(frame.term, number(definition.first_formal), number(definition.formal_count), next);
  return control::at(frame.term, number(definition.body), definition.formal_count == 0 ? next : leave);
}

}  // namespace

Position Unfolding::position(Term at) const {
  const Script& script = program_.script(Frame{at[0]}.script());
  return {{at[0]}, script, script.nodes[index_of(at[1])], control::next_of(at)};
}

Term Unfolding::opened(const Position& here) {
  const Node& node = here.node;
  if (node.kind == Node::Kind::sequence) return here.part(0, here.part(1, here.next));
  if (node.kind == Node::Kind::let) {
    const Term first = number(node.first_variable);
    return here.part(0, control::leave(here.frame.term, first, number(node.variable_count), here.next));
  }
  if (node.kind == Node::Kind::disrupt) {
    return control::disrupting(here.frame.term, number(node.parts[1]), here.part(0, control::done), here.next);
  }
  if (node.kind != Node::Kind::merge) return {};
  Terms branches;
  for (std::size_t part = 0; part < node.parts.size(); ++part) branches.push_back(here.part(part, control::done));
  return control::merging(Term::list(branches), here.next);
}

// [exp-call] [bind-list]
Term Unfolding::enter_call(const Position& here, const Definition& callee, std::vector<Premise>& bindings) {
  const Frame frame =
      here.frame.call(here.script.index_of(here.node), here.node.named_by.has_value(), current_, callee);
  for (const Variable& formal : current_.formals(callee)) {
    if (formal.is_result) continue;
    const Expr& actual = here.node.args[formal.local];
    const Index target = register_of(cell_of(program_, frame, callee.first_formal + formal.local));
    const Variable* checked = surely_fits(here.script, actual, formal) ? nullptr : &formal;
    bindings.push_back({Premise::Kind::binds, &actual, locals(here), target, checked});
  }
  return body_of(frame, callee, here.next);
}

// The static checks have seen every call but those through a variable and those into another script.
std::optional<Fault> Unfolding::fault_of_call(const Position& here, const Definition* callee) const {
  const Span where = here.node.span;
  if (callee == nullptr)
    return Fault{Fault::Kind::error, "the script has no process " + quoted_name(here.node.name), where};
  if (!here.node.named_by && &here.script == &current_) return {};
  if (here.frame.dynamic_depth() >= max_dynamic_depth) {
    return Fault{Fault::Kind::limit, "calls through variables nest more than 100 deep", where};
  }
  const auto problem = check_actuals(here.script, here.node, callee->name, current_.formals(*callee));
  if (problem) return Fault{Fault::Kind::error, problem->text, problem->where};
  return {};
}

Index Unfolding::register_of(const Cell& cell) {
  const auto [entry, is_new] = registers_.try_emplace(cell.id, static_cast<Index>(registers_.size()));
  if (is_new) declared_.push_back(cell);
  return entry->second;
}

Locals Unfolding::locals(const Position& here) {
  Locals made;
  for (Index each = here.node.scope; each != no_index; each = here.script.variables[each].outer) {
    made.push_back(register_of(cell_of(program_, here.frame, each)));
  }
  std::ranges::reverse(made);
  return made;
}

Transfer Unfolding::transfer(Term rest, RuleSet& rules, bool enters_calls) {
  enters_calls_ = enters_calls;
  Transfer made;
  made.control = settle(rest, made.bindings, rules);
  for (const Cell& cell : layout_of(program_, made.control)) made.kept.push_back(register_of(cell));
  return made;
}

Start Unfolding::start(const Script& home, const Definition& definition) {
  const Frame frame = Frame::root(home, definition);
  for (Index formal = 0; formal < definition.formal_count; ++formal) {
    register_of(cell_of(program_, frame, definition.first_formal + formal));
  }
  RuleSet unreported = 0;
  Transfer first = transfer(body_of(frame, definition, control::done), unreported, true);
  return {std::move(first), static_cast<Index>(registers_.size())};
}

Term Unfolding::settle(Term rest, std::vector<Premise>& bindings, RuleSet& rules) {
  check_resources();
  while (rest != control::done) {
    if (rest.is(control::at)) {
      const Term inner = entered(position(rest), bindings, rules);
      if (!inner) return rest;
      rest = inner;
      continue;
    }
    if (rest.is(control::merging)) {
      Terms running;
      for (const Term branch : rest[0].args()) {
        if (const Term settled = settle(branch, bindings, rules); settled != control::done) running.push_back(settled);
      }
      if (!running.empty()) return rest.with(0, Term::list(running));
    } else if (rest.is(control::disrupting)) {
      if (const Term body = settle(rest[2], bindings, rules); body != control::done) return rest.with(2, body);
    }
    rest = control::next_of(rest);  // [endlet-1]
  }
  return rest;
}

// A call is entered early only if nobody can tell: its actuals fit, and no other branch can change them.
Term Unfolding::entered(const Position& here, std::vector<Premise>& bindings, RuleSet& rules) {
  if (here.node.kind == Node::Kind::let) rules |= only(RuleName::exp_let);
  if (here.node.kind != Node::Kind::call) return opened(here);
  const Definition* callee = current_.find_definition(here.node.name);
  if (!enters_calls_ || here.node.named_by || fault_of_call(here, callee)) return {};
  for (const Variable& formal : current_.formals(*callee)) {
    const Expr& actual = here.node.args[formal.local];
    if (!formal.is_result && (!surely_fits(here.script, actual, formal) || is_contended(here, actual))) return {};
  }
  rules |= only(RuleName::exp_call);
  return enter_call(here, *callee, bindings);
}

bool Unfolding::is_contended(const Position& here, const Expr& actual) const {
  if (actual.kind != Expr::Kind::variable) {
    return std::ranges::any_of(actual.args, [&](const Expr& part) { return is_contended(here, part); });
  }
  const Variable& variable = here.script.variables[actual.variable];
  return variable.is_contended || variable.is_result;
}

}  // namespace ravel::toolbus
