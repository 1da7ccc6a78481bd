// What the checker keeps of steps and states, as the tags and marks of a search.
#pragma once

#include "checker/properties/evaluation.hpp"
#include "semantics/core/model/step.hpp"
#include "semantics/core/terms/term.hpp"

namespace ravel {

// Each part is empty unless some check needs it.
struct StepFacts {
  TermSpan events = {};       // those that match a pattern
  Term readings = {};         // probes with their values, as in a projection
  TermSpan movers = {};       // Label::processes
  TermSpan fair_to = {};      // Label::also_fair_to
  TermSpan renews = {};       // Label::renews
  TermSpan passes_over = {};  // Label::passes_over
  bool progresses = false;    // by output or communication
  bool is_tick = false;
  bool fails = false;  // Label::fails
  Initiative initiative = Initiative::program;

  static StepFacts of(Term tag) {
    if (!tag) return {};
    const std::int64_t flags = tag[6].as_integer();
    return {tag[0].args(), tag[1],           tag[2].args(),    tag[3].args(),    tag[4].args(),
            tag[5].args(), (flags & 1) != 0, (flags & 2) != 0, (flags & 4) != 0, static_cast<Initiative>(flags >> 3)};
  }

  Term as_tag() const {
    const bool concerns_fairness = !movers.empty() || !fair_to.empty() || !renews.empty() || !passes_over.empty();
    const int flags = (progresses ? 1 : 0) | (is_tick ? 2 : 0) | (fails ? 4 : 0) | static_cast<int>(initiative) << 3;
    if (events.empty() && !readings && !concerns_fairness && flags == 0) return {};
    const auto list = [](TermSpan terms) { return terms.empty() ? Term() : Term::list(terms); };
    return Term::list(
        {list(events), readings, list(movers), list(fair_to), list(renews), list(passes_over), Term::integer(flags)});
  }

  // If not, the step is the same position as the state after it.
  bool shows_something() const { return !events.empty() || readings; }

  // Whether `formula` holds at this step, given the projections after it.
  bool satisfies(const Formula& formula, TermSpan projections) const {
    if (!readings) return properties::holds_at(formula, {projections, events});
    Terms all{readings};
    all.insert(all.end(), projections.begin(), projections.end());
    return properties::holds_at(formula, {all, events});
  }
};

struct StateFacts {
  TermSpan projections = {};  // for each component that a property reads, a list of probes with their values
  TermSpan unfinished = {};   // the processes that have not ended and may not block
  bool all_have_ended = false;

  static StateFacts of(Term mark) { return {mark[0].args(), mark[1].args(), mark[2] == Term::integer(1)}; }
  Term as_mark() const {
    return Term::list({Term::list(projections), Term::list(unfinished), Term::integer(all_have_ended ? 1 : 0)});
  }
};

}  // namespace ravel
