// What a search is for. The explorer finds states and steps, and an Observer tells what they mean.
#pragma once

#include <cstdint>

#include "semantics/core/model/step.hpp"

namespace ravel {

class Expander;

// Each thread of a search may have its own Observer, which then needs no lock.
// Tags, projections and marks are any terms, or no term for nothing of interest. The first two are remembered.
class Observer {
 public:
  virtual ~Observer() = default;

  // Asked before each level. While it is false, `tag` is not called and steps have no tag.
  virtual bool wants_labels() const = 0;
  // What matters of a label.
  virtual Term tag(const Label& label) = 0;
  // The visible projection of a component: what state propositions read of it.
  virtual Term projection(Term /*component*/) { return {}; }
  // True if the properties read no component.
  virtual bool has_no_state_propositions() const { return false; }
  // True if, besides, no tag tells of an event.
  virtual bool watches_nothing() const { return false; }
  // Reduction keeps the order of the steps that have a visible tag or that change a projection.
  virtual bool is_visible(Term /*tag*/) const { return true; }

  // Called for each state, at least once, with all its steps. A search that keeps its graph keeps the mark returned.
  // A search with interludes also calls it with the first steps of a state that has thousands (Expander::steps_shown).
  virtual Term visit(std::uint32_t state, Expander& expanded) = 0;
};

}  // namespace ravel
