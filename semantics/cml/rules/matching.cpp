#include "semantics/cml/rules/matching.hpp"

#include "semantics/cml/rules/cells.hpp"
#include "semantics/cml/rules/components.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::cml {
namespace {

Term left_of(Term pair_event) { return pair_event[0][0]; }
Term right_of(Term pair_event) { return pair_event[0][1]; }

// nack(ev)
void add_nacks(Term ev, TermVector<4>& nacks) {
  check_resources();
  if (ev.is(event::choice)) {
    add_nacks(left_of(ev), nacks);
    add_nacks(right_of(ev), nacks);
  } else if (ev.is(event::wrap) || ev.is(event::handler)) {
    add_nacks(left_of(ev), nacks);
  } else if (ev.is(event::abort)) {
    add_nacks(left_of(ev), nacks);
    nacks.push_back(right_of(ev)[0]);
  }
}

Match by_choice(Match match, RuleName side, Term not_chosen) {
  add_nacks(not_chosen, match.nacks);
  match.rules |= only(side);
  return match;
}

Match by_wrapper(Match match, Term wrapper) {
  match.wrappers.push_back(wrapper);
  match.rules |= only(wrapper.is(event::wrap) ? RuleName::wrapper : RuleName::handler);
  return match;
}

Match by_base(Match match, Match::Base base, Term object = {}, Term payload = {}) {
  match.base = base;
  match.object = object;
  match.payload = payload;
  return match;
}

void match_event(Term ev, Match above, std::vector<Match>& out) {
  check_resources();
  if (ev.is(event::choice)) {
    match_event(left_of(ev), by_choice(above, RuleName::choice_left, right_of(ev)), out);
    match_event(right_of(ev), by_choice(above, RuleName::choice_right, left_of(ev)), out);
  } else if (ev.is(event::wrap) || ev.is(event::handler)) {
    match_event(left_of(ev), by_wrapper(std::move(above), ev), out);
  } else if (ev.is(event::abort)) {
    above.rules |= only(RuleName::abort_wrapper);
    match_event(left_of(ev), std::move(above), out);
  } else if (ev.is(event::poll)) {
    above.is_poll = true;
    match_event(ev[0], std::move(above), out);
  } else if (ev.is(event::send)) {
    out.push_back(by_base(std::move(above), Match::Base::send, left_of(ev), right_of(ev)));
  } else if (ev.is(event::receive)) {
    out.push_back(by_base(std::move(above), Match::Base::receive, ev[0]));
  } else if (ev.is(event::condition)) {
    out.push_back(by_base(std::move(above), Match::Base::access, ev[0], request::get()));
  } else if (ev.is(event::access)) {
    check_request(left_of(ev), right_of(ev));
    out.push_back(by_base(std::move(above), Match::Base::access, left_of(ev), right_of(ev)));
  } else if (ev.is(event::join)) {
    out.push_back(by_base(std::move(above), Match::Base::join, ev[0]));
  } else if (ev.is(event::always) || ev.is(event::timeout)) {
    out.push_back(by_base(std::move(above), ev.is(event::always) ? Match::Base::always : Match::Base::timeout));
  }
}

}  // namespace

bool is_event(Term value) {
  const std::string_view constructor = value.is_application() ? value.head().name() : "";
  return constructor.starts_with('%') && constructor.ends_with("Evt");
}

Term event_of(Term value) {
  if (!is_event(value)) throw WrongType{"an event", value};
  return value;
}

std::vector<Match> matches_of(Term thread_action) {
  std::vector<Match> all;
  if (thread_action.is(action::sync)) match_event(thread_action[0], {}, all);
  if (thread_action.is(action::access)) {
    all.push_back(
        {.base = Match::Base::access, .object = thread_action[0], .payload = thread_action[1], .is_event = false});
  }
  return all;
}

}  // namespace ravel::cml
