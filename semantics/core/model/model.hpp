// A program as a transition system. What a model may add to that has an interface of its own: Observation,
// Independence, Reactive and SymbolicModel.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "semantics/core/model/step.hpp"
#include "semantics/core/model/view.hpp"
#include "semantics/core/terms/term.hpp"

namespace ravel {

// A position in a configuration.
using Slot = std::uint32_t;
inline constexpr Slot no_slot = UINT32_MAX;

// One side of a synchronisation.
struct Party {
  Term component;
  Term tag;  // Offer::tag
};

// What a component, or two that synchronise, asked to do with the whole configuration.
struct GlobalRequest {
  Term request;
  Slot mover;              // of a synchronisation: the sender
  Slot partner = no_slot;  // of a synchronisation: the receiver
};

// A process that has not ended.
struct Unfinished {
  Term process;     // as in Label::processes: `Fork[2]`
  Term definition;  // the constant that --may-block takes for all of its kind: `Fork`
};

// A model never changes once it is built, and each method is a pure function of its arguments. The explorer calls
// them from many threads, remembers the answers, and asks again when it needs labels. Answers come in an order that
// does not depend on term ids.
class Model {
 public:
  virtual ~Model() = default;

  virtual Configuration initial() const = 0;

  // --- Transitions: three questions, from the cheapest to the dearest.

  // What can this component do alone, and what does it offer? Asked once for each component.
  virtual void local_transitions(Term component, LocalTransitions& out) const = 0;
  // What comes of these two offers? Asked once for each pair.
  virtual void synchronise(Party /*sender*/, Party /*receiver*/, Synchronisations& /*out*/) const {}
  // What comes of this request? Asked in every state that has it, so keep what repeats in a TermCache.
  virtual void global_transitions(const GlobalRequest& /*move*/, TermSpan /*configuration*/,
                                  GlobalTransitions& /*out*/) const {}

  // The processes that would be deadlocked if no step were possible.
  virtual std::vector<Unfinished> unfinished(TermSpan configuration) const = 0;

  // --- Reports.

  virtual StateView view(TermSpan configuration) const = 0;
  // What closes an open model, a sentence each: "tools answer with int in 0..1".
  virtual std::vector<std::string> assumptions() const { return {}; }
  // The places in the user's files that can appear in Label::sources, to tell which of them no run reaches.
  virtual std::vector<Span> statements() const = 0;
  // The names of the reductions at work: those that were switched on, and whose condition this program meets.
  virtual std::vector<std::string_view> reductions() const { return {}; }
};

}  // namespace ravel
