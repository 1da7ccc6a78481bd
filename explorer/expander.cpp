#include "explorer/expander.hpp"

#include "semantics/core/successors.hpp"

namespace ravel {

Expander::Expander(const Model& model, TreeStore& trees, Observer& observer)
    : model_(model), tree_(trees), cache_(model, observer), halt_marker_(halt_marker()) {}

void Expander::want_labels(bool wanted) {
  cache_.want_labels(wanted);
  if (wanted != widened_.wants_labels()) widened_ = Steps(wanted);
}

inline void Expander::add(const Move& move, Slot mover, Slot partner) {
  if (step_count_ == steps_.size()) [[unlikely]] {
    steps_.resize(2 * step_count_ + 16);
  }
  steps_[step_count_++] = {move, mover, partner};
}

inline void Expander::follow(const Move& move, Slot mover, Slot partner) {
  if (move.kind == Move::Kind::local) return add(move, mover, partner);
  follow_unusual(move, mover, partner);
}

void Expander::follow_unusual(Move move, Slot mover, Slot partner) {
  const std::size_t steps_before = step_count_;
  if (move.kind == Move::Kind::wide) {
    const std::size_t first = widened_.answers.size();
    model_.widen({move.first, mover, partner}, components(), widened_);
    for (std::size_t index = first; index < widened_.answers.size(); ++index) {
      Move widened = cache_.digest(widened_, widened_.answers[index]);
      widened.priority = move.priority;
      add(widened, mover, partner);
    }
  } else {
    add(move, mover, partner);
  }
  has_unusual_steps_ = has_unusual_steps_ || step_count_ > steps_before;
}

inline void Expander::follow_own_moves(Slot slot, Priority priority) {
  const MoveCache::Range moves = entries_[slot].moves;
  for (std::uint32_t index = moves.begin; index < moves.end; ++index) {
    if (cache_.move(index).priority == priority) follow(cache_.move(index), slot, no_slot);
  }
}

inline void Expander::follow_meetings(Slot sender) {
  const MoveCache::Range offers = entries_[sender].senders;
  for (std::uint32_t offer = offers.begin; offer < offers.end; ++offer) {
    for (std::uint32_t link = first_receiver_[cache_.key_of(offer)]; link != 0; link = receivers_[link].next) {
      const Receiver& receiver = receivers_[link];
      if (receiver.slot == sender) continue;
      const auto [begin, end] =
          cache_.meetings(components()[sender], offer, components()[receiver.slot], receiver.offer);
      for (std::uint32_t index = begin; index < end; ++index) follow(cache_.move(index), sender, receiver.slot);
    }
  }
}

void Expander::expand(Root root) {
  tree_.load(root);
  look_up_components();
  step_count_ = 0;
  has_unusual_steps_ = false;
  if (!widened_.answers.empty()) widened_.clear();
  if (is_halted_) return;
  index_receivers();
  const auto size = static_cast<Slot>(entries_.size());
  for (Slot slot = 0; slot < size; ++slot) {
    follow_own_moves(slot, Priority::normal);
    follow_meetings(slot);
  }
  if (step_count_ != 0) return;
  for (Slot slot = 0; slot < size; ++slot) follow_own_moves(slot, Priority::last_resort);
}

void Expander::look_up_components() {
  const TermSpan all = tree_.components();
  is_halted_ = !all.empty() && all.back() == halt_marker_;
  const std::size_t size = all.size() - (is_halted_ ? 1 : 0);
  const auto look_up = [&](Slot slot) {
    const MoveCache::Entry& entry = cache_.entry(all[slot]);
    sight_version_ += entry.sight != entries_[slot].sight ? 1 : 0;
    entries_[slot] = entry;
  };
  const bool only_changes = !cache_.forget_if_full() && entries_are_current_ && size == entries_.size();
  entries_are_current_ = false;  // in case a rule throws
  if (only_changes) {
    for (const Slot slot : tree_.changed()) {
      if (slot < size) look_up(slot);
    }
  } else {
    ++sight_version_;
    entries_.resize(size);
    for (Slot slot = 0; slot < size; ++slot) look_up(slot);
  }
  entries_are_current_ = true;
}

void Expander::index_receivers() {
  for (std::size_t link = 1; link <= receiver_count_; ++link) first_receiver_[receivers_[link].key] = 0;
  if (first_receiver_.size() < cache_.key_count()) first_receiver_.resize(cache_.key_count());
  std::uint32_t count = 0;
  receiver_count_ = 0;
  for (auto slot = static_cast<Slot>(entries_.size()); slot-- > 0;) {
    const MoveCache::Range offers = entries_[slot].receivers;
    for (std::uint32_t offer = offers.end; offer-- > offers.begin;) {
      if (++count >= receivers_.size()) [[unlikely]] {
        receivers_.resize(std::size_t{2} * count);
      }
      const std::uint32_t key = cache_.key_of(offer);
      receivers_[count] = {slot, offer, key, first_receiver_[key]};
      first_receiver_[key] = count;
    }
  }
  receiver_count_ = count;
}

TermSpan Expander::whole_target(const Step& step) const {
  return TermSpan(widened_.components).subspan(step.first.id(), step.second.id());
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

bool Expander::changes_a_sight(const Step& step) {
  if (step.kind == Move::Kind::local) {
    return cache_.sight(step.first) != sight(step.mover) ||
           (step.partner != no_slot && cache_.sight(step.second) != sight(step.partner));
  }
  Terms before;
  for (const MoveCache::Entry& entry : entries_) {
    if (entry.sight) before.push_back(entry.sight);
  }
  Terms after;
  sights_after(step, after);
  return before != after;
}

}  // namespace ravel
