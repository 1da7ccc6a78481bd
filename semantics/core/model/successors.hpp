// What a Model's answers mean: the steps of a configuration, found plainly, with no cache.
// Traces, runs and tests use this. The explorer must find the same steps faster.
#pragma once

#include <optional>
#include <vector>

#include "semantics/core/model/model.hpp"

namespace ravel {

struct Successor {
  Label label;
  Configuration next;               // after a fault that ends the run: the configuration as it was, halted
  std::optional<Fault> fault = {};  // also of an erring step, whose `next` is not halted
  bool is_last = false;             // GlobalTransitions::last_step
  Slot mover = no_slot;
  Slot partner = no_slot;

  // Whether it has a fault after which nothing runs.
  bool halts() const { return fault && !label.errs; }
};

// In order: by the slot of the mover or sender, its local transitions before its synchronisations.
std::vector<Successor> successors(const Model& model, TermSpan configuration);

// One of them, by its index. It keeps no other, and of a global request with millions it asks for no more than it must.
Successor successor_at(const Model& model, TermSpan configuration, std::size_t index);

// What an answer with a label means. It must not be a global request.
Successor successor_from(const Collector& collected, const Collector::Answer& answer, TermSpan configuration,
                         Slot mover, Slot partner);

// A run that has met a fault stays in a state of its own, marked by one more component that no Model ever sees.
Term halt_marker();
Configuration halted(TermSpan configuration);
bool is_halted(TermSpan configuration);
TermSpan without_halt_marker(TermSpan configuration);

}  // namespace ravel
