// Event matching (B.3.3).
#pragma once

#include <cstdint>
#include <vector>

#include "semantics/cml/rules/rule_names.hpp"
#include "semantics/core/terms/term.hpp"

namespace ravel::cml {

// Event values (B.2), and those of the library. One with two parts has a pair as its argument, as the constructors
// of `Event` in machine/library/events.sml do.
namespace event {
inline const Symbol send{"%SendEvt"};            // κ!v
inline const Symbol receive{"%RecvEvt"};         // κ?
inline const Symbol always{"%AlwaysEvt"};        // a γ that is set from the start
inline const Symbol condition{"%ConditionEvt"};  // γ
inline const Symbol access{"%AccessEvt"};
inline const Symbol join{"%JoinEvt"};
inline const Symbol timeout{"%TimeoutEvt"};
inline const Symbol poll{"%PollEvt"};
inline const Symbol wrap{"%WrapEvt"};  // ev ⇒ v
inline const Symbol handler{"%HandlerEvt"};
inline const Symbol choice{"%ChoiceEvt"};    // ev1 ⊕ ev2
inline const Symbol abort{"%AbortEvt"};      // ev | γ
inline const Symbol never{"%NeverEvt"};      // Λ
inline const Symbol guarded{"%GuardedEvt"};  // N v
}  // namespace event

bool is_event(Term value);
// Throws WrongType.
Term event_of(Term value);
inline Term function_of_wrapper(Term wrapper) { return wrapper[0][1]; }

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
};

// From left to right. Empty if the action is neither a `sync` nor an access. Throws WrongType.
std::vector<Match> matches_of(Term thread_action);

// κ!v and κ? match. Two polls do not, since neither waits for the other.
inline bool are_partners(const Match& sender, const Match& receiver) {
  return sender.base == Match::Base::send && receiver.base == Match::Base::receive &&
         sender.object == receiver.object && !(sender.is_poll && receiver.is_poll);
}

}  // namespace ravel::cml
