#include "explorer/search/hunting/process_walker.hpp"

#include <algorithm>

#include "explorer/search/hunting/alignment.hpp"
#include "explorer/search/hunting/costs.hpp"

namespace ravel {

ProcessWalker::ProcessWalker(const Model& model, const Configuration& start, Observer& observer)
    : model_(model), start_(start), observer_(observer), cache_(model, *this, std::size_t{1} << 20U) {
  cache_.want_labels(true);
}

Term ProcessWalker::tag(const Label& label) {
  return Term::list({observer_.tag(label), Term::integer(place_of(label))});
}

void ProcessWalker::begin(const Questions& familiar) {
  familiar_ = &familiar;
  new_questions_.clear();
  work_ = 0;
  cache_.forget_if_full();
}

void ProcessWalker::restart(Random& /*random*/, Ranking* ranking) {
  ranking_ = ranking;
  enabled_.clear();
  global_.clear();
  members_.clear();
  by_slot_.clear();
  moves_.clear();
  changes_.clear();
  first_changes_.clear();
  components_.assign(start_.begin(), start_.end());
  for (Slot slot = 0; slot < components_.size(); ++slot) {
    by_slot_.push_back(add_member(slot));
    enter(by_slot_.back(), components_[slot], components_[slot]);
  }
  renumber_slots();
}

Member ProcessWalker::add_member(Slot slot) {
  members_.push_back({slot, ranking_ != nullptr ? ranking_->at_first() : 0});
  return static_cast<Member>(members_.size() - 1);
}

void ProcessWalker::enter(Member member, Term before, Term component) {
  work_ += cost::of_a_change;
  if (is_new_question(component, {})) work_ += bulk_of_difference(before, component) / cost::words_a_unit;
  MemberState& state = members_[member];
  state.entry = cache_.entry(component);
  enabled_.enter(member, state.entry, state.rank);
}

void ProcessWalker::replace(Member member, Term component) {
  const Slot slot = members_[member].slot;
  const Term before = std::exchange(components_[slot], component);
  const Term seen_before = members_[member].entry.projection;
  fingerprint_ += share_of_fingerprint(slot, component) - share_of_fingerprint(slot, before);
  enabled_.withdraw(member);
  enter(member, before, component);
  if (const Term seen = members_[member].entry.projection; seen != seen_before) update_projection(slot, seen);
}

void ProcessWalker::update_projection(Slot slot, Term projection) {
  ++projection_version_;
  const auto place = std::ranges::lower_bound(projected_slots_, slot);
  const auto beside = projections_.begin() + (place - projected_slots_.begin());
  if (place == projected_slots_.end() || *place != slot) {
    projections_.insert(beside, projection);
    projected_slots_.insert(place, slot);
  } else if (projection) {
    *beside = projection;
  } else {
    projections_.erase(beside);
    projected_slots_.erase(place);
  }
}

void ProcessWalker::renumber_slots() {
  work_ += cost::of_a_pass_over(components_.size());
  ++projection_version_;
  projections_.clear();
  projected_slots_.clear();
  for (Slot slot = 0; slot < by_slot_.size(); ++slot) {
    MemberState& state = members_[by_slot_[slot]];
    state.slot = slot;
    if (!state.entry.projection) continue;
    projections_.push_back(state.entry.projection);
    projected_slots_.push_back(slot);
  }
  take_fingerprint();
}

void ProcessWalker::set_rank(Slot slot, Rank rank) {
  members_[by_slot_[slot]].rank = rank;
  replace(by_slot_[slot], components_[slot]);
}

void ProcessWalker::take(const Candidate& step) {
  const Move& move = moves_.emplace_back(step.move);
  first_changes_.push_back(changes_.size());
  for (const Slot slot : {move.mover, move.partner}) {
    if (slot == no_slot || ranking_ == nullptr) continue;
    Rank& rank = members_[by_slot_[slot]].rank;
    rank = ranking_->after_a_step(rank);
  }
  const auto change = [this](Slot slot, Term next) {
    changes_.push_back({by_slot_[slot], slot, components_[slot]});
    replace(by_slot_[slot], next);
  };
  const Transition& transition = step.transition;
  if (transition.kind == Transition::Kind::local) {
    change(move.mover, transition.first);
    if (move.partner != no_slot) change(move.partner, transition.second);
  } else {
    take_whole(global_.configuration_at(transition.first.id(), transition.second.id()), move);
  }
  note_change_of_state();
}

void ProcessWalker::take_whole(TermSpan next, const Move& move) {
  align(components_, next, origins_);
  rearranged_.clear();
  Slot unseen = 0;
  const auto remove_up_to = [&](std::size_t end) {
    for (; unseen < end; ++unseen) {
      changes_.push_back({by_slot_[unseen], unseen, components_[unseen]});
      enabled_.withdraw(by_slot_[unseen]);
      members_[by_slot_[unseen]].slot = no_slot;
    }
  };
  for (Slot slot = 0; slot < next.size(); ++slot) {
    const Slot origin = origins_[slot];
    if (origin == no_slot) {
      rearranged_.push_back(add_member(slot));
      changes_.push_back({rearranged_.back(), no_slot, {}});
      enter(rearranged_.back(), {}, next[slot]);
      continue;
    }
    remove_up_to(origin);
    rearranged_.push_back(by_slot_[unseen++]);
    if (next[slot] == components_[origin] && origin != move.mover && origin != move.partner) continue;
    changes_.push_back({rearranged_.back(), origin, components_[origin]});
    enabled_.withdraw(rearranged_.back());
    enter(rearranged_.back(), components_[origin], next[slot]);
  }
  remove_up_to(components_.size());
  by_slot_.swap(rearranged_);
  components_.assign(next.begin(), next.end());
  renumber_slots();
}

void ProcessWalker::undo() {
  const std::span<const Change> changes = last_changes();
  const auto kept_its_slot = [this](const Change& change) { return members_[change.member].slot == change.slot; };
  if (std::ranges::all_of(changes, kept_its_slot)) {
    for (const Change& change : changes) replace(change.member, change.before);
  } else {
    undo_whole(changes);
  }
  changes_.resize(first_changes_.back());
  first_changes_.pop_back();
  moves_.pop_back();
  note_change_of_state();
}

// Those that the step changed or removed go back to their slots, and the untouched fill the rest in their order.
void ProcessWalker::undo_whole(std::span<const Change> changes) {
  std::size_t size = components_.size();
  for (const Change& change : changes) {
    const Slot slot = members_[change.member].slot;
    if (slot != no_slot) {
      enabled_.withdraw(change.member);
      components_[slot] = {};
      --size;
    }
    size += change.before ? 1 : 0;
  }
  std::vector<Term> before(size);
  rearranged_.resize(size);
  for (const Change& change : changes) {
    if (!change.before) {
      members_.pop_back();
      continue;
    }
    before[change.slot] = change.before;
    rearranged_[change.slot] = change.member;
    enter(change.member, change.before, change.before);
  }
  for (Slot slot = 0, free = 0; slot < components_.size(); ++slot) {
    if (!components_[slot]) continue;
    while (before[free]) ++free;
    before[free] = components_[slot];
    rearranged_[free] = by_slot_[slot];
  }
  components_.swap(before);
  by_slot_.swap(rearranged_);
  renumber_slots();
}

void ProcessWalker::note_change_of_state() {
  if (!global_.answers.empty()) global_.clear();
  enabled_.pass_time();
}

}  // namespace ravel
