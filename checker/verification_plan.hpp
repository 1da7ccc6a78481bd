// A request, taken apart into what a search must look for and what it must keep.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "checker/check.hpp"

namespace ravel {

// Something that one state or one step can show. Some hangs show only in the graph.
struct Goal {
  enum class Kind : std::uint8_t { deadlock, error, causality, hang, failure, truth, falsity };
  Kind kind;
  const Formula* formula = nullptr;
  bool looks_at_steps = false;
  // The check that it decides, in CheckReport::checks. Other goals serve only warnings.
  std::optional<std::size_t> check = {};
  bool is_open = true;  // not reached yet; it changes only between levels

  // Whether it can be reached in ways that are told apart by their places.
  bool has_places() const { return formula == nullptr && kind != Kind::deadlock; }
};

struct VerificationPlan {
  VerificationPlan(const Model& searched, const CheckRequest& asked);

  bool asks(BuiltIn check) const;
  std::size_t count_of_checks() const { return request.built_ins.size() + request.specification.properties.size(); }
  std::string name_of_check(std::size_t check) const;
  // Stops looking for a check that is decided, unless the request collects its violations at other places.
  void close(std::size_t check);
  bool steps_have_readings() const;
  // Why partial-order reduction could change an answer; empty if it cannot.
  std::string why_unreduced() const;

  const Model& model;
  const CheckRequest& request;
  std::vector<Goal> goals;
  std::vector<const Formula*> atoms;      // of every property
  std::vector<const Formula*> patterns;   // the event atoms among them
  std::vector<const Expression*> probes;  // one for each distinct probe

  bool needs_graph = false;
  bool has_liveness = false;  // some property goes through an automaton
  bool needs_movers = false;
  bool looks_for_hangs = false;  // it is asked, and the language has processes that wait for each other
  bool looks_for_failure = false;
  bool needs_progress = false;
  bool needs_unfinished = false;
  // These change only between levels.
  bool notes_coverage = true;
  bool seeks_hangs_everywhere = false;  // and not only in states without steps

 private:
  void add_property(const Property& property, std::size_t check);
  void add_goal(Goal::Kind kind, const Formula& formula, std::optional<std::size_t> check);
  void gather(const Formula& formula);
};

}  // namespace ravel
