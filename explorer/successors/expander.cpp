#include "explorer/successors/expander.hpp"

#include "semantics/core/model/successors.hpp"

namespace ravel {

Expander::Expander(const Model& model, TreeStore& trees, Observer& observer)
    : model_(model), tree_(trees), cache_(model, observer), halt_marker_(halt_marker()) {}

void Expander::want_labels(bool wanted) {
  cache_.want_labels(wanted);
  if (wanted != global_.wants_labels())
    global_ = GlobalTransitions(wanted, use_part_ ? static_cast<Reader*>(this) : nullptr);
}

void Expander::show_parts(std::function<void()> use) {
  use_part_ = std::move(use);
  global_ = GlobalTransitions(global_.wants_labels(), use_part_ ? static_cast<Reader*>(this) : nullptr);
}

inline void Expander::add(const Transition& transition, Slot mover, Slot partner) {
  steps_.emplace_back(transition, mover, partner);
}

inline void Expander::follow(const Transition& transition, Slot mover, Slot partner) {
  if (transition.kind == Transition::Kind::local) return add(transition, mover, partner);
  follow_unusual(transition, mover, partner);
}

inline void Expander::add_global_steps() {
  for (; answers_added_ < global_.answers.size(); ++answers_added_) {
    Transition global = cache_.digest(global_, global_.answers[answers_added_]);
    global.priority = request_.priority;
    add(global, request_.mover, request_.partner);
  }
}

void Expander::read_part() {
  add_global_steps();
  global_.labels.clear();
  global_.faults.clear();
  has_unusual_steps_ = true;
  use_part_();
  steps_shown_ = steps_.size();
}

void Expander::follow_unusual(Transition transition, Slot mover, Slot partner) {
  const std::size_t steps_before = steps_.size();
  if (transition.kind == Transition::Kind::global) {
    ++global_requests_;
    request_ = {transition, mover, partner};
    answers_added_ = global_.answers.size();
    model_.global_transitions({transition.first, mover, partner}, components(), global_);
    add_global_steps();
  } else {
    add(transition, mover, partner);
  }
  has_unusual_steps_ = has_unusual_steps_ || steps_.size() > steps_before;
}

inline void Expander::follow_local_transitions(Slot slot, TransitionCache::Range transitions, Priority priority) {
  for (std::uint32_t index = transitions.begin; index < transitions.end; ++index) {
    if (cache_.transition(index).priority == priority) follow(cache_.transition(index), slot, no_slot);
  }
}

inline void Expander::follow_synchronisations(Slot sender, TransitionCache::Range offers) {
  for (std::uint32_t offer = offers.begin; offer < offers.end; ++offer) {
    for (auto link = receivers_.first(cache_.key_of(offer)); link != Receivers::end;) {
      const Receivers::Receiver receiver = receivers_[link];
      link = receiver.next;
      if (receiver.slot == sender) continue;
      const auto [begin, end] =
          cache_.synchronisations(components()[sender], offer, components()[receiver.slot], receiver.offer);
      for (std::uint32_t index = begin; index < end; ++index) follow(cache_.transition(index), sender, receiver.slot);
    }
  }
}

[[gnu::always_inline]] inline void Expander::look_up(Slot slot) {
  const TransitionCache::Entry& entry = cache_.entry(tree_.components()[slot]);
  projection_version_ += entry.projection != entries_[slot].projection ? 1 : 0;
  entries_[slot] = entry;
  const auto [begin, end] = entry.receivers;
  for (std::uint32_t offer = end; offer-- > begin;) receivers_.add(cache_.key_of(offer), slot, offer);
}

[[gnu::always_inline]] inline void Expander::withdraw_offers(Slot slot) {
  const auto [begin, end] = entries_[slot].receivers;
  for (std::uint32_t offer = begin; offer < end; ++offer) receivers_.remove(cache_.key_of(offer), slot);
}

inline void Expander::look_up_changes() {
  for (const Slot slot : tree_.changed()) {
    withdraw_offers(slot);
    look_up(slot);
  }
}

void Expander::look_up_changes_to_length(std::size_t size) {
  for (; entries_.size() > size; entries_.pop_back()) {
    withdraw_offers(static_cast<Slot>(entries_.size() - 1));
    if (entries_.back().projection) ++projection_version_;
  }
  entries_.resize(size);
  for (const Slot slot : tree_.changed()) {
    if (slot >= size) continue;
    withdraw_offers(slot);
    look_up(slot);
  }
}

// From the last slot down, each receiver goes to the front of its list.
void Expander::look_up_all(std::size_t size) {
  ++projection_version_;
  entries_.resize(size);
  receivers_.clear();
  for (auto slot = static_cast<Slot>(size); slot-- > 0;) look_up(slot);
}

inline void Expander::look_up_components() {
  constexpr std::size_t most_changes = 16;  // each may walk a whole list of receivers
  const TermSpan all = tree_.components();
  is_halted_ = !all.empty() && all.back() == halt_marker_;
  const bool can_update =
      !cache_.forget_if_full() && entries_are_current_ && !is_halted_ && tree_.changed().size() <= most_changes;
  entries_are_current_ = false;  // in case a rule throws
  if (can_update && StateTree::is_wide(all.size())) {
    look_up_changes_to_length(all.size());
  } else if (can_update && all.size() == entries_.size()) {
    look_up_changes();
  } else {
    look_up_all(all.size() - (is_halted_ ? 1 : 0));
  }
  entries_are_current_ = true;
}

void Expander::expand(Root root) {
  tree_.load(root);
  look_up_components();
  steps_.clear();
  has_unusual_steps_ = false;
  global_requests_ = 0;
  steps_shown_ = 0;
  if (!global_.answers.empty()) global_.clear();
  if (is_halted_) return;
  for (Slot slot = 0; const TransitionCache::Entry& entry : entries_) {
    follow_local_transitions(slot, entry.transitions, Priority::normal);
    follow_synchronisations(slot++, entry.senders);
  }
  if (!steps_.empty()) return;
  for (Slot slot = 0; const TransitionCache::Entry& entry : entries_) {
    follow_local_transitions(slot++, entry.transitions, Priority::last_resort);
  }
}

TermSpan Expander::whole_target(const Step& step) const {
  return global_.configuration_at(step.first.id(), step.second.id());
}

Root Expander::unusual_target(const Step& step) {
  return step.is_fault() ? tree_.root_of(halted(components())) : tree_.root_of(whole_target(step));
}

void Expander::projections_after(const Step& step, Terms& projections) {
  const bool is_local = step.kind == Transition::Kind::local;
  const TermSpan before = components();
  const TermSpan after = is_local || step.is_fault() ? before : whole_target(step);
  projections.clear();
  for (Slot slot = 0; slot < after.size(); ++slot) {
    Term component = after[slot];
    if (is_local && slot == step.mover) component = step.first;
    if (is_local && slot == step.partner) component = step.second;
    const Term seen =
        slot < before.size() && component == before[slot] ? projection(slot) : cache_.projection(component);
    if (seen) projections.push_back(seen);
  }
}

bool Expander::unusual_step_changes_projection(const Step& step) {
  Terms before;
  for (const TransitionCache::Entry& entry : entries_) {
    if (entry.projection) before.push_back(entry.projection);
  }
  Terms after;
  projections_after(step, after);
  return before != after;
}

}  // namespace ravel
