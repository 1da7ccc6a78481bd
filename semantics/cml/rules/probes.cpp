#include "semantics/cml/rules/probes.hpp"

namespace ravel::cml {

Term watch_name(Term definition, std::size_t instance) {
  return make_name(make_family(sort::other, definition), instance);
}

Term idle_watch(Term name) { return head::watch(name, Term(), Term()); }

Term after_end(Term watch) { return head::watch(name_of(watch), Term(), Term::boolean(true)); }

void note_spawn(Term thread, bool has_already_ended, Configuration& configuration) {
  for (Term& each : configuration) {
    if (!each.is(head::watch) || has_ended(each) || label_of(name_of(each)) != label_of(thread)) continue;
    each = has_already_ended ? after_end(each) : head::watch(name_of(each), Term::list({thread}), Term::boolean(false));
    return;
  }
}

void note_end(Term thread, Configuration& configuration) {
  for (Term& each : configuration) {
    if (each.is(head::watch) && contains(mentions_of(each), thread)) each = after_end(each);
  }
}

}  // namespace ravel::cml
