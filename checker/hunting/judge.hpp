// What one state or one step of a run shows about the checks. Hunts, shrinking and the last look at a trace all ask it.
#pragma once

#include <vector>

#include "checker/hangs/hang_detector.hpp"
#include "checker/safety/monitor.hpp"
#include "explorer/search/hunting/walker.hpp"

namespace ravel {

// A violation, or the witness of a `reachable`.
struct Sighting {
  std::size_t check;  // in CheckReport::checks
  std::vector<Span> places = {};
  bool is_witness = false;
};
using Sightings = std::vector<Sighting>;

// Each thread needs its own. It looks for the plan's open goals that decide a check.
class Judge {
 public:
  explicit Judge(const VerificationPlan& plan);

  const VerificationPlan& plan() const { return plan_; }
  // It gives the tags and projections that the methods below take.
  Monitor& observer() { return observer_; }

  // These add to `seen`, and charge the walker.
  void look_at_start(Walker& run, Sightings& seen);
  void look_at_step(Walker& run, const Candidate& step, Sightings& seen);
  void inspect(Walker& run, bool has_steps, Sightings& seen);

  // What the end of a trace shows for a check, by the rules alone and with no cache. Separate hangs come apart if the
  // request collects. None of the results has the trace yet.
  std::vector<CheckResult> results_of(const Trace& trace, std::size_t check);

 private:
  bool is_wanted(const Goal& goal) const { return goal.is_open && goal.check; }
  Work judge_state(TermSpan projections, Sightings& seen) const;
  Work judge_step(const Transition& step, Span fault, TermSpan projections, Sightings& seen) const;
  std::vector<CheckResult> results_at_rest(TermSpan configuration, bool has_steps, const Goal& goal);

  const VerificationPlan& plan_;
  const bool has_instants_;
  Monitor observer_;
  HangDetector hang_detector_;
  std::uint64_t projection_version_ = 0;  // of the state last judged
};

// Adds its processes and places.
void add_hang(const Hang& hang, CheckResult& result);

// Those that are not empty.
Terms projections_of(Observer& observer, TermSpan configuration);

}  // namespace ravel
