// Which occurrences a manifold observes, which of them may preempt its block, and which block handles them
// (4.5.2, 5.2.1 to 5.2.3, 5.3).
#pragma once

#include "semantics/manifold/rules/process.hpp"
#include "semantics/manifold/syntax/v1/program.hpp"

namespace ravel::manifold::v1 {

// The transition function T of 4.5.2.
struct Reaction {
  enum class Kind : std::uint8_t {
    none,    // no label matches
    immune,  // the current block's own label does, or it is the block of `terminate`
    ignore,
    save,
    terminate,  // the default handler of `terminate`
    enter,
  };
  Kind kind = Kind::none;
  Index frame = 0, block = 0;
};

// `do` overcomes immunity, so a pending occurrence from `self` is never `immune`.
Reaction reaction_to(const Program& program, const Process& self, const Occurrence& pending);
bool is_in_preemption_set(const Program& program, const Process& self, const Occurrence& occurrence);
// Whether this is the death or break of a process that a pipeline or the block still waits for.
bool is_awaited(const Process& self, const Occurrence& occurrence);
// Whether the occurrence has a handler and an observable source.
bool is_observable(const Program& program, const Process& self, const Occurrence& occurrence);

// An occurrence arrives from outside, or from a port.
void observe(const Program& program, Process& process, const Occurrence& occurrence);
// [5.11] `do`
void raise_inside(const Program& program, Process& self, Event event);
// E' = E ∩ O' of 4.5.2, after the frames or the pipelines have changed.
void drop_unobservable(const Program& program, Process& self);

// What a manner's return leaves in its caller. It has a depth so that `do returned` is not taken for it.
inline constexpr Occurrence return_from_call{{events::returned, no_process, 1}, {self_process}};

// The block that the frame is in; null while its names are still being bound.
const Block* block_of(const Program& program, const Frame& frame);

}  // namespace ravel::manifold::v1
