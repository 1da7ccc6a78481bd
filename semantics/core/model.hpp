// All that the engine knows of a program.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "semantics/core/step.hpp"
#include "semantics/core/term.hpp"
#include "semantics/core/view.hpp"

namespace ravel {

// A position in a configuration.
using Slot = std::uint32_t;
inline constexpr Slot no_slot = UINT32_MAX;

// One side of a meeting.
struct Party {
  Term component;
  Term tag;  // Offer::tag
};

// A move that a component or a meeting asked to have widened.
struct WideMove {
  Term request;
  Slot mover;              // of a meeting: the sender
  Slot partner = no_slot;  // of a meeting: the receiver
};

// A process that has not ended.
struct Unfinished {
  Term process;     // as in Label::processes: `Fork[2]`
  Term definition;  // the constant that --may-block takes for all of its kind: `Fork`
};

// What a property asks about a state.
struct StateName {
  // `W[2].In` is {"", "W", 2, "In"}; `ended(P)` is {"ended", "P"}; `!x` is {"!", "x"}; `?S` is {"?", "S"};
  // `P@e` is {"@", "P", 1, "e"}; `S` is {"", "S"}. The member of `A.B.c` is "B.c".
  std::string function;
  std::string subject;
  std::int64_t instance = 1;
  std::string member = {};
};

// Two summaries of a component, in terms of the language's own choosing, for partial-order reduction.
struct Footprint {
  Term now;     // of the moves and offers that it has, whether or not they are possible at present
  Term future;  // of all that it, and whatever it creates, may do from here on, `now` included
};

// A program under its language's rules.
//
// Each const method is a pure function of its arguments. The explorer calls them from many threads, remembers
// the answers, and asks again when it needs labels. Answers come in an order that does not depend on term ids.
class Model {
 public:
  virtual ~Model() = default;

  virtual Configuration initial() const = 0;

  // --- Steps: three questions, from the cheapest to the dearest.

  // What can this component do alone, and what does it offer? Asked once for each component.
  virtual void moves(Term component, Moves& out) const = 0;
  // What comes of these two offers meeting? Asked once for each pair.
  virtual void meet(Party /*sender*/, Party /*receiver*/, Meetings& /*out*/) const {}
  // What does this wider move do? Asked in every state that has the move, so keep what repeats in a TermCache.
  virtual void widen(const WideMove& /*move*/, TermSpan /*configuration*/, Steps& /*out*/) const {}

  // The processes that would be deadlocked if no step were possible.
  virtual std::vector<Unfinished> unfinished(TermSpan configuration) const = 0;

  // --- Properties.

  // Before the search: returns a probe, which is any term that stands for `name`, or no term if the name is unknown.
  // From then on the model keeps in its states what the probe reads. A name watched twice gives the same probe.
  virtual Term watch(const StateName& name) = 0;
  // The probe's value if this component holds it, else no term. Where no component does, the probe is unset: false
  // as a condition, and false in any comparison. A process that exists answers `ended` with true or false.
  virtual Term read(Term probe, Term component) const = 0;
  // Every name that `watch` knows, as a user would write it, for suggestions.
  virtual std::vector<std::string> state_names() const = 0;
  // Whether a property may use this name as a constant or constructor, as in `P.Mode = idle`.
  virtual bool has_constant(std::string_view /*name*/) const { return false; }
  // Every Unfinished::definition there may be, to catch a misspelt --may-block.
  virtual std::vector<std::string> definitions() const = 0;

  // --- Partial-order reduction.

  // Why this model cannot be reduced, as a clause for the report; nothing if it can.
  virtual std::optional<std::string> why_irreducible() const { return "its language declares no independent steps"; }
  virtual Footprint footprint(Term /*component*/) const { return {}; }
  // Take a component C with `now`, and another one with `future`. The answer must be true if anything in that future,
  // done while C stands still, might meet an offer of C, enable or disable a step of C, or fail to commute with one.
  // A step belongs to the components whose move or offers it came from. Last-resort steps, faults and last steps
  // disable or are disabled by everything; the explorer sees to that, and to output and probes.
  virtual bool may_interfere(Term /*now*/, Term /*future*/) const { return true; }
  // The same, for a search that reads no events and no probes. To it, the name that something new gets is no matter.
  virtual bool may_interfere_unwatched(Term now, Term future) const { return may_interfere(now, future); }
  // Where names are used again, independent steps commute only up to a renaming, which no probe or event can tell.
  // Configurations that differ by no more than that have one shape. Only the verification of reduction asks.
  virtual Configuration shape(TermSpan configuration) const { return Configuration(configuration); }

  // --- Reports.

  virtual StateView view(TermSpan configuration) const = 0;
  // What closes an open model, a sentence each: "tools answer with int in 0..1".
  virtual std::vector<std::string> assumptions() const { return {}; }
  // The places in the user's files that can appear in Label::sources, to tell which of them no run reaches.
  virtual std::vector<Span> statements() const = 0;
};

}  // namespace ravel
