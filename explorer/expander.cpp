#include "explorer/expander.hpp"

#include "semantics/core/model/successors.hpp"

namespace ravel {

Expander::Expander(const Model& model, TreeStore& trees, Observer& observer)
    : model_(model), tree_(trees), cache_(model, observer), halt_marker_(halt_marker()) {}

void Expander::want_labels(bool wanted) {
  cache_.want_labels(wanted);
  if (wanted != widened_.wants_labels()) widened_ = GlobalTransitions(wanted);
}

inline void Expander::add(const Move& move, Slot mover, Slot partner) { steps_.emplace_back(move, mover, partner); }

inline void Expander::follow(const Move& move, Slot mover, Slot partner) {
  if (move.kind == Move::Kind::local) return add(move, mover, partner);
  follow_unusual(move, mover, partner);
}

void Expander::follow_unusual(Move move, Slot mover, Slot partner) {
  const std::size_t steps_before = steps_.size();
  if (move.kind == Move::Kind::global) {
    ++wide_moves_;
    const std::size_t first = widened_.answers.size();
    model_.global_transitions({move.first, mover, partner}, components(), widened_);
    for (std::size_t index = first; index < widened_.answers.size(); ++index) {
      Move widened = cache_.digest(widened_, widened_.answers[index]);
      widened.priority = move.priority;
      add(widened, mover, partner);
    }
  } else {
    add(move, mover, partner);
  }
  has_unusual_steps_ = has_unusual_steps_ || steps_.size() > steps_before;
}

inline void Expander::follow_own_moves(Slot slot, MoveCache::Range moves, Priority priority) {
  for (std::uint32_t index = moves.begin; index < moves.end; ++index) {
    if (cache_.move(index).priority == priority) follow(cache_.move(index), slot, no_slot);
  }
}

inline void Expander::follow_meetings(Slot sender, MoveCache::Range offers) {
  for (std::uint32_t offer = offers.begin; offer < offers.end; ++offer) {
    for (auto link = receivers_.first(cache_.key_of(offer)); link != Receivers::end;) {
      const Receivers::Receiver receiver = receivers_[link];
      link = receiver.next;
      if (receiver.slot == sender) continue;
      const auto [begin, end] =
          cache_.meetings(components()[sender], offer, components()[receiver.slot], receiver.offer);
      for (std::uint32_t index = begin; index < end; ++index) follow(cache_.move(index), sender, receiver.slot);
    }
  }
}

[[gnu::always_inline]] inline void Expander::look_up(Slot slot) {
  const MoveCache::Entry& entry = cache_.entry(tree_.components()[slot]);
  sight_version_ += entry.sight != entries_[slot].sight ? 1 : 0;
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
    if (entries_.back().sight) ++sight_version_;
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
  ++sight_version_;
  entries_.resize(size);
  receivers_.clear();
  for (auto slot = static_cast<Slot>(size); slot-- > 0;) look_up(slot);
}

inline void Expander::look_up_components() {
  constexpr std::size_t most_changes = 16;  // each may walk a whole list of receivers
  const TermSpan all = tree_.components();
  is_halted_ = !all.empty() && all.back() == halt_marker_;
  const bool can_mend =
      !cache_.forget_if_full() && entries_are_current_ && !is_halted_ && tree_.changed().size() <= most_changes;
  entries_are_current_ = false;  // in case a rule throws
  if (can_mend && StateTree::is_wide(all.size())) {
    look_up_changes_to_length(all.size());
  } else if (can_mend && all.size() == entries_.size()) {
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
  wide_moves_ = 0;
  if (!widened_.answers.empty()) widened_.clear();
  if (is_halted_) return;
  for (Slot slot = 0; const MoveCache::Entry& entry : entries_) {
    follow_own_moves(slot, entry.moves, Priority::normal);
    follow_meetings(slot++, entry.senders);
  }
  if (!steps_.empty()) return;
  for (Slot slot = 0; const MoveCache::Entry& entry : entries_) {
    follow_own_moves(slot++, entry.moves, Priority::last_resort);
  }
}

TermSpan Expander::whole_target(const Step& step) const {
  return widened_.configuration_at(step.first.id(), step.second.id());
}

Root Expander::unusual_target(const Step& step) {
  return step.is_fault() ? tree_.root_of(halted(components())) : tree_.root_of(whole_target(step));
}

void Expander::sights_after(const Step& step, Terms& sights) {
  const bool is_local = step.kind == Move::Kind::local;
  const TermSpan before = components();
  const TermSpan after = is_local || step.is_fault() ? before : whole_target(step);
  sights.clear();
  for (Slot slot = 0; slot < after.size(); ++slot) {
    Term component = after[slot];
    if (is_local && slot == step.mover) component = step.first;
    if (is_local && slot == step.partner) component = step.second;
    const Term seen = slot < before.size() && component == before[slot] ? sight(slot) : cache_.sight(component);
    if (seen) sights.push_back(seen);
  }
}

bool Expander::unusual_step_changes_a_sight(const Step& step) {
  Terms before;
  for (const MoveCache::Entry& entry : entries_) {
    if (entry.sight) before.push_back(entry.sight);
  }
  Terms after;
  sights_after(step, after);
  return before != after;
}

}  // namespace ravel
