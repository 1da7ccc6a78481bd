#include "tests/support/runs.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <unordered_set>

#include "checker/properties/evaluation.hpp"
#include "semantics/core/model/observation.hpp"

namespace ravel::testing {
namespace {

bool holds_from(const LassoWord& word, const Formula& formula, std::size_t position) {
  if (!formula.is_temporal()) return word.holds(formula, position);
  const auto next = [&](std::size_t from) { return from + 1 == word.length ? word.loop : from + 1; };
  const auto here = [&](const Formula& operand) { return holds_from(word, operand, position); };
  const std::vector<Formula>& operands = formula.operands;
  switch (formula.kind) {
    case Formula::Kind::negation:
      return !here(operands[0]);
    case Formula::Kind::conjunction:
      return std::ranges::all_of(operands, here);
    case Formula::Kind::disjunction:
      return std::ranges::any_of(operands, here);
    case Formula::Kind::implication:
      return !here(operands[0]) || here(operands[1]);
    case Formula::Kind::next:
      return holds_from(word, operands[0], next(position));
    default:
      break;
  }
  const bool is_always = formula.kind == Formula::Kind::always;
  for (std::size_t seen = 0; seen < word.length; ++seen, position = next(position)) {
    if (here(operands.back()) != is_always) return !is_always;
    if (formula.kind == Formula::Kind::until && !here(operands[0])) return false;
  }
  return is_always;
}

}  // namespace

bool satisfies(const LassoWord& word, const Formula& formula) { return holds_from(word, formula, 0); }

RunReader::RunReader(const Model& model, const Formula& formula, Positions positions)
    : model_(model), formula_(formula), has_instants_(positions == Positions::instants) {
  for (const Expression* probe : formula.probes()) probes_.push_back(probe->term);
}

bool RunReader::holds_at(const Formula& formula, const Configuration& state, const Label* step) const {
  Terms projections;
  for (const auto& [probe, value] : step != nullptr ? step->readings : std::vector<Reading>()) {
    if (value) projections.push_back(Term::list({probe, value}));
  }
  for (const Term component : without_halt_marker(state)) {
    for (const Term probe : probes_) {
      if (const Term value = as_observation(model_)->read(probe, component))
        projections.push_back(Term::list({probe, value}));
    }
  }
  return properties::holds_at(formula, {projections, step != nullptr ? TermSpan(step->events) : TermSpan()});
}

bool RunReader::satisfies_it(const Trace& run) const {
  std::vector<std::pair<const Configuration*, const Label*>> positions;
  if (!has_instants_) positions.emplace_back(&run.initial, nullptr);
  for (const Successor& step : run.steps) {
    if (has_instants_ && step.halts()) break;
    positions.emplace_back(&step.next, &step.label);
    if (!has_instants_) positions.emplace_back(&step.next, nullptr);
  }
  const bool ends_in_silence = has_instants_ && !run.loop;
  if (ends_in_silence) positions.emplace_back(&run.last(), nullptr);
  const std::size_t loop = !run.loop ? positions.size() - 1 : has_instants_ ? *run.loop : 2 * *run.loop + 1;
  std::map<std::pair<const Formula*, std::size_t>, bool> known;
  const auto holds = [&](const Formula& formula, std::size_t index) {
    const auto [entry, is_new] = known.try_emplace({&formula, index});
    if (ends_in_silence && index == loop && formula.is_only_under_always) return formula.is_universal;
    if (is_new) entry->second = holds_at(formula, *positions[index].first, positions[index].second);
    return entry->second;
  };
  return satisfies({positions.size(), loop, holds}, formula_);
}

std::vector<bool> RunReader::states_that_can_reach_it(const ReferenceGraph& graph) const {
  std::vector<bool> can;
  for (const ReferenceGraph::State& state : graph.states) {
    const auto holds_at_step = [&](const ReferenceGraph::Edge& edge) {
      return !(has_instants_ && edge.fault && !edge.label.errs) &&
             holds_at(formula_, graph.states[edge.target].configuration, &edge.label);
    };
    can.push_back((!has_instants_ && holds_at(formula_, state.configuration, nullptr)) ||
                  std::ranges::any_of(state.edges, holds_at_step));
  }
  for (bool changed = true; std::exchange(changed, false);) {
    for (std::size_t state = can.size(); state-- > 0;) {
      for (const ReferenceGraph::Edge& edge : graph.states[state].edges) {
        if (can[edge.target] && !can[state]) can[state] = changed = true;
      }
    }
  }
  return can;
}

bool is_fair(const Model& model, const Trace& run, Fairness fairness) {
  if (fairness == Fairness::none || !run.loop) return true;
  const auto add_subjects = [](const Label& label, std::unordered_set<Term>& subjects) {
    subjects.insert(label.processes.begin(), label.processes.end());
    subjects.insert(label.also_fair_to.begin(), label.also_fair_to.end());
  };
  std::unordered_set<Term> moved;
  std::unordered_map<Term, std::size_t> times_enabled;
  for (std::size_t index = *run.loop; index < run.steps.size(); ++index) {
    const Label& taken = run.steps[index].label;
    add_subjects(taken, moved);
    moved.insert(taken.renews.begin(), taken.renews.end());
    std::unordered_set<Term> enabled;
    if (fairness == Fairness::strong) enabled.insert(taken.passes_over.begin(), taken.passes_over.end());
    for (const Successor& step : successors(model, run.after(index))) add_subjects(step.label, enabled);
    for (const Term subject : enabled) ++times_enabled[subject];
  }
  const std::size_t too_often = fairness == Fairness::weak ? run.steps.size() - *run.loop : 1;
  return std::ranges::none_of(
      times_enabled, [&](const auto& each) { return each.second >= too_often && !moved.contains(each.first); });
}

Trace completed_at_random(const ReferenceGraph& graph, Trace trace, std::mt19937& random) {
  if (trace.loop) return trace;
  const auto start = std::ranges::find(graph.states, trace.last(), &ReferenceGraph::State::configuration);
  auto state = static_cast<std::size_t>(start - graph.states.begin());
  std::map<std::size_t, std::size_t> first_left_at;
  // A cycle that is closed at the first chance is seldom fair.
  for (std::size_t chances_passed = random() % 8; !graph.states.at(state).edges.empty();) {
    const auto [left_at, is_new] = first_left_at.emplace(state, trace.steps.size());
    if (!is_new && chances_passed-- == 0) {
      trace.loop = left_at->second;
      break;
    }
    const ReferenceGraph::Edge& edge = graph.states[state].edges[random() % graph.states[state].edges.size()];
    state = edge.target;
    trace.steps.push_back({edge.label, graph.states[state].configuration, edge.fault});
  }
  return trace;
}

}  // namespace ravel::testing
