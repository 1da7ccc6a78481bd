#include "checker/hangs/fates.hpp"

#include <numeric>

#include "checker/properties/facts.hpp"
#include "semantics/core/model/successors.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel {

Fates::Fates(const StateGraph& graph, const ConfigurationOf& configuration_of, HangDetector& detector)
    : graph_(graph), configuration_of_(configuration_of), detector_(detector), is_queued_(graph.size()) {
  find_closed_states();
  find_processes();
  find_stuck();
  find_lasting();
}

bool Fates::lasts(StateId state, Term process) const {
  return is_stuck(state, process) && lasting_[row_[state]].contains(numbers_.at(process));
}

bool Fates::is_stuck(StateId state, Term process) const {
  return is_closed(state) && stuck_[row_[state]].contains(numbers_.at(process));
}

bool Fates::keeps_a_hang(StateId source, const StateGraph::Edge& edge) {
  const StepEffect& effect = effect_of(edge.tag);
  ProcessSet after(lasting_[row_[edge.target]].words);
  carry_back(after, effect);
  after.bits().intersect(lasting_[row_[source]].words);
  return is_of_the_program(effect.initiative) && !after.bits().empty();
}

std::vector<Stuck> Fates::hanging_at(StateId state) {
  const Configuration configuration = configuration_of_(state);
  return detector_.hanging(configuration, stuck_slots(state, configuration), Plight::hangs_for_now);
}

void Fates::find_closed_states() {
  first_predecessor_.assign(graph_.size() + 1, 0);
  const auto for_each_edge = [&](auto use) {
    for (StateId state = 0; state < graph_.size(); ++state) {
      check_resources();
      if (!graph_.is_whole(state)) continue;
      for (const StateGraph::Edge& edge : graph_.edges(state)) use(state, edge.target);
    }
  };
  for_each_edge([&](StateId /*source*/, StateId target) { ++first_predecessor_[target]; });
  std::partial_sum(first_predecessor_.begin(), first_predecessor_.end(), first_predecessor_.begin());
  predecessors_.resize(first_predecessor_.back());
  for_each_edge([&](StateId source, StateId target) { predecessors_[--first_predecessor_[target]] = source; });

  row_.assign(graph_.size(), 0);
  std::vector<StateId> open;
  const auto mark_open = [&](StateId state) {
    if (std::exchange(row_[state], no_row) != no_row) open.push_back(state);
  };
  for (StateId state = 0; state < graph_.size(); ++state) {
    if (!graph_.is_whole(state)) mark_open(state);
  }
  for (std::size_t next = 0; next < open.size(); ++next) std::ranges::for_each(predecessors(open[next]), mark_open);
  for (StateId state = 0; state < graph_.size(); ++state) {
    if (!is_closed(state)) continue;
    row_[state] = static_cast<std::uint32_t>(closed_.size());
    closed_.push_back(state);
  }
}

void Fates::find_processes() {
  present_ = ProcessSets(closed_.size());
  for (const StateId state : closed_) {
    check_resources();
    const Configuration configuration = configuration_of_(state);
    bool is_at_a_bound = false;
    for (const Ties* ties : detector_.ties_in(without_halt_marker(configuration))) {
      is_at_a_bound = is_at_a_bound || ties->is_at_a_bound;
      if (!ties->process.process) continue;
      const std::uint32_t number = numbers_.try_emplace(ties->process.process, numbers_.size()).first->second;
      present_.make_room_for(number);
      present_[row_[state]].insert(number);
    }
    if (is_at_a_bound && !graph_[state].halted) at_a_bound_.push_back(state);
  }
}

// An error cuts a run short. What would have followed it is judged as a hunt would.
void Fates::find_stuck() {
  stuck_ = present_;
  for (const StateId state : closed_) {
    if (!graph_[state].halted) continue;
    check_resources();
    const Configuration marked = configuration_of_(state);
    const TermSpan configuration = without_halt_marker(marked);
    keep_only(stuck_[row_[state]], configuration, detector_.certainly_stuck(configuration));
  }
  propagate(closed_, &Fates::narrow_stuck);
  if (at_a_bound_.empty()) return;
  for (const StateId state : at_a_bound_) remove_beyond_bounds(state);
  propagate(closed_, &Fates::narrow_stuck);
}

void Fates::remove_beyond_bounds(StateId state) {
  if (stuck_[row_[state]].empty()) return;
  check_resources();
  const Configuration configuration = configuration_of_(state);
  std::vector<bool> is_stuck = stuck_slots(state, configuration);
  detector_.release_beyond_bounds(configuration, is_stuck);
  keep_only(stuck_[row_[state]], configuration, is_stuck);
}

// Judging a state is dear. So the deepest go first, and what they clear is cleared for those that must lead to them.
void Fates::find_lasting() {
  lasting_ = stuck_;
  propagate(closed_, &Fates::narrow_lasting);
  for (std::size_t row = closed_.size(); row-- > 0;) {
    if (!lasting_[row].empty()) judge(closed_[row]);
  }
}

