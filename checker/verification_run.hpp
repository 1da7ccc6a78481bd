// One search, and the verdicts that follow from it.
#pragma once

#include <deque>
#include <optional>
#include <set>

#include "checker/hunting/hunter.hpp"
#include "checker/liveness/violation.hpp"
#include "checker/safety/monitor.hpp"
#include "explorer/search/breadth_first.hpp"

namespace ravel {

inline constexpr const char* no_time_for_a_trace = "a limit was reached while its trace was being rebuilt";

class VerificationRun {
 public:
  // A pre-check searches as if there were no fairness. It ends at the first violation that has a cycle, which may be
  // unfair and so gives no verdict.
  enum class Role : std::uint8_t { final, pre_check };

  VerificationRun(const Model& model, const CheckRequest& request, Role role = Role::final);

  // Takes over the verdicts that another run has for the same checks, and its traces where they are shorter.
  void adopt(const CheckReport& other);
  CheckReport run();

  // Of a pre-check that has run: whether a search that knows about fairness must follow, and has time and memory left.
  bool needs_fairness() const { return has_met_a_cycle_ && !has_answers() && stopped_by_ == nullptr; }
  // The limit of time or memory, or the interrupt, that ended it; or null. A run clears the stop as it is destroyed.
  const char* stopped_by() const { return stopped_by_; }

 private:
  SearchOptions search_options();
  SearchPlan search_plan();
  void explore();
  bool advance();
  void conclude();
  bool has_answers() const;
  void take_findings();
  void take_coverage();
  void accept(std::size_t check, CheckResult result);
  void list_findings();
  void search_unreduced_to_a_bound();
  void decide_by_exhaustion();
  void analyse_graph();
  std::optional<GraphViolation> find_violation(std::size_t check);
  void analyse_hangs(std::size_t check);
  void check_hang_without_reduction(std::size_t check);
  void describe_hangs(CheckResult& result);
  void explain_findings();
  Trace trace_of(const Finding& finding);
  void explain(std::size_t check, const std::function<Trace()>& make_trace, const std::vector<Term>& stuck);

  // --- Hunts, and the interludes in which they run: verification_run_hunts.cpp

  bool goes_on_after(const Effort& effort);
  bool can_stop_within_a_level() const;
  void hunt_alone();
  void settle_abandoned_level();
  void take_catches();
  void take_placed_findings();
  void explain_placed_findings();
  void accept_placed_findings();

  const CheckRequest& request_;
  const Role role_;
  const CheckRequest searched_;  // `request_`, but for a pre-check without its fairness
  VerificationPlan plan_;
  std::deque<Monitor> monitors_;
  const Configuration start_;
  Hunter hunter_;
  const SearchOptions options_;
  BreadthFirstSearch search_;
  CheckReport report_;
  std::vector<std::optional<Finding>> findings_;  // by check
  std::set<Span> unreached_;
  HangDetector hang_detector_;
  KnownFindings known_;
  std::map<std::pair<std::size_t, Span>, Finding> placed_findings_;  // by check and place, until they have a trace
  Progress hunted_;                                                  // of the hunts whose results have been taken
  std::set<Excused> excused_;
  bool has_met_a_cycle_ = false;
  const char* stopped_by_ = nullptr;  // the time limit, the memory limit or an interrupt
};

CheckRequest without_fairness(CheckRequest request);

}  // namespace ravel
