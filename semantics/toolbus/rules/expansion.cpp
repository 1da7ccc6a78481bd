#include "semantics/toolbus/rules/expansion.hpp"

#include <algorithm>
#include <unordered_map>

#include "semantics/core/resources.hpp"
#include "semantics/toolbus/rules/program.hpp"
#include "semantics/toolbus/syntax/typing.hpp"
#include "semantics/toolbus/values/functions.hpp"

namespace ravel::toolbus {
namespace {

constexpr std::size_t max_alternatives = 500'000;
constexpr Index max_dynamic_depth = 100;

// A node in a frame, and what comes after it.
struct Position {
  Frame frame;
  const Script& script;
  const Node& node;
  Term next;

  Term site() const { return Term::tuple({frame.term, number(script.index_of(node))}); }
  Term part(std::size_t index, Term then) const { return control::at(frame.term, number(node.parts[index]), then); }
};

Term body_of(Frame frame, const Definition& definition, Term next) {
  const Term leave = control::leave(frame.term, number(definition.first_formal), number(definition.formal_count), next);
  return control::at(frame.term, number(definition.body), definition.formal_count == 0 ? next : leave);
}

bool is_finished(Term rest) {
  check_resources();
  for (; rest != control::done; rest = control::next_of(rest)) {
    if (rest.is(control::at) || (rest.is(control::disrupting) && !is_finished(rest[2]))) return false;
    if (rest.is(control::merging) && !std::ranges::all_of(rest[0].args(), is_finished)) return false;
  }
  return true;
}

bool reads_the_time(const Premise& premise) {
  return premise.kind != Premise::Kind::binds && reads_current_time(*premise.expr);
}

class Expander {
 public:
  Expander(const Program& program, const Script& script, TermSpan names)
      : program_(program), current_(script), names_(names) {}

  Point point(Term rest) {
    Point made{layout_of(program_, rest)};
    for (const Cell& cell : made.layout) register_of(cell);
    expand(rest);
    for (Alternative& each : found_) {
      enters_calls_ = !each.node->is(Atom::reconfigure);  // what follows it calls into the new script
      if (each.kind == Alternative::Kind::atom) each.next = transfer(each.next.control, each.rules);
      each.is_guarded_by_time = std::ranges::any_of(each.premises, reads_the_time);
      const auto is_binding = [](const Premise& premise) { return premise.kind == Premise::Kind::binds; };
      const bool depends_on_names = each.kind == Alternative::Kind::open_call || !names_.empty();
      made.is_surely_live |=
          !depends_on_names && (each.is_guarded_by_time || std::ranges::all_of(each.premises, is_binding));
      made.has_open_calls |= each.kind == Alternative::Kind::open_call;
      made.has_timers |= !each.node->timers.empty();
    }
    made.alternatives = std::move(found_);
    made.registers = std::move(declared_);
    return made;
  }

  Start start(const Script& home, const Definition& definition) {
    const Frame frame = Frame::root(home, definition);
    for (Index formal = 0; formal < definition.formal_count; ++formal) {
      register_of(cell_of(program_, frame, definition.first_formal + formal));
    }
    RuleSet unreported = 0;
    Transfer first = transfer(body_of(frame, definition, control::done), unreported);
    return {std::move(first), static_cast<Index>(registers_.size())};
  }

 private:
  // --- What the expressions of the script stand for, whether they are expanded or only entered.

  Position position(Term at) const {
    const Script& script = program_.script(Frame{at[0]}.script());
    return {{at[0]}, script, script.nodes[index_of(at[1])], control::next_of(at)};
  }