void Fates::judge(StateId state) {
  check_resources();
  const Configuration marked = configuration_of_(state);
  const TermSpan configuration = without_halt_marker(marked);
  const std::vector<Stuck> found =
      graph_[state].halted ? detector_.certainly_hanging(configuration, true) : hanging_at(state);
  std::vector<bool> hangs(configuration.size());
  for (const Stuck& each : found) hangs[each.slot] = true;
  if (!keep_only(lasting_[row_[state]], configuration, hangs)) return;
  propagate({predecessors(state).begin(), predecessors(state).end()}, &Fates::narrow_lasting);
}

bool Fates::narrow_stuck(StateId state) {
  ProcessSets::Row own = stuck_[row_[state]];
  if (own.empty()) return false;
  ProcessSet still(own.words);
  for (const StateGraph::Edge& edge : graph_.edges(state)) {
    const StepEffect& effect = effect_of(edge.tag);
    ProcessSet may_move(present_[row_[edge.target]].words);
    const ProcessSets::Row stuck_after = stuck_[row_[edge.target]];
    for (std::size_t word = 0; word < may_move.words.size(); ++word) may_move.words[word] &= ~stuck_after.words[word];
    carry_back(may_move, effect);
    for (const std::uint32_t mover : effect.movers) may_move.bits().insert(mover);
    for (std::size_t word = 0; word < may_move.words.size(); ++word) still.words[word] &= ~may_move.words[word];
  }
  return own.intersect(still.bits().words);
}

bool Fates::narrow_lasting(StateId state) {
  ProcessSets::Row own = lasting_[row_[state]];
  if (own.empty()) return false;
  boost::container::small_vector<std::pair<Term, ProcessSet>, 8> choices;
  for (const StateGraph::Edge& edge : graph_.edges(state)) {
    const StepEffect& effect = effect_of(edge.tag);
    if (!is_of_the_program(effect.initiative)) continue;
    ProcessSet after(lasting_[row_[edge.target]].words);
    carry_back(after, effect);
    const auto same = std::ranges::find(choices, effect.who, &std::pair<Term, ProcessSet>::first);
    if (same == choices.end()) {
      choices.emplace_back(effect.who, std::move(after));
      continue;
    }
    for (std::size_t word = 0; word < after.words.size(); ++word) same->second.words[word] |= after.words[word];
  }
  bool has_changed = false;
  for (auto& [who, kept] : choices) has_changed = own.intersect(kept.bits().words) || has_changed;
  return has_changed;
}

void Fates::propagate(std::vector<StateId> work, bool (Fates::*narrow)(StateId)) {
  std::erase_if(work, [&](StateId state) { return !is_closed(state); });
  for (const StateId state : work) is_queued_[state] = true;
  while (!work.empty()) {
    check_resources();
    const StateId state = work.back();
    work.pop_back();
    is_queued_[state] = false;
    if (!(this->*narrow)(state)) continue;
    for (const StateId predecessor : predecessors(state)) {
      if (!is_closed(predecessor) || is_queued_[predecessor]) continue;
      is_queued_[predecessor] = true;
      work.push_back(predecessor);
    }
  }
}

std::span<const StateId> Fates::predecessors(StateId state) const {
  return std::span(predecessors_)
      .subspan(first_predecessor_[state], first_predecessor_[state + 1] - first_predecessor_[state]);
}

const Fates::StepEffect& Fates::effect_of(Term tag) {
  if (const auto known = effects_.find(tag); known != effects_.end()) return known->second;
  const StepFacts facts = StepFacts::of(tag);
  const auto numbers_of = [&](TermSpan names) {
    std::vector<std::uint32_t> numbers;
    for (const Term name : names) {
      if (const auto known = numbers_.find(name); known != numbers_.end()) numbers.push_back(known->second);
    }
    return numbers;
  };
  const bool is_giving_up = facts.initiative == Initiative::giving_up;
  return effects_[tag] = {numbers_of(is_giving_up ? TermSpan() : facts.movers), numbers_of(facts.renews),
                          Term::list({Term::list(facts.movers), Term::list(facts.fair_to)}), facts.initiative};
}

// Turns a set of the processes after a step into those of them that were there before it under the same name.
void Fates::carry_back(ProcessSet& set, const StepEffect& effect) const {
  if (effect.initiative == Initiative::giving_up || effect.initiative == Initiative::closing)
    std::ranges::fill(set.words, 0);
  for (const std::uint32_t renewed : effect.renewed) set.bits().erase(renewed);
}

std::vector<bool> Fates::stuck_slots(StateId state, TermSpan configuration) {
  std::vector<bool> slots;
  for (const Ties* ties : detector_.ties_in(configuration)) {
    slots.push_back(!ties->process.process || is_stuck(state, ties->process.process));
  }
  return slots;
}

bool Fates::keep_only(ProcessSets::Row set, TermSpan configuration, const std::vector<bool>& is_wanted) {
  ProcessSet wanted(present_.width());
  const std::span<const Ties* const> ties = detector_.ties_in(configuration);
  for (Slot slot = 0; slot < ties.size(); ++slot) {
    if (is_wanted[slot] && ties[slot]->process.process) wanted.bits().insert(numbers_.at(ties[slot]->process.process));
  }
  return set.intersect(wanted.bits().words);
}

}  // namespace ravel
