#include "semantics/toolbus/reductions/footprints.hpp"

#include <algorithm>

#include "semantics/toolbus/rules/attempt.hpp"
#include "semantics/toolbus/rules/population.hpp"
#include "semantics/toolbus/rules/time.hpp"

namespace ravel::toolbus {
namespace {

constexpr std::uint32_t allocates = takes_process_id | takes_tool_id;

Term summary_of(std::uint32_t traits, Term accesses) { return Term::tuple({number(traits), accesses}); }

Term or_anything(Term value) { return value ? value : placeholder(types::any); }

// A step that starts or stops a timer does not commute with a tick either.
bool is_tied_to_time(const Program& program, Process process, const Point& point, const FutureFootprint& future) {
  if (point.has_timers || now_of(process)) return true;
  if ((future.traits & is_timed) == 0) return false;
  return std::ranges::any_of(point.alternatives, [&](const Alternative& each) {
    if (each.kind != Alternative::Kind::atom) return false;
    const Point& next = program.point(each.next.control, {});
    const Node& node = *each.node;
    return next.has_timers || next.has_open_calls || node.is(Atom::create) || node.is(Atom::execute) ||
           node.is(Atom::rec_connect);
  });
}

Footprint footprint_of_process(const Program& program, const ReductionPlan& plan, Process process) {
  const FutureFootprint& future = plan.futures.of(process.control());
  std::uint32_t holding = future.traits & handles_ids;
  if (came_later(program, process.self()) || (process.mailbox() && plan.ids.notes_hold_ids)) holding = handles_ids;

  const Point& point = program.point(process);
  std::uint32_t traits = holding | (is_tied_to_time(program, process, point, future) ? is_timed : 0U);
  // Whether time passes for such a process depends on whether any other step is possible.
  const bool ages_for_ever = point.has_timers && interest_in_time(program, process) == interest::for_ever;
  if (ages_for_ever && !program.settings.is_urgent) traits |= does_anything;
  Terms accesses;
  const bool deals = future.uses.size() > 0 || (future.traits & does_anything) != 0;
  for (Index index = 0; deals && index < point.alternatives.size(); ++index) {
    Attempt attempt(program, process, point, index);
    const bool is_open = attempt.guard() == Attempt::Guard::holds;
    if (!is_open && attempt.alternative().is_guarded_by_time) traits |= does_anything;
    if (!is_open || attempt.alternative().kind != Alternative::Kind::atom) continue;
    const auto value_of = [&](const Expr& variable) { return or_anything(attempt.context()[variable]); };
    const FutureFootprint atom = plan.futures.of_atom(attempt.node(), value_of);
    traits |= atom.traits;
    for (Term use : atom.uses.args()) {
      if (use == uses::addresses(uses::own_tool)) use = with_values(use, process);
      if (!use.is(uses::starts) && !use.is(uses::is_tool)) accesses.push_back(use);
    }
  }
  return {summary_of(traits, Term::list(accesses)),
          summary_of(future.traits | holding | (traits & is_timed), with_values(future.uses, process))};
}

// Two notes depend on each other whatever they are, since a queue keeps their order. A rec-note that others can do
// without our note takes an older one, so a later rec-note does not hold back a snd-note.
bool uses_conflict(Term now, Term later) {
  using namespace uses;
  if (now.is(notifies) && later.is(notifies)) return true;
  const auto pair_up = [&](Symbol one, Symbol other) {
    return (now.is(one) && later.is(other)) || (now.is(other) && later.is(one));
  };
  const bool are_related = pair_up(sends, receives) || pair_up(notifies, listens) || pair_up(addresses, is_tool) ||
                           (now.is(takes) && later.is(notifies));
  return are_related && std::ranges::equal(now.args(), later.args(), may_match);
}

}  // namespace

Term with_values(Term accesses, Process process) {
  if (accesses.size() == 0) return accesses;
  return rewrite(accesses, [&](Term part) {
    if (part.is(uses::cell)) return or_anything(process.variables()[index_of(part[0])]);
    return part == uses::own_tool ? or_anything(process.self().tool()) : Term();
  });
}

std::optional<std::string> why_no_footprints(const Program& program, const ReductionPlan& plan) {
  if (program.facts.has_monitors) return "a monitor can tell the order of any two steps";
  if (program.facts.changes_code) return "reconfigure depends on every other step";
  if (plan.clock.is_endless && !program.settings.is_urgent) return "the script can tell any two times apart";
  return {};
}

// Under --urgent, no tick can come between other steps.
Footprint footprint_of(const Program& program, const ReductionPlan& plan, Term component) {
  if (is<Process>(component)) return footprint_of_process(program, plan, {component});
  Term summary = summary_of(0, Term::list({}));
  if (is<Tool>(component)) summary = summary_of(handles_ids, Term::list({uses::is_tool(Tool{component}.id())}));
  if (is<Bus>(component) && program.facts.time_unit != 0 && !program.settings.is_urgent) {
    summary = summary_of(ticks, Term::list({}));
  }
  return {summary, summary};
}

bool footprints_interfere(const ReductionPlan& plan, Term now, Term future) {
  const Index ours = index_of(now[0]);
  const Index theirs = index_of(future[0]);
  const auto pair_up = [&](std::uint32_t one, std::uint32_t other) {
    return ((ours & one) != 0 && (theirs & other) != 0) || ((ours & other) != 0 && (theirs & one) != 0);
  };
  if ((ours & does_anything) != 0 || (theirs & (does_anything | is_biased)) != 0) return true;
  if ((ours & theirs & allocates) != 0 || pair_up(is_timed, ticks)) return true;
  if (plan.recycles() && pair_up(allocates, handles_ids | allocates)) return true;
  return std::ranges::any_of(now[1].args(), [&](Term use) {
    return std::ranges::any_of(future[1].args(), [&](Term later) { return uses_conflict(use, later); });
  });
}

}  // namespace ravel::toolbus
