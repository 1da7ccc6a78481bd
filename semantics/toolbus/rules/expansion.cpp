#include "semantics/toolbus/rules/expansion.hpp"

#include <algorithm>
#include <ranges>

#include "semantics/core/terms/lists.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/toolbus/rules/program.hpp"

namespace ravel::toolbus {
namespace {

constexpr std::size_t max_alternatives = 500'000;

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

// The registers that the relative timers of an alternative read, also through the actuals of the calls that lead to it.
std::vector<Index> registers_read_by_timers(const Alternative& alternative) {
  std::vector<Index> read;
  const auto add_reads = [&](const Expr& whole, const Locals& locals) {
    for_each_subterm(whole, [&](const Expr& expr) {
      if (expr.kind == Expr::Kind::variable) insert(read, locals[expr.local]);
    });
  };
  for (const Timer& timer : alternative.node->timers) {
    if (!timer.is_absolute()) add_reads(timer.amount, alternative.locals);
  }
  for (const Premise& premise : alternative.premises | std::views::reverse) {
    if (premise.kind == Premise::Kind::binds && is_member(read, premise.target))
      add_reads(*premise.expr, premise.locals);
  }
  return read;
}

// Whether what is left of a control assigns to the cell. A callee can do so only if the call marks it as a result.
bool may_assign(const Program& program, Term rest, const Cell& cell) {
  bool found = false;
  for (const Place& place : pending_places(rest)) {
    for_each_subterm_below(program.script(place.frame.script()), place.node, [&](const Expr& expr) {
      found = found || (expr.kind == Expr::Kind::result && cell_of(program, place.frame, expr.variable).id == cell.id);
    });
  }
  return found;
}

class Expander {
 public:
  Expander(const Program& program, const Script& script, TermSpan names)
      : program_(program), current_(script), names_(names), unfolding_(program, script) {}

  Point point(Term rest) {
    Point made{layout_of(program_, rest)};
    for (const Cell& cell : made.layout) unfolding_.register_of(cell);
    expand(rest);
    for (Alternative& each : found_) {
      const bool enters_calls = !each.node->is(Atom::reconfigure);  // what follows it calls into the new script
      if (each.kind == Alternative::Kind::atom)
        each.next = unfolding_.transfer(each.next.control, each.rules, enters_calls);
      each.is_guarded_by_time = std::ranges::any_of(each.premises, reads_the_time);
      each.is_timed_by_clock =
          std::ranges::any_of(each.node->timers, [](const Timer& timer) { return reads_current_time(timer.amount); });
      const auto is_binding = [](const Premise& premise) { return premise.kind == Premise::Kind::binds; };
      const bool depends_on_names = each.kind == Alternative::Kind::open_call || !names_.empty();
      made.is_surely_live |=
          !depends_on_names && (each.is_guarded_by_time || std::ranges::all_of(each.premises, is_binding));
      made.has_open_calls |= each.kind == Alternative::Kind::open_call;
      made.has_timers |= !each.node->timers.empty();
    }
    made.alternatives = std::move(found_);
    made.registers = unfolding_.registers();
    return made;
  }

 private:
  Index count() const { return static_cast<Index>(found_.size()); }

  // Adds the summands of a control to `found_`.
  void expand(Term rest) {
    check_resources();
    if (rest.is(control::merging)) return expand_merge(rest);
    if (rest.is(control::disrupting)) return expand_disrupt(rest);
    if (rest == control::done) return;
    const Position here = unfolding_.position(rest);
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
        expand(Unfolding::opened(here));
        if (here.node.kind == Node::Kind::let) used(RuleName::exp_let, first);
    }
  }

  void add(Alternative::Kind kind, const Position& here) {
    if (found_.size() >= max_alternatives) throw ResourceExhausted("a process has over 500,000 alternatives at once");
    found_.push_back({kind, &here.node, here.site(), unfolding_.locals(here), premises_, {here.next}});
  }

  std::span<Alternative> since(Index first) { return std::span(found_).subspan(first); }

  void used(RuleName rule, Index first) {
    for (Alternative& each : since(first)) each.rules |= only(rule);
  }

  // `other` runs while the alternative stays on offer. After a step of it, a controller may change any variable.
  void mark_retiming(Alternative& alternative, Term other) {
    for (const Index read : registers_read_by_timers(alternative)) {
      alternative.may_be_retimed |=
          program_.facts.has_unseen_code || may_assign(program_, other, unfolding_.registers()[read]);
    }
  }

  // [exp-ift] [exp-ifte] [add-cond]
  void expand_conditional(const Position& here) {
    for (std::size_t part = 0; part < here.node.parts.size(); ++part) {
      const Index first = count();
      premises_.push_back(
          {part == 0 ? Premise::Kind::holds : Premise::Kind::fails, here.node.args.data(), unfolding_.locals(here)});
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
        for (std::size_t other = 0; other < branches.size() && !each.node->timers.empty(); ++other) {
          if (other != branch) mark_retiming(each, branches[other]);
        }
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
    for (Alternative& each : since(middle)) mark_retiming(each, rest[2]);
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
    if (std::optional<Fault> fault = unfolding_.fault_of_call(here, callee)) {
      add(Alternative::Kind::faulty_call, here);
      found_.back().fault = std::move(fault);
      return;
    }
    const Index first = count();
    const std::size_t outer_premises = premises_.size();
    expand(unfolding_.enter_call(here, *callee, premises_));
    premises_.resize(outer_premises);
    used(is_dynamic ? RuleName::dynamic_call : RuleName::exp_call, first);
  }

  Term name_called_at(Term site) const {
    for (std::size_t pair = 0; pair < names_.size(); pair += 2) {
      if (names_[pair] == site) return names_[pair + 1];
    }
    return {};
  }

  const Program& program_;
  const Script& current_;
  TermSpan names_;
  Unfolding unfolding_;
  std::vector<Premise> premises_;  // of the expression that is being expanded
  std::vector<Alternative> found_;
};

}  // namespace

Point expand(const Program& program, Term control, const Script& script, TermSpan names) {
  return Expander(program, script, names).point(control);
}

}  // namespace ravel::toolbus
