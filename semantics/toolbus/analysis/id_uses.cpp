#include "semantics/toolbus/analysis/id_uses.hpp"

#include <algorithm>

#include "semantics/core/terms/lists.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/toolbus/values/functions.hpp"
#include "semantics/toolbus/values/values.hpp"

namespace ravel::toolbus {
namespace {

bool may_hold_ids(Term type) {
  return type != types::boolean && type != types::string && type != types::real && type != types::bytes;
}

// The variables that one kind of id may get into.
class IdHolders {
 public:
  IdHolders(const Script& script, const Flows& flows, Source::Kind origin)
      : script_(script), flows_(flows), origin_(origin), holds_(script.variables.size()) {
    std::vector<std::vector<Index>> readers(holds_.size());
    std::vector<Index> work;
    for (Index variable = 0; variable < holds_.size(); ++variable) {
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
      const Index variable = work.back();
      work.pop_back();
      if (holds_[variable] || !receives_id(variable)) continue;
      holds_[variable] = true;
      append(work, readers[variable]);
    }
  }

  bool holds(Index variable) const { return holds_[variable]; }

  bool is_in(const Expr& expr, bool is_interpreted = true) const {
    if (expr.variable != no_index) return expr.kind == Expr::Kind::variable && holds_[expr.variable];
    if (expr.function != nullptr && is_interpreted) {
      if (expr.function->form == Function::Form::process_id) return origin_ == Source::Kind::process_id;
      if (expr.function->result == types::boolean || expr.function->name == "size") return false;
      is_interpreted = expr.function->form != Function::Form::quote;
    }
    return std::ranges::any_of(expr.args, [&](const Expr& part) { return is_in(part, is_interpreted); });
  }

  bool is_in(const Source& source) const {
    if (source.expr != nullptr) return is_in(*source.expr, source.kind == Source::Kind::interpreted);
    return source.other != no_index ? holds_[source.other] : source.kind == origin_;
  }

  bool is_in_some(Atom atom) const {
    return std::ranges::any_of(script_.nodes, [&](const Node& node) {
      return node.is(atom) && std::ranges::any_of(node.args, [&](const Expr& each) { return is_in(each, false); });
    });
  }

 private:
  bool receives_id(Index variable) const {
    const Term type = script_.variables[variable].type;
    if (!may_hold_ids(type)) return false;
    if (origin_ == Source::Kind::tool_id && type == types::integer) return false;
    if (script_.find_tool(outermost(type)) != nullptr) return origin_ == Source::Kind::tool_id;
    return std::ranges::any_of(flows_.into[variable], [&](const Source& source) { return is_in(source); });
  }

  const Script& script_;
  const Flows& flows_;
  Source::Kind origin_;
  std::vector<bool> holds_;
};

// Finds terms that may be, or hold, an ordinary integer that is equal to the id of a created process.
// Each variable is followed back only once, so the answers count only until the first yes.
class OrdinaryIntegers {
 public:
  OrdinaryIntegers(const Script& script, const Flows& flows, const IdHolders& pids, std::int64_t first_fresh)
      : script_(script), flows_(flows), pids_(pids), first_fresh_(first_fresh), followed_(script.variables.size()) {}

  bool are_in(const Expr& expr) {
    check_resources();
    if (expr.value.is_integer()) return expr.value.as_integer() >= first_fresh_;
    if (expr.kind == Expr::Kind::variable) return are_in(expr.variable);
    if (expr.function != nullptr && expr.function->result == types::integer) return !pids_.is_in(expr);
    return std::ranges::any_of(expr.args, [&](const Expr& part) { return are_in(part); });
  }

 private:
  bool are_in(Index variable) {
    const Term type = script_.variables[variable].type;
    if (type == types::integer) return !pids_.holds(variable);
    if (followed_[variable] || !may_hold_ids(type) || script_.find_tool(type) != nullptr) return false;
    followed_[variable] = true;
    return std::ranges::any_of(flows_.into[variable], [&](const Source& source) {
      if (source.kind == Source::Kind::environment) return type.size() > 0;
      return source.expr != nullptr ? are_in(*source.expr) : source.other != no_index && are_in(source.other);
    });
  }

