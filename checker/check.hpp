// Deciding built-in checks and properties of a model.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "checker/properties/specification.hpp"
#include "checker/safety/blocking.hpp"
#include "explorer/search/search_options.hpp"
#include "explorer/search/trace.hpp"
#include "semantics/core/model/language.hpp"

namespace ravel {

enum class BuiltIn : std::uint8_t { deadlock, error, causality, partial_deadlock, livelock, hang, failure };
inline constexpr std::array<std::string_view, 7> built_in_names = {"deadlock", "error", "causality", "partial-deadlock",
                                                                   "livelock", "hang",  "failure"};
inline std::string_view name_of(BuiltIn check) { return built_in_names[static_cast<std::size_t>(check)]; }

enum class Verdict : std::uint8_t { holds, violated, inconclusive };
inline constexpr std::array<std::string_view, 3> verdict_names = {"holds", "violated", "inconclusive"};
inline std::string_view name_of(Verdict verdict) { return verdict_names[static_cast<std::size_t>(verdict)]; }

// How much of the work goes into hunts, which are random runs that look for violations.
enum class Hunting : std::uint8_t {
  off,
  light,  // a small share, between the levels of the search
  heavy,  // about as much as into the search
  only,   // there is no search
};

struct CheckRequest {
  std::vector<BuiltIn> built_ins = {BuiltIn::deadlock, BuiltIn::error};
  Specification specification = {};
  Fairness fairness = Fairness::none;
  Positions positions = Positions::states_and_steps;
  bool keep_going = false;  // else the first violation ends the search, and what is undecided then is inconclusive
  // Fills CheckReport::findings. The search goes on until it is complete, meets a limit, or has long found nothing new.
  bool collects = false;
  Hunting hunting = Hunting::off;
  std::uint64_t seed = 1;  // of the hunts
  SearchOptions search = {};
  std::optional<Configuration> start = {};  // instead of the initial configuration
};

struct CheckResult {
  std::string name;
  Verdict verdict = Verdict::inconclusive;
  // A counterexample, or the witness of a `reachable` that holds. A `reachable` that is violated has none.
  std::optional<Trace> trace = {};
  // Of a deadlock, a partial deadlock or a hang: the processes at the trace's end that wait for ever and may not.
  std::vector<Unfinished> stuck = {};
  // What the trace shows, or why there is no verdict, as a clause. It may be empty.
  std::string note = {};
  // In CheckReport::findings: where the step fails, or where the stuck processes wait. None for a property.
  std::vector<Span> places = {};
};

struct CheckReport {
  std::vector<CheckResult> checks;  // the built-in ones and then the properties, as they were asked
  SearchSummary search;
  std::vector<Diagnostic> warnings;  // a pattern that matched no step, a premise that never held
  std::vector<Span> unreached;       // those of Model::statements that no run executes, if that is known
  // Only if the request collects. A violation is listed if it has a place that no earlier one of its check has.
  std::vector<CheckResult> findings = {};
  std::vector<Span> executed = {};  // those of Model::statements that the search or a hunt was seen to execute
  bool some_run_ends = false;       // the search met a state without steps, other than after a fault

  // Violated if any check is, else inconclusive if any is, or if nothing was asked and a limit was met.
  Verdict verdict() const;
};

// What the model for a request must be built with.
Observed observed_by(const CheckRequest& request);

CheckReport check(const Model& model, const CheckRequest& request);

}  // namespace ravel
