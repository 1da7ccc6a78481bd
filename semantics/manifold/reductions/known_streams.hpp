// A kernel manifold keeps a stream that it already has without asking its ends whether they live. Its step then reaches
// fewer processes, and so is cheaper and independent of more.
//
// Keeps: the graph. The manifold observes the death of every process in its streams. If one was dead before its
// pipeline began there is no stream, and the rules only show a `disconnect` for it.
// Applies: in the kernel, if no pattern could match a `disconnect`, and if no process can be aborted while others run
// on, since that raises no `death`.
#pragma once

#include "semantics/core/model/reductions.hpp"
#include "semantics/manifold/reductions/observers.hpp"
#include "semantics/manifold/rules/process.hpp"
#include "semantics/manifold/syntax/kernel/syntax.hpp"

namespace ravel::manifold {

inline constexpr Reduction known_streams{"known-streams", Reduction::Keeps::graph,
                                         "tells from a manifold's own memory that the ends of its streams live"};

inline bool knows_streams(const kernel::Program& program, const Observers& observers) {
  return !program.has_silent_deaths && !observers.may_see("disconnect");
}

inline bool has_heard_of_no_death(const Process& mover, const Connection& stream, const Occurrence& cause) {
  return std::ranges::none_of(std::array{stream.from.process, stream.to.process}, [&](Pid id) {
    const Occurrence death{{events::death}, {id}};
    return death == cause || is_member(mover.memory, death);
  });
}

}  // namespace ravel::manifold
