#include "semantics/toolbus/rules/protocol.hpp"

#include <algorithm>

#include "semantics/toolbus/syntax/values.hpp"

namespace ravel::toolbus {
namespace {

struct Channel {
  Atom sending, receiving;
};

constexpr Channel tool_channels[] = {
    {Atom::snd_eval, Atom::rec_eval},           {Atom::snd_value, Atom::rec_value},
    {Atom::snd_cancel, Atom::rec_cancel},       {Atom::snd_do, Atom::rec_do},
    {Atom::snd_event, Atom::rec_event},         {Atom::snd_ack_event, Atom::rec_ack_event},
    {Atom::snd_request, Atom::rec_request},     {Atom::snd_response, Atom::rec_response},
    {Atom::snd_terminate, Atom::rec_terminate}, {Atom::snd_disconnect, Atom::rec_disconnect},
};

// Stands among the pending events while a request has no response.
const Term open_request = Term::constant("<request>");

bool holds_for_bus(Tool tool) { return find_atom(tool.held().head().name())->group == AtomInfo::Group::from_tool; }

const Term* find_pending(Tool tool, Term source) {
  const TermSpan pending = tool.pending().args();
  const auto found = std::ranges::find_if(pending, [&](Term each) {
    return each == source || (each != open_request && source != open_request && does_match(source, each));
  });
  return found == pending.end() ? nullptr : &*found;
}

Term with_pending(Tool tool, Term source) {
  Terms pending(tool.pending().args());
  pending.insert(std::ranges::upper_bound(pending, source, CanonicalOrder()), source);
  return tool.term.with(Tool::pending_field, Term::list(pending));
}

Term without_pending(Tool tool, Term source) {
  Terms pending(tool.pending().args());
  pending.erase(pending.begin() + (find_pending(tool, source) - tool.pending().args().data()));
  return tool.term.with(Tool::pending_field, Term::list(pending));
}

// [def-EVENTS]
std::string refusal_when_idle(Tool tool, Atom sending, TermSpan payload) {
  if (sending == Atom::snd_event && find_pending(tool, payload[0]) != nullptr) {
    return "the last event " + shown_text(*find_pending(tool, payload[0])) + " is unacknowledged";
  }
  if (sending == Atom::snd_ack_event && find_pending(tool, payload[0]) == nullptr) {
    return "no event " + shown_text(payload[0]) + " awaits an acknowledgement";
  }
  if (sending == Atom::snd_request && find_pending(tool, open_request) != nullptr)
    return "the last request is unanswered";
  if (sending == Atom::snd_response && find_pending(tool, open_request) == nullptr)
    return "no request awaits a response";
  return {};
}

Term next_state_of(Tool tool, Atom sending, TermSpan payload) {
  switch (sending) {
    case Atom::snd_eval:
      return tool.term.with(Tool::phase_field, Tool::evaluating);
    case Atom::snd_value:
    case Atom::snd_cancel:
      return tool.term.with(Tool::phase_field, Tool::idle);
    case Atom::snd_event:
      return with_pending(tool, payload[0]);
    case Atom::snd_ack_event:
      return without_pending(tool, payload[0]);
    case Atom::snd_request:
      return with_pending(tool, open_request);
    case Atom::snd_response:
      return without_pending(tool, open_request);
    case Atom::snd_do:
      return tool.term;
    default:
      return Tool::shape(tool.id(), tool.model(), Tool::gone, Term::list({}), Term());
  }
}

}  // namespace

Atom sender_of(Atom receiving) { return std::ranges::find(tool_channels, receiving, &Channel::receiving)->sending; }

// [def-EVAL-DO] [def-END-TOOL] [def-TERM]
std::string refusal_of(Tool tool, Atom sending, TermSpan payload) {
  if (tool.phase() == Tool::gone) return "the tool has gone";
  if (sending == Atom::snd_kill) return {};
  if (tool.held() && !(sending == Atom::snd_terminate && holds_for_bus(tool))) {
    return std::string(holds_for_bus(tool) ? "no process has taken " : "the tool has not taken ") +
           shown_text(tool.held());
  }
  if (sending == Atom::snd_terminate || sending == Atom::snd_disconnect) return {};
  if (sending == Atom::snd_value || sending == Atom::snd_cancel) {
    return tool.phase() == Tool::evaluating ? "" : "no evaluation is under way";
  }
  return tool.phase() == Tool::evaluating ? "an evaluation is unanswered" : refusal_when_idle(tool, sending, payload);
}

Tool after_sending(Tool tool, Atom sending, TermSpan payload) {
  const Term next = next_state_of(tool, sending, payload);
  if (!tool.model() || sending == Atom::snd_kill) return {next};
  const Atom receiving = std::ranges::find(tool_channels, sending, &Channel::sending)->receiving;
  return {next.with(Tool::held_field, Term::apply(Symbol(info(receiving).name), payload))};
}

Term held_for(Tool tool, Atom receiving) {
  return tool.held().is(Symbol(info(receiving).name)) ? Term::list(tool.held().args()) : Term();
}

Tool after_receiving(Tool tool) { return {tool.term.with(Tool::held_field, {})}; }

Tool terminated(Tool tool, TermSpan farewell) {
  return tool.phase() == Tool::gone ? tool : after_sending(tool, Atom::snd_terminate, farewell);
}

}  // namespace ravel::toolbus
