// The steps of a run in a form that survives editing: each says who moves and at which statement, not in which slot.
#pragma once

#include <boost/container/small_vector.hpp>
#include <vector>

#include "explorer/search/hunting/walker.hpp"

namespace ravel {

struct Action {
  struct Part {
    Member member;
    Term before;  // no term if the step makes it
    Term after;   // no term if the step removes it
  };

  Move move;
  std::uint32_t place;
  // The mover, its partner if it has one, and then all others that the step changes.
  boost::container::small_vector<Part, 2> parts;
  std::uint64_t fingerprint;  // of the state after it
  bool is_global;
  bool is_tagged;

  Member mover() const { return parts[0].member; }
  // Those without which there is no such step.
  std::span<const Part> movers() const { return {parts.data(), move.partner == no_slot ? std::size_t{1} : 2}; }
};
using Actions = std::vector<Action>;
// Some of them, in any order.
using Script = std::vector<const Action*>;

// Tells whether a run still shows what a hunt has found. It keeps the last run for which it has said yes.
class Oracle {
 public:
  virtual ~Oracle() = default;

  virtual void see_start(Walker& run) = 0;
  // As for a Lookout. True if the run has gone far enough.
  virtual bool is_met_at(Walker& run, const Candidate& step) = 0;
  // May move the walker.
  virtual bool is_met_at_the_end(Walker& run) = 0;
};

// Runs scripts from the start.
class Rehearsal {
 public:
  Rehearsal(Walker& walker, Oracle& oracle) : walker_(walker), oracle_(oracle) {}

  // The steps that were taken, if they satisfy the oracle.
  std::optional<Actions> follow(const std::vector<Move>& moves);
  // Passes over each action that is not possible. So what depended on a step that is left out goes with it, and a
  // process that loops picks up again in its next round.
  std::optional<Actions> follow(const Script& script);

  std::uint64_t first_fingerprint() const { return first_fingerprint_; }

 private:
  void start();
  bool take(const Candidate& step);
  std::optional<Candidate> find(const Action& action);
  void name_newcomers(const Action& action);

  Walker& walker_;
  Oracle& oracle_;
  Actions taken_;
  std::vector<Member> members_;  // in this run, by their numbers in the script
  std::uint64_t first_fingerprint_ = 0;
};

}  // namespace ravel
