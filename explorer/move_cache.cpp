#include "explorer/move_cache.hpp"

#include "semantics/core/terms/hash.hpp"

namespace ravel {
namespace {

constexpr std::size_t largest_room = std::size_t{1} << 22U;

Move::Kind kind_of_fault(Fault::Kind kind) {
  if (kind == Fault::Kind::limit) return Move::Kind::limit;
  return kind == Fault::Kind::error ? Move::Kind::error : Move::Kind::causality;
}

}  // namespace

const MoveCache::Entry& MoveCache::recall(Term component) {
  const auto known = entries_.find(component.id());
  return known != entries_.end() ? known->second : learn(component);
}

const MoveCache::Entry& MoveCache::learn(Term component) {
  if (hash32(component.id()) < UINT32_MAX / 64) {
    ++sampled_;
    if (!sample_.insert(component.id()).second) ++sampled_again_;
  }
  asked_moves_.clear();
  model_.local_transitions(component, asked_moves_);
  const Entry learnt{keep_moves(asked_moves_), keep_offers(Side::sender), keep_offers(Side::receiver),
                     observer_.sight(component)};
  return entries_.emplace(component.id(), learnt).first->second;
}

void MoveCache::recall_meetings(Term sender, std::uint32_t sender_offer, Term receiver, std::uint32_t receiver_offer) {
  const std::uint64_t pair = pack(sender_offer, receiver_offer);
  auto known = meetings_.find(pair);
  if (known == meetings_.end()) {
    asked_meetings_.clear();
    model_.synchronise({sender, offers_[sender_offer].tag}, {receiver, offers_[receiver_offer].tag}, asked_meetings_);
    known = meetings_.emplace(pair, keep_moves(asked_meetings_)).first;
  }
  offers_[sender_offer].last_receiver = receiver_offer;
  offers_[sender_offer].last_meetings = known->second;
}

MoveCache::Range MoveCache::keep_moves(const Collector& collected) {
  const auto begin = static_cast<std::uint32_t>(moves_.size());
  for (const Collector::Answer& answer : collected.answers) moves_.push_back(digest(collected, answer));
  return {begin, static_cast<std::uint32_t>(moves_.size())};
}

MoveCache::Range MoveCache::keep_offers(Side side) {
  const auto begin = static_cast<std::uint32_t>(offers_.size());
  for (const Offer& offer : asked_moves_.offers) {
    if (offer.side != side) continue;
    const auto numbered = keys_.try_emplace(offer.key.id(), static_cast<std::uint32_t>(keys_.size())).first;
    offers_.push_back({numbered->second, offer.tag});
  }
  return {begin, static_cast<std::uint32_t>(offers_.size())};
}

Move MoveCache::digest(const Collector& collected, const Collector::Answer& answer) {
  using Kind = Collector::Answer::Kind;
  const Term tag =
      answer.label == Collector::Answer::unlabelled ? Term() : observer_.tag(collected.labels[answer.label]);
  if (answer.kind == Kind::global) return {Move::Kind::global, answer.priority, answer.first, {}, {}};
  if (answer.kind == Kind::fault) {
    const Fault& fault = collected.faults[answer.fault];
    const Term message = fault.kind == Fault::Kind::limit ? Term::string(fault.message) : Term();
    return {kind_of_fault(fault.kind), answer.priority, message, {}, tag};
  }
  if (answer.first) return {Move::Kind::local, answer.priority, answer.first, answer.second, tag};
  return {answer.kind == Kind::last_step ? Move::Kind::last : Move::Kind::whole, answer.priority,
          Term::from_id(answer.begin), Term::from_id(answer.size), tag};
}

Term MoveCache::recall_sight(Term component) {
  if (const auto known = sights_.find(component.id()); known != sights_.end()) return known->second;
  if (sights_.size() > room_) sights_.clear();
  return sights_[component.id()] = observer_.sight(component);
}

void MoveCache::want_labels(bool wanted) {
  if (wanted == asked_moves_.wants_labels()) return;
  asked_moves_ = LocalTransitions(wanted);
  asked_meetings_ = Synchronisations(wanted);
}

bool MoveCache::forget() {
  const bool components_return = sampled_again_ * 4 > sampled_;
  // Meetings can fill the cache while few components are learnt.
  if ((components_return || meetings_.size() > entries_.size() * 4) && room_ < largest_room) {
    room_ *= 2;
    return false;
  }
  sampled_ = sampled_again_ = 0;
  recent_entries_.clear();
  entries_.clear();
  meetings_.clear();
  keys_.clear();
  moves_.clear();
  offers_.clear();
  return true;
}

}  // namespace ravel
