#include "checker/monitor.hpp"

#include <algorithm>

#include "checker/blocking.hpp"
#include "checker/properties/pattern.hpp"

namespace ravel {

Sorts sort_of(Term value) {
  if (value.is_boolean()) return 1;
  return 1U << static_cast<unsigned>(value.is_real() ? Term::Kind::integer : value.kind());
}

bool Finding::precedes(const Finding& other) const {
  if (step.has_value() != other.step.has_value()) return !step;
  return std::ranges::lexicographical_compare(configuration, other.configuration, CanonicalOrder());
}

Monitor::Monitor(const Questions& questions)
    : findings(questions.goals.size()),
      matched(questions.patterns.size()),
      readings(questions.probes.size()),
      questions_(questions),
      observation_(as_observation(questions.model)),
      has_instants_(questions.request.positions == Positions::instants),
      needs_labels_(!questions.patterns.empty() || questions.needs_movers || questions.needs_progress ||
                    (has_instants_ && !questions.probes.empty())),
      looks_at_steps_(std::ranges::any_of(
          questions.goals, [](const Goal& goal) { return goal.formula != nullptr && goal.looks_at_steps; })) {}

Term Monitor::tag(const Label& label) {
  if (questions_.notes_coverage) note_sources(label);
  for (const Term probe : label.unseen_writes) {
    if (Readings* known = readings_of(probe)) known->missed_a_write = true;
  }
  if (!needs_labels_) return {};
  Terms events;
  for (const Term event : label.events) {
    bool is_wanted = false;
    for (std::size_t pattern = 0; pattern < matched.size(); ++pattern) {
      if (matches(questions_.patterns[pattern]->pattern, event)) is_wanted = matched[pattern] = true;
    }
    if (is_wanted) events.push_back(event);
  }
  StepFacts facts{events, step_readings(label)};
  if (questions_.needs_movers) {
    facts.movers = label.processes;
    facts.fair_to = label.also_fair_to;
    facts.renews = label.renews;
  }
  facts.progresses = questions_.needs_progress && (label.communicates || !output_of(label).empty());
  return facts.as_tag();
}

// Null for a probe that only an event pattern made the model watch.
Monitor::Readings* Monitor::readings_of(Term probe) {
  const auto found = std::ranges::find(questions_.probes, probe, &Expression::term);
  return found == questions_.probes.end() ? nullptr : &readings[found - questions_.probes.begin()];
}

void Monitor::note_sources(const Label& label) {
  for (const Span& source : label.sources) {
    if (executed_.insert(source).second) newly_executed.push_back(source);
  }
}

Term Monitor::step_readings(const Label& label) {
  Terms pairs;
  for (const auto& [probe, value] : label.readings) {
    if (!value) continue;
    pairs.insert(pairs.end(), {probe, value});
    if (Readings* known = readings_of(probe)) known->sorts |= sort_of(value);
  }
  return pairs.empty() ? Term() : Term::list(pairs);
}

Term Monitor::sight(Term component) {
  Terms pairs;
  for (std::size_t index = 0; index < readings.size(); ++index) {
    const Term probe = questions_.probes[index]->term;
    const Term value = observation_->read(probe, component);
    if (!value) continue;
    pairs.insert(pairs.end(), {probe, value});
    readings[index].sorts |= sort_of(value);
  }
  return pairs.empty() ? Term() : Term::list(pairs);
}

// A step that shows no event is the same position as the state after it, which is looked at in its turn.
inline void Monitor::look_at_step(StateId state, Expander& expanded, std::size_t index) {
  const Step& step = expanded.steps()[index];
  // An instant that fails has no settled signals, so it is no position.
  if (step.kind == Move::Kind::limit || (has_instants_ && step.is_fault())) return;
  const Term sights = readings.empty() ? Term() : sights_after(step, expanded);
  const std::uint64_t position = pack(step.tag.id(), sights.id());
  std::uint64_t& last_idle = idle_positions_[hash32(position) >> (32 - idle_bits)];
  if (last_idle != position && is_idle_at(state, expanded, index, sights)) last_idle = position;
}

Term Monitor::visit(StateId state, Expander& expanded) {
  if (!questions_.atoms.empty() || questions_.needs_graph) look_at_state(state, expanded);
  const std::span<const Step> steps = expanded.steps();
  const Goal& first = questions_.goals.front();
  if (steps.empty() && !expanded.is_halted() && first.kind == Goal::Kind::deadlock && first.is_open &&
      !blocked_processes(questions_.model, expanded.components(), questions_.request.specification.observed.may_block)
           .empty()) {
    record(0, state, std::nullopt, expanded);
  }
  if (looks_at_steps_ || expanded.has_unusual_steps()) {
    for (std::size_t index = 0; index < steps.size(); ++index) {
      if (steps[index].is_fault()) look_at_fault(state, expanded, index);
      if (looks_at_steps_ && (steps[index].tag || has_instants_)) look_at_step(state, expanded, index);
    }
  }
  return questions_.needs_graph ? mark_of(expanded) : Term();
}

void Monitor::look_at_state(StateId state, const Expander& expanded) {
  if (sight_version_ != expanded.sight_version()) {
    sight_version_ = expanded.sight_version();
    mark_ = sights_as_term_ = {};
    sights_.clear();
    for (Slot slot = 0; slot < expanded.components().size(); ++slot) {
      if (const Term seen = expanded.sight(slot)) sights_.push_back(seen);
    }
    goals_met_.clear();
    for (std::size_t index = 0; index < findings.size() && !has_instants_; ++index) {
      const Goal& goal = questions_.goals[index];
      if (goal.formula == nullptr || !goal.is_open) continue;
      if (properties::holds_at(*goal.formula, {sights_}) == (goal.kind == Goal::Kind::truth))
        goals_met_.push_back(index);
    }
  }
  for (const std::size_t goal : goals_met_) record(goal, state, std::nullopt, expanded);
}

// Records the goals that the step meets.
bool Monitor::is_idle_at(StateId state, const Expander& expanded, std::size_t index, Term sights) {
  const Step& step = expanded.steps()[index];
  const StepFacts facts = StepFacts::of(step.tag);
  bool is_idle = true;
  for (std::size_t each = 0; each < findings.size() && (has_instants_ || !facts.events.empty()); ++each) {
    const Goal& goal = questions_.goals[each];
    if (goal.formula == nullptr || !goal.is_open || !goal.looks_at_steps) continue;
    if (facts.satisfies(*goal.formula, sights.args()) != (goal.kind == Goal::Kind::truth)) continue;
    record(each, state, index, expanded);
    is_idle = false;
  }
  return is_idle;
}

Term Monitor::sights_after(const Step& step, Expander& expanded) {
  if (step.kind == Move::Kind::local && !expanded.changes_a_sight(step)) {
    return sights_as_term_ ? sights_as_term_ : sights_as_term_ = Term::list(sights_);
  }
  expanded.sights_after(step, sights_after_);
  return Term::list(sights_after_);
}

void Monitor::look_at_fault(StateId state, const Expander& expanded, std::size_t index) {
  const Move::Kind kind = expanded.steps()[index].kind;
  if (kind == Move::Kind::limit) return;
  const auto goal = std::ranges::find(
      questions_.goals, kind == Move::Kind::error ? Goal::Kind::error : Goal::Kind::causality, &Goal::kind);
  record(goal - questions_.goals.begin(), state, index, expanded);
}

void Monitor::record(std::size_t goal, StateId state, std::optional<std::size_t> step, const Expander& expanded) {
  if (!questions_.goals[goal].is_open) return;
  Finding finding{state, step, Configuration(expanded.components())};
  if (!findings[goal] || finding.precedes(*findings[goal])) findings[goal] = std::move(finding);
}

Term Monitor::mark_of(const Expander& expanded) {
  if (!questions_.needs_unfinished) return mark_ ? mark_ : mark_ = StateFacts{sights_}.as_mark();
  const std::vector<Unfinished> unfinished = questions_.model.unfinished(expanded.components());
  TermVector<48> processes;
  for (const Unfinished& each : unfinished) {
    if (!may_block(each, questions_.request.specification.observed.may_block)) processes.push_back(each.process);
  }
  return StateFacts{sights_, processes, unfinished.empty()}.as_mark();
}

}  // namespace ravel
