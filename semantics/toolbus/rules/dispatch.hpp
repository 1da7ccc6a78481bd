// Hands each atom to its rule, and turns a rule's Failure into a failing step. Biased choice is laid over this.
#pragma once

#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

// [as-1-trans] What one alternative of a process does or offers, if it is enabled.
void try_alternative(const Program& program, Process process, const Point& point, Index index, LocalTransitions& out);

// These answer the three questions of a Model as if no choice were biased.
void unbiased_local_transitions(const Program& program, Term component, LocalTransitions& out);
void unbiased_synchronisations(const Program& program, Party sender, Party receiver, Synchronisations& out);
void unbiased_global_transitions(const Program& program, const GlobalRequest& move, TermSpan configuration,
                                 GlobalTransitions& out);

bool can_synchronise(const Program& program, Party sender, Party receiver);

}  // namespace ravel::toolbus
