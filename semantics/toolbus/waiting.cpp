#include "semantics/toolbus/waiting.hpp"

#include <algorithm>

#include "semantics/toolbus/near_misses.hpp"
#include "semantics/toolbus/reachable_atoms.hpp"
#include "semantics/toolbus/rules/time.hpp"
#include "semantics/toolbus/rules/tool_starts.hpp"
#include "semantics/toolbus/rules/tools.hpp"
#include "semantics/toolbus/syntax/typing.hpp"

namespace ravel::toolbus {
namespace {

// Code that the text does not show gives this pattern, which meets every need. Every process has the second need.
const Term gives_anything = Term::constant("$anything");
const Term needs_unseen_code = Term::constant("$unseen");

Term unknown_value(const Expr& /*variable*/) { return placeholder(types::any); }

void add_gifts(TermSpan accesses, std::vector<Term>& gives) {
  for (const Term use : accesses) {
    if (use.is(uses::is_tool)) gives.push_back(uses::addresses(use[0]));
    if (use.is(uses::sends) || use.is(uses::receives) || use.is(uses::notifies) || use.is(uses::addresses))
      gives.push_back(use);
  }
}

void add_needs(TermSpan accesses, std::vector<Term>& needs) {
  for (const Term use : accesses) {
    if (use.is(uses::sends)) needs.push_back(Term::apply(uses::receives, use.args()));
    if (use.is(uses::receives)) needs.push_back(Term::apply(uses::sends, use.args()));
    if (use.is(uses::takes)) needs.push_back(uses::notifies(use[0]));
    if (use.is(uses::addresses)) needs.push_back(use);
  }
}

}  // namespace

Ties BusWaiting::ties(Term component) const {
  Ties found;
  if (is<Process>(component)) found = ties_of_process({component});
  if (is<Bus>(component)) found.gives = {tick_request};
  if (is<Tool>(component)) found.needs = found.gives = {uses::addresses(Tool{component}.id())};
  found.needs.push_back(needs_unseen_code);
  if (bus_program_.facts.has_monitors || bus_program_.facts.changes_code) found.gives.push_back(gives_anything);
  found.unlikely = {gives_anything};
  return found;
}

Ties BusWaiting::ties_of_process(Process process) const {
  const Identity self = process.self();
  Ties ties{.gives = future_of(process), .may_end_others = may_end_others(process)};
  if (!self.tool()) ties.process = {self.name(), self.definition()};
  if (self.duties()) return ties;
  const Point& point = bus_program_.point(process);
  for (Index index = 0; index < point.alternatives.size(); ++index) {
    Attempt attempt(bus_program_, process, point, index);
    if (attempt.guard() != Attempt::Guard::fails || attempt.alternative().is_guarded_by_time) add_wait(attempt, ties);
  }
  if (!waits_for_time(bus_program_, process)) return ties;
  ties.needs.push_back(tick_request);
  // Under --urgent, a step that is always possible stops the clock, which nothing does to a real one.
  if (bus_program_.settings.is_urgent) {
    ties.is_at_a_bound = true;
    ties.gives_beyond_bound = ties.gives;
  }
  return ties;
}

std::vector<Term> BusWaiting::future_of(Process process) const {
  const FutureFootprint& future = bus_plan_.futures.of(process.control());
  std::vector<Term> gives;
  add_gifts(with_values(future.uses, process).args(), gives);
  if ((future.traits & does_anything) != 0) gives.push_back(gives_anything);
  return gives;
}

void BusWaiting::add_wait(const Attempt& attempt, Ties& ties) const {
  const Node& node = attempt.node();
  if (std::ranges::count(ties.places, node.span) == 0) ties.places.push_back(node.span);
  if (attempt.alternative().kind != Alternative::Kind::atom) return;
  if (node.is(Atom::rec_connect) && awaits_new_tool(node)) return look_beyond_connection(attempt, ties);
  if (node.is(Atom::create) || node.is(Atom::execute)) return;
  const auto value_of = [&](const Expr& variable) {
    const Term value = attempt.context()[variable];
    return value ? value : unknown_value(variable);
  };
  const Term accesses = with_values(bus_plan_.futures.of_atom(node, value_of).uses, attempt.process());
  add_needs(accesses.args(), ties.needs);
}

// Were one more tool to connect, the process would get as far as its next message by itself.
void BusWaiting::look_beyond_connection(const Attempt& attempt, Ties& ties) const {
  ties.is_at_a_bound = true;
  const bool is_known =
      for_each_reachable_atom(bus_program_, attempt.alternative().next.control, [&](const Node& atom) {
        const Term accesses = with_values(bus_plan_.futures.of_atom(atom, unknown_value).uses, attempt.process());
        const bool waits = atom.is(Atom::snd_msg) || atom.is(Atom::rec_msg) || atom.is(Atom::rec_note);
        if (waits || atom.is(Atom::snd_note)) add_gifts(accesses.args(), ties.gives_beyond_bound);
        if (waits) add_needs(accesses.args(), ties.needs);
        return !waits;
      });
  if (!is_known) ties.gives_beyond_bound.push_back(gives_anything);
}

bool BusWaiting::may_end_others(Process process) const {
  if (bus_program_.facts.changes_code) return true;
  return may_end_others_.get(process.control(), [&] {
    const bool has_models = !bus_program_.settings.tool_models.empty();
    bool shuts_down = false;
    const bool is_known = for_each_reachable_atom(bus_program_, process.control(), [&](const Node& atom) {
      shuts_down = shuts_down || atom.is(Atom::shutdown);
      return has_models || !is_on_tools_initiative(atom.atom);
    });
    return shuts_down || !is_known;
  });
}

bool BusWaiting::is_pattern(Term key) const {
  if (key == gives_anything || key.is(placeholder)) return true;
  return std::ranges::any_of(key.args(), [&](Term part) { return is_pattern(part); });
}

bool BusWaiting::may_meet(Term need, Term given) const { return given == gives_anything || may_match(need, given); }

std::vector<Plight> BusWaiting::plights(TermSpan configuration, std::span<const Stuck> stuck) const {
  std::vector<Plight> all;
  for (const Stuck& each : stuck) {
    const bool is_idle = each.ties->is_at_a_bound || heads_.is_idle({configuration[each.slot]}, configuration);
    all.push_back(is_idle ? Plight::idle : Plight::hangs);
  }
  return all;
}

std::vector<Remark> BusWaiting::near_misses(TermSpan configuration, Slot stuck) const {
  std::vector<Term> to_come;
  for (Slot slot = 0; slot < configuration.size(); ++slot) {
    if (slot == stuck || !is<Process>(configuration[slot])) continue;
    const std::vector<Term> gives = future_of({configuration[slot]});
    to_come.insert(to_come.end(), gives.begin(), gives.end());
  }
  const auto may_yet_come = [&](const Attempt& attempt) {
    Ties one;
    add_wait(attempt, one);
    return std::ranges::find_first_of(one.needs, to_come,
                                      [&](Term need, Term given) { return may_meet(need, given); }) != one.needs.end();
  };
  return near_misses_of(bus_program_, configuration, stuck, may_yet_come);
}

}  // namespace ravel::toolbus
