#include <algorithm>

#include "semantics/core/terms/resources.hpp"
#include "semantics/toolbus/reductions/told_ids.hpp"

namespace ravel::toolbus {
namespace {

constexpr IdContent any_id{.has_pid = true, .has_tool = true};

// The list by which an atom selects processes and tools, or null.
const Expr* selection_of(const Node& node) {
  if (node.is(Atom::reconfigure) || node.is(Atom::snd_reconfigure)) return &node.args[1];
  const bool selects = node.is(Atom::attach_monitor) || node.is(Atom::detach_monitor) ||
                       node.is(Atom::snd_attach_monitor) || node.is(Atom::snd_detach_monitor);
  return selects ? &node.args.back() : nullptr;
}

// Whether the script may bring in code of which nothing is known. A logger or a viewer cannot.
bool runs_unknown_code(const Node& node, const Settings& settings) {
  if (node.is(Atom::reconfigure) || node.is(Atom::snd_reconfigure)) return !node.args[0].value;
  if (!node.is(Atom::attach_monitor) && !node.is(Atom::snd_attach_monitor)) return false;
  const Term kind = node.args[node.args.size() - 2].value;
  return !settings.tool_models.empty() && kind != Term::constant("logger") && kind != Term::constant("viewer");
}

class ScriptReader {
 public:
  ScriptReader(const Program& program, const IdFlow& flow) : program_(program), flow_(flow), script_(flow.script) {}

  ToldIds read() {
    if (flow_.flows.is_partial) return all_ids;
    for (const Comparison& each : flow_.flows.comparisons)
      compare(flow_.of(*each.left, each.usage), flow_.of(*each.right, each.usage));
    for (Index variable = 0; variable < script_.variables.size(); ++variable) read_variable(variable);
    for (const Node& node : script_.nodes) {
      if (program_.facts.may_run(script_, node)) read_node(node);
    }
    match_all(subscriptions_, unsubscriptions_);
    match_all(notes_, unsubscriptions_);
    match_all(sources_, sources_);
    return told_;
  }

 private:
  using Exprs = std::vector<const Expr*>;

  void compare(const IdContent& one, const IdContent& other) { compare_ids(one, other, told_); }
  void tell_all_in(const IdContent& content) {
    compare(content, {.integer = every_number, .tool_number = every_number});
  }

  void read_variable(Index index) {
    const IdContent& content = flow_.of(index);
    if (script_.variables[index].type == types::integer) compare(content, content);
    // The callers and the partners in other scripts are not followed.
    if (program_.scripts().size() > 1 && script_.variables[index].is_result) tell_all_in({.has_pid = content.has_pid});
  }

  void read_node(const Node& node) {
    if (runs_unknown_code(node, program_.settings)) told_ = all_ids;
    for (const Timer& timer : node.timers) {
      tell_all_in({.has_pid = flow_.of(timer.amount, Usage::interpreted).has_pid});
      read_evaluated(timer.amount);
    }
    if (node.kind == Node::Kind::conditional || node.is(Atom::assign)) read_evaluated(node.args[0]);
    for_each_subterm(node, [&](const Expr& expr) { read_term(node, expr); });
    if (node.kind == Node::Kind::atom) read_atom(node);
    const bool is_local = node.kind == Node::Kind::conditional || node.is(Atom::assign) || node.is(Atom::printf);
    if (program_.scripts().size() == 1 || is_local) return;
    for (const Expr& argument : node.args) {
      if (&argument != selection_of(node)) tell_all_in({.has_pid = flow_.of(argument).has_pid});
    }
  }

  void read_evaluated(const Expr& whole) {
    for_each_subterm(whole, [&](const Expr& call) {
      for (std::size_t index = 0; call.function != nullptr && index < call.args.size(); ++index) {
        const IdContent operand = flow_.of(call.args[index], Usage::interpreted);
        if (call.function->parameters[index] == types::integer) tell_all_in({.has_pid = operand.has_pid});
        if (call.function->name == "args") tell_all_in({.has_tool = operand.has_tool});
      }
    });
  }

