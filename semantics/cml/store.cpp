#include "semantics/cml/store.hpp"

#include "semantics/cml/hang_keeping.hpp"
#include "semantics/cml/probes.hpp"
#include "semantics/cml/reductions/blocked_threads.hpp"
#include "semantics/cml/reductions/garbage_collection.hpp"
#include "semantics/cml/rules/configuration.hpp"

namespace ravel::cml {
namespace {

Term take_new_name(Term family, Configuration& configuration) {
  const Term name = new_name(family, configuration);
  record_name(name, configuration);
  return name;
}

}  // namespace

Store::Store(const Observed& observed, const ObservedNames& names, const Settings& settings,
             const ReductionSet& reductions, const Rounds& rounds)
    : observed_(names),
      watches_(idle_watches(observed)),
      gives_serial_numbers_(settings.reads_thread_order),
      collects_garbage_(reductions.has(garbage_collection)),
      removes_blocked_threads_(reductions.has(blocked_threads)) {
  if (reductions.has(reuse_ids)) reuse_.emplace(names, settings);
  if (!observed.hangs) return;
  keeping_hangs_ = [&](Configuration& configuration) {
    return remove_blocked_keeping_hangs(rounds, names, configuration);
  };
}

Draft Store::close(const ActiveThread& stopped) const {
  Thread thread = stopped.thread;
  if (reuse_) thread.marks = reuse_->marks_kept(thread);
  Draft draft = collects_garbage_ ? stopped.heap.close(thread, roots_of(thread))
                                  : stopped.heap.close(thread, stopped.heap.names());
  if (draft.exports) draft.marks = stopped.thread.marks;
  return draft;
}

Update Store::prepare(const Change& change, Term old_mover, Term old_partner) const {
  return {change, collects_garbage_ ? dropped_by(change, old_mover, old_partner) : Term()};
}

Configuration Store::first(const Change& beginning) const {
  Configuration before(watches_);
  if (!reuse_ || reuse_->must_record(main_thread(), before)) record_name(main_thread(), before);
  note_spawn(main_thread(), Draft::of(beginning.newcomer).has_ended(), before);
  Terms fresh;
  return apply({beginning}, no_slot, no_slot, before, fresh);
}

Configuration Store::apply(const Update& update, Slot mover, Slot partner, TermSpan configuration, Terms& fresh) const {
  const Change& change = update.change;
  Configuration next = carried_out(change, mover, partner, configuration);
  for (const auto& [slot, draft] : {std::pair(mover, change.mover), std::pair(partner, change.partner)}) {
    if (!watches_threads() || slot == no_slot || !Draft::of(draft).has_ended()) continue;
    note_departure(name_of(configuration[slot]), Cause::of(change.cause).rule != RuleName::stuck, next);
  }

  // Collection comes before naming, so that a name which this step frees can be given out again at once.
  const std::array drafts{change.mover, change.partner, change.newcomer};
  const bool publishes = std::ranges::any_of(drafts, [](Term draft) { return bool(Draft::of(draft).published); });
  if (!publishes) collect_dropped(update.dropped.args(), next);
  for (const Term draft : drafts) {
    if (draft.is(head::draft)) settle(draft, next, fresh);
  }
  if (publishes && collects_garbage_) collect(next);
  return next;
}

Terms Store::name_exports(const Draft& draft, Configuration& configuration) const {
  Terms names;
  for (const Term each : draft.exports.args()) {
    const Term family = each[0];
    names.push_back(reuse_ ? free_name(family, mark_of(draft.marks, family), configuration, names)
                           : take_new_name(family, configuration));
  }
  return names;
}

void Store::settle(Term term, Configuration& configuration, Terms& fresh) const {
  const Draft draft = Draft::of(term);
  const Terms names = name_exports(draft, configuration);
  if (!names.empty()) {
    const Term components = named_drafts_.get(term, names.size() == 1 ? names[0] : Term::list(names), [&] {
      const Term named = named_components(draft, names);
      return reuse_ && !draft.has_ended() ? named.with(0, with_exports_marked(named[0], names)) : named;
    });
    if (draft.component) *std::ranges::find(configuration, draft.component) = components[0];
    for (const Term cell : components.args().subspan(1)) insert_component(configuration, cell);
    fresh.insert(fresh.end(), names.begin(), names.end());
  }
  for (const Term each : draft.published.args()) {
    if (!observed_.has_variable(each[1])) continue;
    note_binding(each[1], each[0].is(head::unnamed) ? names[index_of(each[0][0])] : each[0], configuration);
  }
}

Term Store::name_child(Term family, const Thread& parent, Configuration& configuration) const {
  if (!reuse_) remove_blocked_threads(family, configuration);
  const Term child = reuse_ ? reused_child_name(family, parent, configuration) : take_new_name(family, configuration);
  if (!gives_serial_numbers_) return child;
  return with_serial_number(child, take_new_name(family_of_serial_numbers(), configuration)[0]);
}

// To look for blocked threads is dear, so it waits until two of the family are in the way.
Term Store::reused_child_name(Term family, const Thread& parent, Configuration& configuration) const {
  const std::size_t floor = reuse_->floor_for_child(family, parent.marks, configuration);
  Term child = free_name(family, floor, configuration);
  if (index_of(child[0]) > floor + 2 && remove_blocked_threads(family, configuration)) {
    child = free_name(family, floor, configuration);
  }
  if (reuse_->must_record(child, configuration)) record_name(child, configuration);
  return child;
}

bool Store::remove_blocked_threads(Term family, Configuration& configuration) const {
  if (!removes_blocked_threads_ || !remove_blocked(family, observed_, keeping_hangs_, configuration)) return false;
  if (collects_garbage_) collect(configuration);
  return true;
}

Change Store::spawn(const ConcurrentRules& rules, const Thread& parent, Term child) const {
  if (!reuse_) return rules.spawn(parent, child);
  Thread marked = parent;
  marked.marks = with_mark(parent.marks, child);
  const Change change = rules.spawn(marked, child);
  if (reuse_->marks_every_child() || !Draft::of(change.newcomer).has_ended()) return change;
  return rules.spawn(parent, child);
}

Configuration Store::shut_down(TermSpan configuration, bool spares_caller) const {
  Configuration next = without_threads(configuration, spares_caller);
  for (const Term component : configuration) {
    if (watches_threads() && is_running(component)) note_departure(name_of(component), true, next);
  }
  if (collects_garbage_) collect(next);
  return next;
}

Configuration Store::abandon_threads(TermSpan configuration) const {
  Configuration next = with_threads_abandoned(configuration);
  for (const Term component : configuration) {
    if (watches_threads() && is_running(component)) note_departure(name_of(component), false, next);
  }
  if (removes_blocked_threads_) remove_abandoned(observed_, next);
  if (collects_garbage_) collect(next);
  return next;
}

}  // namespace ravel::cml
