// A step, as the choices that lead to it. It is small, and means the same to any thread and to the rules.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "explorer/search/trace.hpp"
#include "semantics/core/model/reactive.hpp"

namespace ravel {

struct Move {
  Slot mover = 0;
  Slot partner = no_slot;
  std::uint32_t offer = 0;                        // among the mover's offers to send
  std::uint32_t partner_offer = 0;                // among the partner's offers to receive
  std::uint32_t answer = 0;                       // among the local transitions, the synchronisations or the reactions
  std::uint32_t outcome = 0;                      // among the global transitions, if the answer asks for them
  std::shared_ptr<const Stimulus> stimulus = {};  // of an instant
};

struct Path {
  std::vector<Move> moves;
  std::optional<std::size_t> loop = {};  // as Trace::loop
};

// Makes each step by the rules, with no cache. Nothing, if they do not allow one of them or the loop does not close.
// Unlike `successors`, it asks only the components that move.
std::optional<Trace> trace_by_the_rules(const Model& model, const Configuration& start, const Path& path);

}  // namespace ravel
