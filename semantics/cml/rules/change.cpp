#include "semantics/cml/rules/change.hpp"

#include "semantics/cml/values/show.hpp"

namespace ravel::cml {
namespace {

Term fairness_subject(Term name) { return Symbol(sort_of(name))(full_name(name)); }

// Fairness is owed to the objects that threads synchronise on.
bool is_sync_object(Term name) {
  const Term of_sort = sort_of(name);
  return of_sort && of_sort != sort::reference && of_sort != sort::array && of_sort != sort::exception;
}

Term event_of(const Cause& cause) {
  static const Symbol message{"msg"};
  static const Symbol spawned{"spawn"};
  if (cause.rule == RuleName::print) return print_event(cause.detail.as_string());
  if (cause.rule == RuleName::spawn) return spawned(shown(cause.detail));
  return message(shown(cause.object), shown(cause.detail));
}

}  // namespace

Cause Cause::of(Term term) {
  return {static_cast<RuleName>(index_of(term[0])),
          term[1],
          index_of(term[2]),
          static_cast<RuleSet>(term[3].as_integer()),
          term[4],
          term[5],
          term[6],
          index_of(term[7])};
}

Term Cause::term() const {
  return Term::tuple({number(static_cast<RuleId>(rule)), mover, number(site), number(premises), object, detail, partner,
                      number(partner_site)});
}

Label Cause::label(const Program& program, TermSpan fresh) const {
  Label label{static_cast<RuleId>(rule), {full_name(mover)}};
  if (partner) label.processes.push_back(full_name(partner));
  if (detail) label.events.push_back(event_of(*this));
  for (const Address place : {site, partner_site}) {
    if (place != 0) label.sources.push_back(program.code[place].span);
  }
  add_premises(label, premises & ~only(rule));
  if (is_sync_object(object)) label.also_fair_to.push_back(fairness_subject(object));
  for (const Term name : fresh) {
    if (is_sync_object(name)) label.renews.push_back(fairness_subject(name));
    // An earlier thread of this name may have been forgotten without ever moving.
    if (sort_of(name) == sort::thread) label.renews.push_back(full_name(name));
  }
  label.communicates = is_sync_object(object);
  return label;
}

Change& Change::replacing(Term old_mover, Term old_partner) {
  const auto holds = [](Term draft, Term name) {
    const Term component = draft ? Draft::of(draft).component : Term();
    return component && contains(mentions_of(component), name);
  };
  // What a cell holds is safe only while the thread that used it still knows the cell.
  const bool partner_is_root = !old_partner.is(head::cell) || holds(mover, name_of(old_partner));
  Terms lost;
  for (const Term before : {old_mover, old_partner}) {
    for (const Term name : before ? mentions_of(before) : TermSpan()) {
      if (!has_content(sort_of(name)) || holds(mover, name) || holds(newcomer, name)) continue;
      if (!(partner_is_root && holds(partner, name)) && !contains(lost, name)) lost.push_back(name);
    }
  }
  dropped = lost.empty() ? Term() : Term::list(lost);
  return *this;
}

Change& Change::setting(TermSpan conditions) {
  Terms all(nacks.args());
  std::ranges::copy_if(conditions, std::back_inserter(all), is_shared);
  if (!all.empty()) nacks = Term::list(all);
  return *this;
}

}  // namespace ravel::cml
