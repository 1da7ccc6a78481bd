#include "semantics/cml/reductions/footprints.hpp"

#include "semantics/cml/reductions/blocked_threads.hpp"
#include "semantics/cml/reductions/garbage_collection.hpp"
#include "semantics/cml/rules/cells.hpp"
#include "semantics/cml/rules/matching.hpp"

namespace ravel::cml {
namespace {

// Any other footprint is a list of names.
const Term everything = Term::constant("%everything");

// Stands for a cell itself, and not for those who know it.
const Symbol itself{"%itself"};

bool is_written_once(Term name) { return sort_of(name) == sort::ivar || sort_of(name) == sort::condition; }

// What is written once concerns the cell alone, which knows whether it also concerns those who know it.
Term objects_of(Term thread_action) {
  Terms objects;
  for (const Match& match : matches_of(thread_action)) {
    if (match.object) objects.push_back(is_written_once(match.object) ? itself(match.object) : match.object);
    if (match.base == Match::Base::access && match.payload.is(request::subscribe)) objects.push_back(match.payload[0]);
  }
  return Term::list(objects);
}

// To know a thread's name gives no hold on that thread: only its own end enables a join.
Term reach_of(Term component) {
  Terms names{name_of(component)};
  if (is_written_once(name_of(component))) names.push_back(itself(name_of(component)));
  std::ranges::copy_if(mentions_of(component), std::back_inserter(names),
                       [](Term name) { return sort_of(name) != sort::thread; });
  return Term::list(names);
}

// All uses of a cell commute once it can no longer change, unless a reader could learn a name from it.
Term concerns_of(Term component) {
  const Cell cell = Cell::of(component);
  if (is_written_once(cell.name) && cell.content != none() && mentions_of(component).empty()) return Term::list({});
  return sort_of(cell.name) == sort::port ? Term::list({cell.name, cell.content[0]}) : Term::list({cell.name});
}

Term without_number(Term name) {
  if (!is_shared(name)) return name;
  return make_name(make_family(sort_of(name), label_of(name)), 0);
}

}  // namespace

Footprint footprint_of(Term component, bool counts_spawns) {
  if (component.is(head::cell)) return {concerns_of(component), reach_of(component)};
  if (!component.is(head::thread)) return {Term::list({}), Term::list({})};
  // While the top level waits, a shutdown disables every step and yet is not the last one. So the top level interferes
  // with all, and whoever may shut down with the top level.
  if (!is_running(component)) return {Term::list({right_to_shut_down()}), everything};
  const Term next = Thread::of(component).action;
  // RunCML.doit changes what another thread's shutdown or doit does.
  const bool concerns_all = counts_spawns || next.is(action::shutdown) || next.is(action::run);
  return {concerns_all ? everything : objects_of(next), reach_of(component)};
}

bool footprints_overlap(Term now, Term future) {
  if (now == everything || future == everything) return true;
  return std::ranges::any_of(now.args(), [&](Term name) { return contains(future.args(), name); });
}

Configuration canonical_form_of(TermSpan configuration) {
  const std::vector<bool> blocked = find_permanently_blocked(configuration);
  Configuration form;
  for (Slot slot = 0; slot < configuration.size(); ++slot) {
    if (!blocked[slot] && !configuration[slot].is(head::issued)) form.push_back(configuration[slot]);
  }
  collect(form);
  for (Term& component : form) component = renamed(component, without_number);
  std::ranges::sort(form, CanonicalOrder());
  return form;
}

}  // namespace ravel::cml
