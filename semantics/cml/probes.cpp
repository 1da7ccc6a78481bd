#include "semantics/cml/probes.hpp"

#include "semantics/cml/reductions/observed_names.hpp"
#include "semantics/cml/rules/configuration.hpp"
#include "semantics/cml/rules/show.hpp"

namespace ravel::cml {
namespace {

// Its name, a list of its thread while that is there, and whether the thread has ended: no term before it is spawned.
const Symbol thread_watch{"%watch"};

}  // namespace

Term probe_for(const StateName& name) {
  const Term path = Term::string(path_of(name));
  if (name.function == "!") return path;
  return make_name(make_family(sort::other, path), static_cast<std::size_t>(name.instance));
}

Term read_probe(Term probe, Term component) {
  if (component.is(thread_watch)) return name_of(component) == probe ? component[2] : Term();
  if (!component.is(head::cell)) return {};
  const Cell cell = Cell::of(component);
  return contains(cell.variables.args(), probe) ? distinctly_shown(cell.content) : Term();
}

// To know which thread is the third, one must count the first two.
Configuration idle_watches(const Observed& observed) {
  Configuration watches;
  for (StateName name : observed.names) {
    for (; name.function == "ended" && name.instance > 0; --name.instance) {
      const Term watch = probe_for(name);
      if (slot_of(watch, watches) == no_slot) insert_component(watches, thread_watch(watch, Term(), Term()));
    }
  }
  return watches;
}

void note_spawn(Term thread, bool has_already_ended, Configuration& configuration) {
  for (Term& each : configuration) {
    if (!each.is(thread_watch) || each[2] || label_of(name_of(each)) != label_of(thread)) continue;
    each = thread_watch(name_of(each), has_already_ended ? Term() : Term::list({thread}),
                        Term::boolean(has_already_ended));
    return;
  }
}

void note_departure(Term thread, bool has_ended, Configuration& configuration) {
  for (Term& each : configuration) {
    if (!each.is(thread_watch) || !contains(mentions_of(each), thread)) continue;
    each = thread_watch(name_of(each), Term(), Term::boolean(has_ended));
  }
}

void note_binding(Term variable, Term cell, Configuration& configuration) {
  for (Term& component : configuration) {
    if (!component.is(head::cell)) continue;
    Cell each = Cell::of(component);
    Terms variables;
    std::ranges::remove_copy(each.variables.args(), std::back_inserter(variables), variable);
    if (each.name == cell) variables.push_back(variable);
    each.variables = list_if_any(variables);
    component = each.term();
  }
}

}  // namespace ravel::cml
