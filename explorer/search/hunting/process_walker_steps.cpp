// Finding the steps of a ProcessWalker's configuration.
#include "explorer/search/hunting/costs.hpp"
#include "explorer/search/hunting/process_walker.hpp"
#include "semantics/core/terms/hash.hpp"

namespace ravel {

// Whether the cache has the answer depends on the thread, so the charge goes by what any hunt has asked before.
bool ProcessWalker::is_new_question(Term one, Term other) {
  const std::uint64_t question = pack(one.id(), other.id());
  if (familiar_->contains(question) || !new_questions_.insert(question).second) return false;
  work_ += cost::of_a_question;
  return true;
}

std::optional<Candidate> ProcessWalker::draw(Order order, Random& random) {
  random_ = &random;
  if (!enabled_.draw(order, random, *this)) return std::nullopt;
  return drawn_;
}

EnabledSet::Found ProcessWalker::try_alone(Member member, Priority priority) {
  work_ += cost::of_a_try;
  return try_transitions({members_[member].slot}, members_[member].entry.transitions, priority);
}

EnabledSet::Found ProcessWalker::try_together(Offered sender, Offered receiver) {
  const Move move = move_of(sender, receiver);
  return try_transitions(move, transitions_of(move), Priority::normal);
}

Move ProcessWalker::move_of(Offered sender, Offered receiver) const {
  const MemberState& from = members_[sender.member];
  const MemberState& to = members_[receiver.member];
  return {from.slot, to.slot, sender.offer - from.entry.senders.begin, receiver.offer - to.entry.receivers.begin};
}

TransitionCache::Range ProcessWalker::transitions_of(const Move& move) {
  work_ += cost::of_a_try;
  const TransitionCache::Entry& from = members_[by_slot_[move.mover]].entry;
  if (move.partner == no_slot) return from.transitions;
  const TransitionCache::Entry& to = members_[by_slot_[move.partner]].entry;
  const std::uint32_t sent = from.senders.begin + move.offer;
  const std::uint32_t received = to.receivers.begin + move.partner_offer;
  if (sent >= from.senders.end || received >= to.receivers.end || cache_.key_of(sent) != cache_.key_of(received)) {
    return {};
  }
  is_new_question(components_[move.mover], components_[move.partner]);
  return cache_.synchronisations(components_[move.mover], sent, components_[move.partner], received);
}

// Leaves one of their steps in `drawn_`.
EnabledSet::Found ProcessWalker::try_transitions(Move move, Range transitions, Priority priority) {
  const std::uint32_t count = transitions.end - transitions.begin;
  const std::uint32_t first = count > 1 ? random_->below(count) : 0;
  Found found = Found::nothing;
  for (std::uint32_t tried = 0; tried < count; ++tried) {
    move.answer = first + tried - (first + tried < count ? 0 : count);
    Transition transition = cache_.transition(transitions.begin + move.answer);
    if (transition.priority != priority) continue;
    if (transition.kind == Transition::Kind::global) {
      found = Found::nothing_now;
      const auto [begin, end] = ask_globally(move, transition.first);
      if (begin == end) continue;
      move.outcome = random_->below(end - begin);
      transition = cache_.digest(global_, global_.answers[begin + move.outcome]);
    }
    drawn_ = candidate(move, transition);
    return Found::step;
  }
  return found;
}

// In `global_`.
TransitionCache::Range ProcessWalker::ask_globally(const Move& move, Term request) {
  const auto begin = static_cast<std::uint32_t>(global_.answers.size());
  model_.global_transitions({request, move.mover, move.partner}, components_, global_);
  const auto end = static_cast<std::uint32_t>(global_.answers.size());
  work_ += cost::of_a_global_request(components_.size(), end - begin);
  return {begin, end};
}

Candidate ProcessWalker::candidate(const Move& move, Transition transition) const {
  const Term placed = transition.tag;
  transition.tag = placed[0];
  return {move, transition, static_cast<std::uint32_t>(placed[1].as_integer()), cache_.fault_site(transition)};
}

void ProcessWalker::for_each_step(Move move, Priority priority, const std::function<void(const Candidate&)>& use) {
  const auto [first, last] = transitions_of(move);
  for (move.answer = 0; move.answer < last - first; ++move.answer) {
    const Transition transition = cache_.transition(first + move.answer);
    move.outcome = 0;
    if (transition.priority != priority) continue;
    if (transition.kind != Transition::Kind::global) {
      use(candidate(move, transition));
      continue;
    }
    for (const auto [begin, end] = ask_globally(move, transition.first); move.outcome < end - begin; ++move.outcome) {
      use(candidate(move, cache_.digest(global_, global_.answers[begin + move.outcome])));
    }
  }
}

bool ProcessWalker::list_tags(Terms& tags) {
  bool is_whole = true;
  const auto add = [&](const Candidate& step) {
    tags.push_back(step.transition.tag);
    is_whole = is_whole && step.transition.kind != Transition::Kind::limit;
  };
  const auto add_steps = [&](const Move& move, Priority priority) {
    for_each_step(move, priority, add);
    if (!global_.answers.empty()) global_.clear();
  };
  tags.clear();
  for (Slot slot = 0; slot < components_.size(); ++slot) add_steps({slot}, Priority::normal);
  enabled_.for_each_pair([&](Offered from, Offered to) { add_steps(move_of(from, to), Priority::normal); });
  if (!tags.empty()) return is_whole;
  for (Slot slot = 0; slot < components_.size(); ++slot) add_steps({slot}, Priority::last_resort);
  return is_whole;
}

bool ProcessWalker::has_normal_steps() {
  Random any(0);
  const std::optional<Candidate> step = draw(Order::random, any);
  return step && cache_.transition(transitions_of(step->move).begin + step->move.answer).priority == Priority::normal;
}

std::optional<Candidate> ProcessWalker::find(const Move& move, std::optional<std::uint32_t> place) {
  if (move.mover >= components_.size() || (move.partner != no_slot && move.partner >= components_.size())) {
    return std::nullopt;
  }
  std::optional<Candidate> step = find_exactly(move);
  if (!place || (step && step->place == *place)) return step;
  return find_at_place(move, *place);
}

std::optional<Candidate> ProcessWalker::find_exactly(const Move& move) {
  const auto [first, last] = transitions_of(move);
  if (move.answer >= last - first) return std::nullopt;
  const Transition transition = cache_.transition(first + move.answer);
  if (transition.priority == Priority::last_resort && has_normal_steps()) return std::nullopt;
  if (transition.kind != Transition::Kind::global) return candidate(move, transition);
  const auto [begin, end] = ask_globally(move, transition.first);
  if (move.outcome >= end - begin) return std::nullopt;
  return candidate(move, cache_.digest(global_, global_.answers[begin + move.outcome]));
}

std::optional<Candidate> ProcessWalker::find_at_place(const Move& move, std::uint32_t place) {
  std::optional<Candidate> found;
  const auto consider = [&](const Candidate& step) {
    if (!found && step.place == place) found = step;
  };
  if (move.partner == no_slot) {
    for_each_step({move.mover}, Priority::normal, consider);
    return found;
  }
  const Range sent = members_[by_slot_[move.mover]].entry.senders;
  const Range received = members_[by_slot_[move.partner]].entry.receivers;
  for (std::uint32_t offer = 0; offer < sent.end - sent.begin && !found; ++offer) {
    for (std::uint32_t other = 0; other < received.end - received.begin && !found; ++other) {
      for_each_step({move.mover, move.partner, offer, other}, Priority::normal, consider);
    }
  }
  return found;
}

}  // namespace ravel
