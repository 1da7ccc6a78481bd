// Finds the hangs that one configuration shows to be certain, for hunts and for searches that need not be complete.
//
// A set of blocked processes is stuck if nothing that the others may ever do could release one of them. The hang is
// certain if, besides, nobody can end the program unless the environment asks for that. Whatever this finds, the
// analysis of a complete graph (graph_hangs.hpp) finds too.
#pragma once

#include <string>

#include "checker/hangs/hang.hpp"
#include "checker/hangs/readiness.hpp"

namespace ravel {

// Each thread needs its own. Its answers are pure functions of their arguments.
class HangDetector {
 public:
  // The arguments must outlive it.
  HangDetector(const Model& model, std::span<const std::string> may_block);

  // One for each cause. If the configuration has no steps, these are all of its hangs. It must not be halted.
  std::vector<Hang> certain_hangs(TermSpan configuration, bool has_steps);
  // False if the language has no processes that wait for each other.
  bool can_find_any() const { return waiting_ != nullptr; }

  // --- The parts of that. Sets of components are by slot.

  // Ties, here and in a Stuck, are valid until another configuration is looked at.
  std::span<const Ties* const> ties_in(TermSpan configuration);
  // Those that no run can release.
  std::vector<bool> certainly_stuck(TermSpan configuration);
  // Takes from `is_stuck` those that only a bound of the model holds back.
  void release_beyond_bounds(TermSpan configuration, std::vector<bool>& is_stuck);
  // Those of the stuck whose plight is at least `least`, with their waits for each other.
  std::vector<Stuck> hanging(TermSpan configuration, const std::vector<bool>& is_stuck, Plight least);
  std::vector<Stuck> certainly_hanging(TermSpan configuration, bool has_steps);
  // Of the configuration that was last looked at. Also those in which may-block excuses everyone, whose Hang::stuck is
  // empty.
  std::vector<Hang> hangs_of(std::span<const Stuck> hanging) const;

 private:
  bool may_end_by_itself(TermSpan configuration);

  const Waiting* waiting_;
  std::span<const std::string> may_block_;
  Readiness readiness_;
  std::unordered_map<Term, Ties> known_ties_;
  Configuration last_configuration_;
  std::vector<const Ties*> ties_;  // of that
};

}  // namespace ravel
