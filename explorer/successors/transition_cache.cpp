#include "explorer/successors/transition_cache.hpp"

#include "semantics/core/terms/hash.hpp"

namespace ravel {
namespace {

constexpr std::size_t largest_room = std::size_t{1} << 22U;

Transition::Kind kind_of_fault(Fault::Kind kind) {
  if (kind == Fault::Kind::limit) return Transition::Kind::limit;
  return kind == Fault::Kind::error ? Transition::Kind::error : Transition::Kind::causality;
}

}  // namespace

FaultSite fault_site_of(const Label& label, const Fault* fault) {
  if (fault != nullptr) return {fault->where, fault->tolerated};
  return {label.fails && !label.sources.empty() ? label.sources.front() : Span()};
}

Transition::Kind kind_of(const Successor& step) {
  if (!step.fault) return step.is_last ? Transition::Kind::last : Transition::Kind::whole;
  return is_halted(step.next) ? kind_of_fault(step.fault->kind) : Transition::Kind::erring;
}

const TransitionCache::Entry& TransitionCache::recall(Term component) {
  const auto known = entries_.find(component.id());
  return known != entries_.end() ? known->second : learn(component);
}

const TransitionCache::Entry& TransitionCache::learn(Term component) {
  if (hash32(component.id()) < UINT32_MAX / 64) {
    ++sampled_;
    if (!sample_.insert(component.id()).second) ++sampled_again_;
  }
  asked_local_.clear();
  model_.local_transitions(component, asked_local_);
  const Entry learnt{keep_transitions(asked_local_), keep_offers(Side::sender), keep_offers(Side::receiver),
                     observer_.projection(component)};
  return entries_.emplace(component.id(), learnt).first->second;
}

void TransitionCache::recall_synchronisations(Term sender, std::uint32_t sender_offer, Term receiver,
                                              std::uint32_t receiver_offer) {
  const std::uint64_t pair = pack(sender_offer, receiver_offer);
  auto known = synchronisations_.find(pair);
  if (known == synchronisations_.end()) {
    asked_synchronisations_.clear();
    model_.synchronise({sender, offers_[sender_offer].tag}, {receiver, offers_[receiver_offer].tag},
                       asked_synchronisations_);
    known = synchronisations_.emplace(pair, keep_transitions(asked_synchronisations_)).first;
  }
  offers_[sender_offer].last_receiver = receiver_offer;
  offers_[sender_offer].last_synchronisations = known->second;
}

TransitionCache::Range TransitionCache::keep_transitions(const Collector& collected) {
  const auto begin = static_cast<std::uint32_t>(transitions_.size());
  for (const Collector::Answer& answer : collected.answers) transitions_.push_back(digest(collected, answer));
  return {begin, static_cast<std::uint32_t>(transitions_.size())};
}

TransitionCache::Range TransitionCache::keep_offers(Side side) {
  const auto begin = static_cast<std::uint32_t>(offers_.size());
  for (const Offer& offer : asked_local_.offers) {
    if (offer.side != side) continue;
    const auto numbered = keys_.try_emplace(offer.key.id(), static_cast<std::uint32_t>(keys_.size())).first;
    offers_.push_back({numbered->second, offer.tag});
  }
  return {begin, static_cast<std::uint32_t>(offers_.size())};
}

Transition TransitionCache::digest(const Collector& collected, const Collector::Answer& answer) {
  using Kind = Collector::Answer::Kind;
  const Term tag =
      answer.label == Collector::Answer::unlabelled ? Term() : observer_.tag(collected.labels[answer.label]);
  if (answer.kind == Kind::global) return {Transition::Kind::global, answer.priority, 0, answer.first, {}, {}};
  if (answer.kind == Kind::fault) {
    const Fault& fault = collected.faults[answer.fault];
    const Term message = fault.kind == Fault::Kind::limit ? Term::string(fault.message) : Term();
    return {kind_of_fault(fault.kind), answer.priority, number_of({fault.where, fault.tolerated}), message, {}, tag};
  }
  if (answer.first) return {Transition::Kind::local, answer.priority, 0, answer.first, answer.second, tag};
  const Transition::Kind kind = answer.kind == Kind::step        ? Transition::Kind::whole
                                : answer.kind == Kind::last_step ? Transition::Kind::last
                                                                 : Transition::Kind::erring;
  std::uint16_t site = 0;
  if (kind == Transition::Kind::erring) {
    site = number_of(fault_site_of({}, &collected.faults[answer.fault]));
  } else if (answer.label != Collector::Answer::unlabelled && collected.labels[answer.label].fails) {
    site = number_of(fault_site_of(collected.labels[answer.label], nullptr));
  }
  return {kind, answer.priority, site, Term::from_id(answer.begin), Term::from_id(answer.size), tag};
}

// Where the numbers run out, the rest count as one.
std::uint16_t TransitionCache::number_of(FaultSite site) {
  if (const auto known = fault_site_numbers_.find(site); known != fault_site_numbers_.end()) return known->second;
  if (fault_sites_.size() > UINT16_MAX) return 0;
  fault_sites_.push_back(site);
  return fault_site_numbers_[site] = static_cast<std::uint16_t>(fault_sites_.size() - 1);
}

Term TransitionCache::recall_projection(Term component) {
  if (const auto known = projections_.find(component.id()); known != projections_.end()) return known->second;
  if (projections_.size() > room_) projections_.clear();
  return projections_[component.id()] = observer_.projection(component);
}

void TransitionCache::want_labels(bool wanted) {
  if (wanted == asked_local_.wants_labels()) return;
  asked_local_ = LocalTransitions(wanted);
  asked_synchronisations_ = Synchronisations(wanted);
}

bool TransitionCache::forget() {
  const bool components_return = sampled_again_ * 4 > sampled_;
  // Synchronisations can fill the cache while few components are learnt.
  if ((components_return || synchronisations_.size() > entries_.size() * 4) && room_ < largest_room) {
    room_ *= 2;
    return false;
  }
  sampled_ = sampled_again_ = 0;
  recent_entries_.clear();
  entries_.clear();
  synchronisations_.clear();
  keys_.clear();
  transitions_.clear();
  offers_.clear();
  return true;
}

}  // namespace ravel
