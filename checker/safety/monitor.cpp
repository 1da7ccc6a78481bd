#include "checker/safety/monitor.hpp"

#include <algorithm>

#include "checker/properties/pattern.hpp"
#include "checker/safety/blocking.hpp"
#include "semantics/core/model/readings.hpp"

namespace ravel {

Sorts sort_of(Term value) {
  if (!value) return 0;
  if (is_individual(value)) return sort_of(label_of_individual(value));
  if (is_several(value)) {
    Sorts sorts = 0;
    for (const Term each : values_of_several(value)) sorts |= sort_of(each);
    return sorts;
  }
  if (value.is_boolean()) return 1;
  return 1U << static_cast<unsigned>(value.is_real() || is_big_integer(value) ? Term::Kind::integer : value.kind());
}

bool Finding::precedes(const Finding& other) const {
  if (step.has_value() != other.step.has_value()) return !step;
  return std::ranges::lexicographical_compare(configuration, other.configuration, CanonicalOrder());
}

Monitor::Monitor(const VerificationPlan& plan)
    : findings(plan.goals.size()),
      matched(plan.patterns.size()),
      sorts_read(plan.probes.size()),
      plan_(plan),
      observation_(as_observation(plan.model)),
      has_instants_(plan.request.positions == Positions::instants),
      needs_labels_(!plan.patterns.empty() || plan.needs_movers || plan.needs_progress || plan.looks_for_failure ||
                    (plan.steps_have_readings() && !plan.probes.empty())),
      looks_at_steps_(std::ranges::any_of(
          plan.goals, [](const Goal& goal) { return goal.formula != nullptr && goal.looks_at_steps; })),
      hang_detector_(plan.model, plan.request.specification.observed.may_block) {}

// Reduction must not make the environment act before the program has had its turn (see graph_hangs.hpp).
bool Monitor::is_visible(Term tag) const {
  const StepFacts facts = StepFacts::of(tag);
  return facts.shows_something() || facts.initiative != Initiative::program;
}

Term Monitor::tag(const Label& label) {
  if (plan_.notes_coverage) note_sources(label);
  if (!needs_labels_) return {};
  Terms events;
  for (const Term event : label.events) {
    bool is_wanted = false;
    for (std::size_t pattern = 0; pattern < matched.size(); ++pattern) {
      if (matches(plan_.patterns[pattern]->pattern, event)) is_wanted = matched[pattern] = true;
    }
    if (is_wanted) events.push_back(event);
  }
  StepFacts facts{events, step_readings(label)};
  if (plan_.needs_movers) {
    facts.movers = label.processes;
    facts.fair_to = label.also_fair_to;
    facts.renews = label.renews;
    facts.passes_over = label.passes_over;
    facts.is_tick = label.duration != 0;
  }
  facts.progresses = plan_.needs_progress && (label.communicates || !output_of(label).empty());
  facts.fails = plan_.looks_for_failure && label.fails;
  if (plan_.looks_for_hangs) facts.initiative = label.initiative;
  return facts.as_tag();
}

void Monitor::note_sources(const Label& label) {
  for (const Span& source : label.sources) {
    if (executed_.insert(source).second) newly_executed.push_back(source);
  }
}

Term Monitor::step_readings(const Label& label) {
  Terms pairs;
  for (const auto& [probe, value] : label.readings) {
    const auto known = std::ranges::find(plan_.probes, probe, &Expression::term);
    if (!value || known == plan_.probes.end()) continue;
    pairs.insert(pairs.end(), {probe, value});
    sorts_read[known - plan_.probes.begin()] |= sort_of(value);
  }
  return pairs.empty() ? Term() : Term::list(pairs);
}

Term Monitor::projection(Term component) {
  Terms pairs;
  for (std::size_t index = 0; index < sorts_read.size(); ++index) {
    const Term probe = plan_.probes[index]->term;
    const Term value = observation_->read(probe, component);
    if (!value) continue;
    pairs.insert(pairs.end(), {probe, value});
    sorts_read[index] |= sort_of(value);
  }
  return pairs.empty() ? Term() : Term::list(pairs);
}

// A step that shows nothing is the same position as the state after it, which is looked at in its turn.
inline void Monitor::look_at_step(StateId state, Expander& expanded, std::size_t index) {
  const Step& step = expanded.steps()[index];
  // An instant that fails has no settled signals, so it is no position.
  if (step.kind == Transition::Kind::limit || (has_instants_ && step.is_fault())) return;
  const Term projections = sorts_read.empty() ? Term() : projections_after(step, expanded);
  const std::uint64_t position = pack(step.tag.id(), projections.id());
  std::uint64_t& last_idle = idle_positions_[hash32(position) >> (32 - idle_bits)];
  if (last_idle != position && is_idle_at(state, expanded, index, projections)) last_idle = position;
}

Term Monitor::visit(StateId state, Expander& expanded) {
  if (!plan_.atoms.empty() || plan_.needs_graph) look_at_state(state, expanded);
  const std::span<const Step> steps = expanded.steps();
  if ((steps.empty() || plan_.seeks_hangs_everywhere) && !expanded.is_halted()) look_for_blocking(state, expanded);
  if (looks_at_steps_ || expanded.has_unusual_steps()) {
    for (std::size_t index = expanded.steps_shown(); index < steps.size(); ++index) {
      if (steps[index].is_fault() || steps[index].kind == Transition::Kind::erring)
        look_at_fault(state, expanded, index);
      if (plan_.looks_for_failure && StepFacts::of(steps[index].tag).fails)
        record(goal_of(Goal::Kind::failure), state, index, expanded, expanded.fault_site(steps[index]).where);
      if (looks_at_steps_ && (steps[index].tag || has_instants_)) look_at_step(state, expanded, index);
    }
  }
  return plan_.needs_graph ? mark_of(expanded) : Term();
}

void Monitor::look_for_blocking(StateId state, const Expander& expanded) {
  const bool has_steps = !expanded.steps().empty();
  has_met_an_end = has_met_an_end || !has_steps;
  const std::vector<std::string>& may_block = plan_.request.specification.observed.may_block;
  const bool wants_deadlock =
      !has_steps && plan_.asks(BuiltIn::deadlock) && plan_.goals[goal_of(Goal::Kind::deadlock)].is_open;
  if (wants_deadlock && !blocked_processes(plan_.model, expanded.components(), may_block).empty()) {
    record(goal_of(Goal::Kind::deadlock), state, std::nullopt, expanded);
  }
  if (!plan_.looks_for_hangs && (!wants_deadlock || may_block.empty())) return;
  for (const Hang& hang : hang_detector_.hangs_of(hang_detector_.certainly_hanging(expanded.components(), has_steps))) {
    excused.insert(hang.excused.begin(), hang.excused.end());
    if (!plan_.looks_for_hangs || hang.stuck.empty()) continue;
    if (hang.places.empty()) record(goal_of(Goal::Kind::hang), state, std::nullopt, expanded);
    for (const Span place : hang.places) record(goal_of(Goal::Kind::hang), state, std::nullopt, expanded, place);
  }
}

std::size_t Monitor::goal_of(Goal::Kind kind) const {
  return std::ranges::find(plan_.goals, kind, &Goal::kind) - plan_.goals.begin();
}

void Monitor::look_at_state(StateId state, const Expander& expanded) {
  if (projection_version_ != expanded.projection_version()) {
    projection_version_ = expanded.projection_version();
    mark_ = projections_as_term_ = {};
    projections_.clear();
    for (Slot slot = 0; slot < expanded.components().size(); ++slot) {
      if (const Term seen = expanded.projection(slot)) projections_.push_back(seen);
    }
    goals_met_.clear();
    for (std::size_t index = 0; index < findings.size() && !has_instants_; ++index) {
      const Goal& goal = plan_.goals[index];
      if (goal.formula == nullptr || !goal.is_open) continue;
      if (properties::holds_at(*goal.formula, {projections_}) == (goal.kind == Goal::Kind::truth))
        goals_met_.push_back(index);
    }
  }
  for (const std::size_t goal : goals_met_) record(goal, state, std::nullopt, expanded);
}

// Records the goals that the step meets.
bool Monitor::is_idle_at(StateId state, const Expander& expanded, std::size_t index, Term projections) {
  const Step& step = expanded.steps()[index];
  const StepFacts facts = StepFacts::of(step.tag);
  bool is_idle = true;
  for (std::size_t each = 0; each < findings.size() && (has_instants_ || facts.shows_something()); ++each) {
    const Goal& goal = plan_.goals[each];
    if (goal.formula == nullptr || !goal.is_open || !goal.looks_at_steps) continue;
    if (facts.satisfies(*goal.formula, projections.args()) != (goal.kind == Goal::Kind::truth)) continue;
    record(each, state, index, expanded);
    is_idle = false;
  }
  return is_idle;
}

Term Monitor::projections_after(const Step& step, Expander& expanded) {
  if (step.kind == Transition::Kind::local && !expanded.changes_projection(step)) {
    return projections_as_term_ ? projections_as_term_ : projections_as_term_ = Term::list(projections_);
  }
  expanded.projections_after(step, projections_after_);
  return Term::list(projections_after_);
}

void Monitor::look_at_fault(StateId state, const Expander& expanded, std::size_t index) {
  const Transition::Kind kind = expanded.steps()[index].kind;
  if (kind == Transition::Kind::limit) return;
  record(goal_of(kind == Transition::Kind::causality ? Goal::Kind::causality : Goal::Kind::error), state, index,
         expanded, expanded.fault_site(expanded.steps()[index]).where);
}

void Monitor::record(std::size_t number, StateId state, std::optional<std::size_t> step, const Expander& expanded,
                     Span place) {
  const Goal& goal = plan_.goals[number];
  if (!goal.is_open) return;
  if (goal.check && goal.kind != Goal::Kind::truth) has_seen_a_violation.store(true, std::memory_order_relaxed);
  std::optional<Finding>* first = &findings[number];
  if (plan_.request.collects && goal.check && goal.has_places()) {
    const auto [placed, is_new] = placed_findings.try_emplace({number, place});
    if (!is_new && !placed->second) return;
    first = &placed->second;
  }
  Finding finding{state, step, Configuration(expanded.components())};
  if (!*first || finding.precedes(**first)) *first = std::move(finding);
}

Term Monitor::mark_of(const Expander& expanded) {
  if (!plan_.needs_unfinished) return mark_ ? mark_ : mark_ = StateFacts{projections_}.as_mark();
  const std::vector<Unfinished> unfinished = plan_.model.unfinished(expanded.components());
  TermVector<48> processes;
  for (const Unfinished& each : unfinished) {
    if (!may_block(each, plan_.request.specification.observed.may_block)) processes.push_back(each.process);
  }
  return StateFacts{projections_, processes, unfinished.empty()}.as_mark();
}

}  // namespace ravel
