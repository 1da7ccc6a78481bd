#include "checker/traces/replay.hpp"

#include <algorithm>
#include <numeric>

#include "checker/traces/follower.hpp"
#include "semantics/core/model/reactive.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel {
namespace {

std::size_t choice_of(const Program& program, TermSpan before, const Successor& taken) {
  if (as_reactive(*program.model) != nullptr) return 0;
  std::size_t choice = 0;
  for (const Successor& step : successors(*program.model, before)) {
    if (step.label.processes != taken.label.processes || step.label.events != taken.label.events) continue;
    if (step.next == taken.next && step.label == taken.label) return choice;
    ++choice;
  }
  return 0;
}

// How many ticks in a row are possible where the trace has its first.
std::int64_t ticks_until_time_stops(const Program& program, const Trace& trace) {
  const auto first = std::ranges::find_if(trace.steps, [](const Successor& step) { return step.label.duration != 0; });
  if (first == trace.steps.end()) return 0;
  std::int64_t count = 0;
  for (std::optional<Successor> tick = *first; tick && !tick->fault && count < most_ticks_in_one; ++count) {
    check_resources();
    tick = tick_from(program, tick->next);
  }
  return count;
}

// Format 1 does not say how long its ticks were. But their length divides every delay and timeout, and time stops
// making a difference as the longest delay ends, or one tick after the longest timeout.
Replay replay_with_longer_ticks(const Program& program, const SavedTrace& saved, Replay best) {
  const auto reach = [](const Replay& replayed) { return replayed.impossible_step.value_or(SIZE_MAX); };
  const std::int64_t horizon = ticks_until_time_stops(program, best.trace);
  for (std::int64_t ticks = 2; ticks <= horizon; ++ticks) {
    if (horizon % ticks > 1) continue;
    Replay tried = follow(program, saved, {.ticks_in_one = ticks});
    if (!tried.failure) return tried;
    if (reach(tried) > reach(best)) best = std::move(tried);
  }
  return best;
}

}  // namespace

SavedTrace record(const Program& program, const Trace& trace, std::string check) {
  SavedTrace saved{.language = std::string(program.language->name),
                   .files = program.files,
                   .options = program.options,
                   .observed = program.specification.observed,
                   .reductions = program.reductions,
                   .check = std::move(check),
                   .end = end_of(program, trace),
                   .loop = trace.loop};
  for (std::size_t index = 0; index < trace.steps.size(); ++index) {
    const Successor& step = trace.steps[index];
    const Label& label = step.label;
    saved.steps.push_back({texts_of(label.processes), texts_of(label.events), program.rule_name(label.rule),
                           saved_places(program, label), choice_of(program, trace.after(index), step), label.duration,
                           step.label.errs});
  }
  return saved;
}

void build_as_saved(Program& program, const SavedTrace& saved, const ReductionSet& allowed) {
  const bool is_format_1 = saved.format == 1;
  program.reductions = is_format_1 ? ReductionSet::keeping_the_graph(program.language->reductions) : saved.reductions;
  std::erase_if(program.reductions.names, [&](const std::string& name) { return !allowed.names.contains(name); });

  Observed observed = saved.observed;
  // A name that an edit has removed cannot shape the states any more, and does no harm.
  const auto is_unknown = [&](const StateName& name) { return !program.builder->probe(name); };
  std::erase_if(observed.names, is_unknown);
  std::erase_if(observed.calculated, is_unknown);
  std::erase_if(observed.equated, is_unknown);
  // An edit may have given the model longer ticks.
  for (const SavedStep& step : saved.steps) observed.tick_divides = std::gcd(observed.tick_divides, step.duration);
  if (is_format_1) {
    // Then may-block only judged the end of a run, and did not keep the names of processes apart.
    observed.may_block.clear();
    observed.output = true;
  }
  build_model(program, observed);
  program.specification.observed.may_block = saved.observed.may_block;
}

Replay replay(const Program& program, const SavedTrace& saved) {
  Replay replayed = follow(program, saved, {});
  if (!replayed.failure || saved.format != 1) return replayed;
  return replay_with_longer_ticks(program, saved, std::move(replayed));
}

Replay carry_over(Program& program, const Trace& trace) {
  const SavedTrace saved = record(program, trace);
  build_model(program);
  Replay replayed = follow(program, saved, {});
  // To observe more may keep ids apart that were reused, and events show them.
  return replayed.failure ? follow(program, saved, {.by_places = true}) : replayed;
}

}  // namespace ravel