  void read_term(const Node& node, const Expr& expr) {
    if (expr.kind == Expr::Kind::variable && flow_.takes_tool_number(expr.variable) && !node.is(Atom::snd_connect)) {
      told_.tool = every_number;
    }
    if (!is_written_tool_id(program_.facts, expr)) return;
    const IdContent content = flow_.of(expr);
    tell_all_in({.has_pid = content.has_pid});
    if (program_.scripts().size() > 1) compare({.has_tool = true}, content);
  }

  void read_atom(const Node& node) {
    if (const Expr* selection = selection_of(node)) compare(any_id, flow_.of(*selection));
    if (info(node.atom).talks_to_tool() || node.is(Atom::attach_monitor))
      compare({.has_tool = true}, flow_.of(node.args[0]));
    if (node.is(Atom::rec_execute) && node.args.size() > 1) {
      tell_all_in(content_of_atoms(program_, flow_, Atom::execute));  // the features have the actuals as text
    }
    if (node.is(Atom::rec_execute) && !node.args.empty()) compare({.has_tool = true}, flow_.of(node.args.back()));
    if (program_.facts.has_monitors && (node.is(Atom::rec_do) || node.is(Atom::snd_event))) {
      compare(any_id, flow_.of(node.args[0]));  // with a report, or with the process that may continue
      compare({.integer = every_number}, flow_.of(node.args[0]));
    }
    read_repeated_results(node);
    if (node.is(Atom::subscribe)) subscriptions_.push_back(node.args.data());
    if (node.is(Atom::unsubscribe)) unsubscriptions_.push_back(node.args.data());
    if (node.is(Atom::snd_note)) notes_.push_back(node.args.data());
    if (node.is(Atom::snd_event)) sources_.push_back(node.args.data());
    if (node.is(Atom::rec_event) || node.is(Atom::snd_ack_event)) sources_.push_back(&node.args[1]);
  }

  // `rec-msg(X?, X?)` compares the two values that it is sent.
  void read_repeated_results(const Node& node) {
    std::unordered_set<Index> seen;
    for_each_subterm(node, [&](const Expr& expr) {
      if (expr.kind != Expr::Kind::result || seen.insert(expr.variable).second) return;
      compare(flow_.of(expr.variable), flow_.of(expr.variable));
    });
  }

  // With the values that its gaps get from the default tool.
  IdContent filled(const Expr& expr) const {
    IdContent content = flow_.of(expr);
    for_each_subterm(expr, [&](const Expr& part) {
      if (part.kind == Expr::Kind::result) content |= flow_.of(part.variable);
      if (part.value.is(placeholder)) content |= {.integer = every_number};
    });
    return content;
  }

  // The matches that no two partners make: those of `unsubscribe`, and those among the sources of events.
  void match_all(const Exprs& some, const Exprs& others) {
    const auto has_ids = [&](const Expr* expr) { return flow_.of(*expr).has_ids(); };
    if (std::ranges::none_of(some, has_ids) && std::ranges::none_of(others, has_ids)) return;
    for (const Expr* one : some) {
      check_resources();
      for (const Expr* other : others) {
        if (may_match(any_value_of(script_, *one), any_value_of(script_, *other)))
          match_parts(*one, *other, &some == &sources_);
      }
    }
  }

  void match_parts(const Expr& one, const Expr& other, bool are_filled) {
    if (one.args.empty() || one.args.size() != other.args.size()) {
      return are_filled ? compare(filled(one), filled(other)) : compare(flow_.of(one), flow_.of(other));
    }
    for (std::size_t index = 0; index < one.args.size(); ++index)
      match_parts(one.args[index], other.args[index], are_filled);
  }

  const Program& program_;
  const IdFlow& flow_;
  const Script& script_;
  Exprs subscriptions_, unsubscriptions_, notes_, sources_;
  ToldIds told_;
};

}  // namespace

ToldIds ids_told_by_script(const Program& program, const IdFlow& flow) { return ScriptReader(program, flow).read(); }

IdContent content_of_atoms(const Program& program, const IdFlow& flow, Atom atom) {
  IdContent content;
  for (const Node& node : flow.script.nodes) {
    if (!node.is(atom) || !program.facts.may_run(flow.script, node)) continue;
    for (const Expr& argument : node.args) content |= flow.of(argument);
  }
  return content;
}

}  // namespace ravel::toolbus