  // The same control one level further in; no term if its first node is not merely structure.
  static Term opened(const Position& here) {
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
  Term enter_call(const Position& here, const Definition& callee, std::vector<Premise>& bindings) {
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

  Index register_of(const Cell& cell) {
    const auto [entry, is_new] = registers_.try_emplace(cell.id, static_cast<Index>(registers_.size()));
    if (is_new) declared_.push_back(cell);
    return entry->second;
  }

  Locals locals(const Position& here) {
    Locals made;
    for (Index each = here.node.scope; each != no_index; each = here.script.variables[each].outer) {
      made.push_back(register_of(cell_of(program_, here.frame, each)));
    }
    std::ranges::reverse(made);
    return made;
  }

  // --- Expansion: adds the summands of a control to `found_`.

  Index count() const { return static_cast<Index>(found_.size()); }

  void expand(Term rest) {
    check_resources();
    if (rest.is(control::merging)) return expand_merge(rest);
    if (rest.is(control::disrupting)) return expand_disrupt(rest);
    if (rest == control::done) return;
    const Position here = position(rest);
    const Index first = count();
    switch (here.node.kind) {
      case Node::Kind::atom:
        return add(Alternative::Kind::atom, here);
      case Node::Kind::delta:
        return;
      case Node::Kind::choice:
        for (std::size_t part = 0; part < here.node.parts.size(); ++part) expand(here.part(part, here.next));
        return used(RuleName::exp_plus, first);
      case Node::Kind::preference:
        return expand_preference(here);
      case Node::Kind::iteration:  // [exp-iter]
        expand(here.part(0, rest));
        expand(here.part(1, here.next));
        return used(RuleName::exp_iter, first);
      case Node::Kind::conditional:
        return expand_conditional(here);
      case Node::Kind::call:
        return expand_call(here);
      default:
        expand(opened(here));
        if (here.node.kind == Node::Kind::let) used(RuleName::exp_let, first);
    }
  }

  void add(Alternative::Kind kind, const Position& here) {
    if (found_.size() >= max_alternatives) throw ResourceExhausted("a process has over 500,000 alternatives at once");
    found_.push_back({kind, &here.node, here.site(), locals(here), premises_, {here.next}});
  }

  std::span<Alternative> since(Index first) { return std::span(found_).subspan(first); }

  void used(RuleName rule, Index first) {
    for (Alternative& each : since(first)) each.rules |= only(rule);
  }

  // [exp-ift] [exp-ifte] [add-cond]
  void expand_conditional(const Position& here) {
    for (std::size_t part = 0; part < here.node.parts.size(); ++part) {
      const Index first = count();
      premises_.push_back(
          {part == 0 ? Premise::Kind::holds : Premise::Kind::fails, here.node.args.data(), locals(here)});
      expand(here.part(part, here.next));
      premises_.pop_back();
      used(part == 0 ? RuleName::exp_ift : RuleName::exp_ifte, first);
    }
  }

  void expand_preference(const Position& here) {
    const Index first = count();
    for (std::size_t part = 0; part < here.node.parts.size(); ++part) {
      const Range preferred{first, count()};
      expand(here.part(part, here.next));
      if (preferred.begin == preferred.end) continue;
      for (Alternative& each : since(preferred.end)) each.outranked_by.push_back(preferred);
    }
    used(RuleName::biased_choice, first);
  }

  // [exp-mrg] [lmerge]
  void expand_merge(Term rest) {
    const Term branches = rest[0];
    std::vector<Index> bounds{count()};
    for (const Term branch : branches.args()) {
      expand(branch);
      bounds.push_back(count());
    }
    for (std::size_t branch = 0; branch < branches.size(); ++branch) {
      for (Alternative& each : since(bounds[branch]).first(bounds[branch + 1] - bounds[branch])) {
        check_resources();
        each.next.control = rest.with(0, branches.with(branch, each.next.control));
        each.beside.push_back({bounds.front(), bounds[branch]});
        each.beside.push_back({bounds[branch + 1], bounds.back()});
      }
    }
    used(RuleName::exp_mrg, bounds.front());
  }

  void expand_disrupt(Term rest) {
    const Index first = count();
    expand(rest[2]);
    const Index middle = count();
    expand(control::at(rest[0], rest[1], control::next_of(rest)));
    for (Alternative& each : since(first).first(middle - first)) {
      if (!is_finished(each.next.control)) each.beside.push_back({middle, count()});
      each.next.control = rest.with(2, each.next.control);
    }

    used(RuleName::disrupt, middle);
  }

  void expand_call(const Position& here) {
    const bool is_dynamic = here.node.named_by.has_value();
    const Term name = is_dynamic ? name_called_at(here.site()) : here.node.name;
    if (!name) return add(Alternative::Kind::open_call, here);
    const Definition* callee = current_.find_definition(name);
    if (is_dynamic && (callee == nullptr || callee->formal_count != here.node.args.size())) {
      return add(Alternative::Kind::missing_call, here);
    }
    if (std::optional<Fault> fault = fault_of_call(here, callee)) {
      add(Alternative::Kind::faulty_call, here);
      found_.back().fault = std::move(fault);
      return;
    }
    const Index first = count();
    const std::size_t outer_premises = premises_.size();
    expand(enter_call(here, *callee, premises_));
    premises_.resize(outer_premises);
    used(is_dynamic ? RuleName::dynamic_call : RuleName::exp_call, first);
  }

  Term name_called_at(Term site) const {
    for (std::size_t pair = 0; pair < names_.size(); pair += 2) {
      if (names_[pair] == site) return names_[pair + 1];
    }
    return {};
  }

  // The static checks have seen every call but those through a variable and those into another script.
  std::optional<Fault> fault_of_call(const Position& here, const Definition* callee) const {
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

  // --- Settling: one form for each control point.

  Transfer transfer(Term rest, RuleSet& rules) {
    Transfer made;
    made.control = settle(rest, made.bindings, rules);
    for (const Cell& cell : layout_of(program_, made.control)) made.kept.push_back(register_of(cell));
    return made;
  }

  Term settle(Term rest, std::vector<Premise>& bindings, RuleSet& rules) {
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
          if (const Term settled = settle(branch, bindings, rules); settled != control::done)
            running.push_back(settled);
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
  Term entered(const Position& here, std::vector<Premise>& bindings, RuleSet& rules) {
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

  bool is_contended(const Position& here, const Expr& actual) const {
    if (actual.kind != Expr::Kind::variable) {
      return std::ranges::any_of(actual.args, [&](const Expr& part) { return is_contended(here, part); });
    }
    const Variable& variable = here.script.variables[actual.variable];
    return variable.is_contended || variable.is_result;
  }

  const Program& program_;
  const Script& current_;
  TermSpan names_;
  bool enters_calls_ = true;
  std::unordered_map<Term, Index> registers_;
  std::vector<Cell> declared_;
  std::vector<Premise> premises_;  // of the expression that is being expanded
  std::vector<Alternative> found_;
};

}  // namespace

Point expand(const Program& program, Term control, const Script& script, TermSpan names) {
  return Expander(program, script, names).point(control);
}

Start start_of(const Program& program, const Script& home, const Definition& definition, const Script& script) {
  return Expander(program, script, {}).start(home, definition);
}

}  // namespace ravel::toolbus
