// One search, and the verdicts that follow from it.
#pragma once

#include <deque>
#include <optional>
#include <set>

#include "checker/liveness/violation.hpp"
#include "checker/safety/monitor.hpp"
#include "explorer/search/breadth_first.hpp"

namespace ravel {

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

 private:
  SearchPlan search_plan();
  void explore();
  bool has_answers() const;
  void take_findings();
  void take_coverage();
  void search_unreduced_to_a_bound();
  void decide_by_exhaustion();
  void analyse_graph();
  std::optional<GraphViolation> find_violation(std::size_t check);
  void analyse_hangs(std::size_t check);
  void check_hang_without_reduction(std::size_t check);
  void warn_of_excused();
  void explain_findings();
  void explain(std::size_t check, const std::function<Trace()>& make_trace, const std::vector<Term>& stuck);

  const CheckRequest& request_;
  const Role role_;
  const CheckRequest searched_;  // `request_`, but for a pre-check without its fairness
  VerificationPlan plan_;
  std::deque<Monitor> monitors_;
  BreadthFirstSearch search_;
  CheckReport report_;
  std::vector<std::optional<Finding>> findings_;  // by check
  std::set<Span> unreached_;
  HangDetector hang_detector_;
  std::vector<CheckResult> graph_hangs_;  // if the request collects: all that the last analysis of the graph found
  std::set<Excused> excused_;
  bool has_met_a_cycle_ = false;
  const char* stopped_by_ = nullptr;  // the time limit, the memory limit or an interrupt
};

CheckRequest without_fairness(CheckRequest request);

}  // namespace ravel
