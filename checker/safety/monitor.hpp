// Looks for the goals in each state and step as one thread of the search finds them.
#pragma once

#include <atomic>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "checker/hangs/hang_detector.hpp"
#include "checker/properties/facts.hpp"
#include "checker/verification_plan.hpp"
#include "explorer/store/state_store.hpp"
#include "explorer/successors/expander.hpp"

namespace ravel {

// A set of the sorts of value that can be compared with their like.
using Sorts = unsigned;
Sorts sort_of(Term value);

// Where a goal was reached.
struct Finding {
  StateId state;
  std::optional<std::size_t> step;  // among the state's `successors`
  Configuration configuration;

  // Among the findings of one level, in an order that no timing changes.
  bool precedes(const Finding& other) const;
};

class Monitor : public Observer {
 public:
  explicit Monitor(const VerificationPlan& plan);

  bool wants_labels() const override { return needs_labels_ || plan_.notes_coverage; }
  Term tag(const Label& label) override;
  Term projection(Term component) override;
  bool has_no_state_propositions() const override { return sorts_read.empty(); }
  bool watches_nothing() const override { return has_no_state_propositions() && matched.empty(); }
  bool is_visible(Term tag) const override;
  Term visit(StateId state, Expander& expanded) override;

  std::vector<std::optional<Finding>> findings;  // by goal
  // In place of those, if the request collects: by goal and place. The search takes each, and leaves it empty.
  std::map<std::pair<std::size_t, Span>, std::optional<Finding>> placed_findings;
  std::atomic<bool> has_seen_a_violation = false;
  std::vector<bool> matched;         // by pattern
  std::vector<Sorts> sorts_read;     // by probe
  std::vector<Span> newly_executed;  // for the search to take
  std::set<Excused> excused;
  bool has_met_an_end = false;

 private:
  void note_sources(const Label& label);
  Term step_readings(const Label& label);
  void look_at_state(StateId state, const Expander& expanded);
  void look_at_step(StateId state, Expander& expanded, std::size_t index);
  bool is_idle_at(StateId state, const Expander& expanded, std::size_t index, Term projections);
  Term projections_after(const Step& step, Expander& expanded);
  void look_for_blocking(StateId state, const Expander& expanded);
  void look_at_fault(StateId state, const Expander& expanded, std::size_t index);
  void record(std::size_t number, StateId state, std::optional<std::size_t> step, const Expander& expanded,
              Span place = {});
  std::size_t goal_of(Goal::Kind kind) const;
  Term mark_of(const Expander& expanded);

  const VerificationPlan& plan_;
  const Observation* const observation_;
  const bool has_instants_;
  const bool needs_labels_;
  bool looks_at_steps_ = false;
  std::set<Span> executed_;
  HangDetector hang_detector_;

  // Of the state last seen. Siblings mostly show the same, and then what was worked out of it still stands.
  std::uint64_t projection_version_ = 0;
  Terms projections_;
  std::vector<std::size_t> goals_met_;
  Term mark_;
  Term projections_as_term_;

  Terms projections_after_;
  // Some tags with projections at which no open goal is met, each at the place of its hash.
  static constexpr unsigned idle_bits = 14;
  std::vector<std::uint64_t> idle_positions_ = std::vector<std::uint64_t>(std::size_t{1} << idle_bits, UINT64_MAX);
};

}  // namespace ravel
