// What a Model also implements for partial-order reduction.
#pragma once

#include <optional>
#include <string>

#include "semantics/core/model/model.hpp"

namespace ravel {

// Two summaries of a component, in terms of the language's own choosing.
struct Footprint {
  Term now;     // of the transitions and offers that it has, whether or not they are possible at present
  Term future;  // of all that it, and whatever it creates, may do from here on, `now` included
};

class Independence {
 public:
  virtual ~Independence() = default;

  // Why this program cannot be reduced, as a clause for the report; nothing if it can.
  virtual std::optional<std::string> why_irreducible() const { return std::nullopt; }
  virtual Footprint footprint(Term component) const = 0;
  // Take a component C with `now`, and another one with `future`. The answer must be true if anything in that future,
  // done while C stands still, might meet an offer of C, enable or disable a step of C, or fail to commute with one.
  // A step belongs to the components whose transition or offers it came from. Last-resort steps, faults and last steps
  // disable or are disabled by everything; the explorer sees to that, and to output and probes.
  virtual bool may_interfere(Term now, Term future) const = 0;
  // The same, for a search that reads no events and no probes. To it, the name that something new gets is no matter.
  virtual bool may_interfere_unwatched(Term now, Term future) const { return may_interfere(now, future); }
  // Independent steps may commute only up to a renaming that no probe or pattern can tell. Configurations that differ
  // by no more than that have one canonical form. Only the verification of stubborn sets asks.
  virtual Configuration canonical_form(TermSpan configuration) const { return Configuration(configuration); }
};

// Null if the model declares no independent steps.
inline const Independence* as_independence(const Model& model) { return dynamic_cast<const Independence*>(&model); }

inline std::optional<std::string> why_irreducible(const Model& model) {
  const Independence* independence = as_independence(model);
  return independence == nullptr ? "its language declares no independent steps" : independence->why_irreducible();
}

}  // namespace ravel
