#include "semantics/cml/labels.hpp"

#include "semantics/cml/rules/show.hpp"

namespace ravel::cml {
namespace {

Term fairness_subject(Term name) { return Symbol(sort_of(name))(full_name(name)); }

// Fairness is owed to the objects that threads synchronise on.
bool is_sync_object(Term name) {
  const Term of_sort = sort_of(name);
  return of_sort && of_sort != sort::reference && of_sort != sort::array && of_sort != sort::exception;
}

Term event_shown_by(const Cause& cause) {
  static const Symbol message{"msg"};
  static const Symbol spawned{"spawn"};
  if (cause.rule == RuleName::print) return print_event(cause.detail.as_string());
  if (cause.rule == RuleName::spawn) return spawned(shown(cause.detail));
  return message(shown(cause.object), shown(cause.detail));
}

// Without small steps, a thread stands at its next `sync` as soon as its last step is over, though it may really come
// there just in time to leave. Two threads are sure to have been there together only if they meet. So a channel counts
// as enabled when they meet on another one. (For a thread that waits for good, fairness to the thread is enough.)
void add_fairness(const Cause& cause, bool small_steps, Label& label) {
  if (small_steps || cause.rule != RuleName::rendezvous)
    return label.also_fair_to.push_back(fairness_subject(cause.object));
  label.renews.push_back(fairness_subject(cause.object));
  for (const Term channel : cause.alternatives.args()) label.passes_over.push_back(fairness_subject(channel));
}

}  // namespace

Label label_for(const Cause& cause, const Evaluator& evaluator, const Settings& settings, TermSpan fresh) {
  Label label{static_cast<RuleId>(cause.rule), {full_name(cause.mover)}};
  if (cause.partner) label.processes.push_back(full_name(cause.partner));
  if (cause.detail) label.events.push_back(event_shown_by(cause));
  for (const Site site : {cause.site, cause.partner_site}) {
    if (site != 0) label.sources.push_back(evaluator.place(site));
  }
  add_premises(label, cause.premises & ~only(cause.rule));
  label.communicates = is_sync_object(cause.object);
  if (label.communicates) add_fairness(cause, settings.small_steps, label);
  for (const Term name : fresh) {
    if (is_sync_object(name)) label.renews.push_back(fairness_subject(name));
    // An earlier thread of this name may have been removed without ever moving.
    if (sort_of(name) == sort::thread) label.renews.push_back(full_name(name));
  }
  if (cause.status) label.exit_status = shown(cause.status);
  label.fails = cause.verdict && cause.verdict != Term::integer(0);
  if (cause.rule == RuleName::doit_returns) label.initiative = Initiative::giving_up;
  return label;
}

}  // namespace ravel::cml