  const Script& script_;
  const Flows& flows_;
  const IdHolders& pids_;
  std::int64_t first_fresh_;
  std::vector<bool> followed_;
};

bool computes_with(const Script& script, const Flows& flows, const IdHolders& pids, std::int64_t first_fresh) {
  OrdinaryIntegers ordinary(script, flows, pids, first_fresh);
  const auto is_ordinary = [&](const Expr& expr) { return ordinary.are_in(expr); };
  bool found = std::ranges::any_of(flows.comparisons, [&](const Comparison& each) {
    return (pids.is_in(*each.left) && is_ordinary(*each.right)) || (pids.is_in(*each.right) && is_ordinary(*each.left));
  });
  for (Index variable = 0; variable < script.variables.size(); ++variable) {
    if (!pids.holds(variable) || script.variables[variable].type != types::integer) continue;
    for (const Source& source : flows.into[variable]) {
      found |= source.kind == Source::Kind::environment ||
               (source.expr != nullptr && !pids.is_in(source) && is_ordinary(*source.expr));
    }
  }
  for (const Node& node : script.nodes) {
    for (const Timer& timer : node.timers) found |= pids.is_in(timer.amount);
    const bool selects = node.is(Atom::attach_monitor) || node.is(Atom::detach_monitor) || node.is(Atom::reconfigure);
    found |= selects && is_ordinary(node.is(Atom::reconfigure) ? node.args[1] : node.args.back());
    if (node.kind != Node::Kind::conditional && !node.is(Atom::assign)) continue;
    for_each_subterm(node.args[0], [&](const Expr& call) {
      for (std::size_t index = 0; call.function != nullptr && index < call.args.size(); ++index) {
        found |= call.function->parameters[index] == types::integer && pids.is_in(call.args[index]);
      }
    });
  }
  return found;
}

// A script can get at the number in a tool's id by `args`, or by writing an id out.
bool takes_apart(const Script& script, const IdHolders& tools) {
  bool found = false;
  for (const Node& node : script.nodes) {
    for_each_subterm(node, [&](const Expr& expr) {
      if (expr.kind != Expr::Kind::application || expr.args.size() != 1) return;
      found |= script.find_tool(expr.name) != nullptr &&
               (expr.args[0].value.is_integer() || expr.args[0].variable != no_index) &&
               (expr.args[0].variable == no_index || script.variables[expr.args[0].variable].type == types::integer);
      found |= name_of(expr.name) == "args" && tools.is_in(expr.args[0]);
    });
  }
  return found;
}

// A model may take the number of its tool as an integer. Writing it first in its atoms does not count as reading it.
bool reads_own_number(const Script& script, const Flows& flows) {
  bool found = false;
  for (const Node& node : script.nodes) {
    if (node.is(Atom::snd_connect)) continue;
    for_each_subterm(node, [&](const Expr& expr) {
      found |= expr.kind == Expr::Kind::variable && script.variables[expr.variable].type == types::integer &&
               std::ranges::count(flows.into[expr.variable], Source::Kind::tool_id, &Source::kind) > 0;
    });
  }
  return found;
}

IdUse use_of(const IdHolders& holders, bool is_computed) {
  if (is_computed) return IdUse::computed;
  return holders.is_in_some(Atom::printf) ? IdUse::printed : IdUse::opaque;
}

}  // namespace

void follow_ids(Script& script, const Flows& flows, std::int64_t first_fresh_pid, Facts& facts) {
  const IdHolders pids(script, flows, Source::Kind::process_id);
  const IdHolders tools(script, flows, Source::Kind::tool_id);
  facts.process_ids = std::max(facts.process_ids,
                               use_of(pids, flows.is_partial || computes_with(script, flows, pids, first_fresh_pid)));
  facts.tool_ids = std::max(
      facts.tool_ids, use_of(tools, flows.is_partial || takes_apart(script, tools) || reads_own_number(script, flows)));
  const bool may_go_anywhere = facts.changes_code || flows.is_partial;
  for (const Atom atom : {Atom::snd_note, Atom::subscribe}) {
    facts.notes_hold_ids |= pids.is_in_some(atom) || tools.is_in_some(atom) || may_go_anywhere;
  }
  for (Index variable = 0; variable < script.variables.size(); ++variable) {
    script.variables[variable].holds_ids = pids.holds(variable) || tools.holds(variable) || may_go_anywhere;
  }
}

}  // namespace ravel::toolbus
