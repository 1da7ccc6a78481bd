// Event matching (B.3.3). The events are the constructors of `Event` in library/events.sml.
#pragma once

#include <cstdint>
#include <vector>

#include "semantics/cml/compiler/rule_names.hpp"
#include "semantics/core/terms/term.hpp"

namespace ravel::cml {

// One way in which an event can match: a base event, and all that the rules add on the way up from it.
struct Match {
  enum class Base : std::uint8_t {
    send,     // κ!v
    receive,  // κ?
    always,   // a γ that is set from the start
    access,   // a request to a cell, which γ is too
    join,
    timeout,
  };
  Base base = Base::always;
  Term object = {};   // the channel, cell or thread
  Term payload = {};  // the message or the request
  bool is_poll = false;
  bool is_event = true;         // false for an access outside `sync`
  TermVector<4> wrappers = {};  // outermost first
  TermVector<4> nacks = {};     // A
  RuleSet rules = 0;

  // What the thread goes on with if the base event yields `value`: the slides' e.
  Term expression(Term value) const;
};

// From left to right. Empty if the action is neither a `sync` nor an access. Throws WrongType.
std::vector<Match> matches_of(Term thread_action);

// κ!v and κ? match. Two polls do not, since neither waits for the other.
inline bool rendezvous(const Match& sender, const Match& receiver) {
  return sender.base == Match::Base::send && receiver.base == Match::Base::receive &&
         sender.object == receiver.object && !(sender.is_poll && receiver.is_poll);
}

}  // namespace ravel::cml
