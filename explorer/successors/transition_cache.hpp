// One thread's memory of what the rules answered, for each component and for each pair of offers.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>
#include <cstdint>
#include <map>
#include <vector>

#include "explorer/successors/direct_mapped_cache.hpp"
#include "explorer/successors/observer.hpp"
#include "semantics/core/model/successors.hpp"

namespace ravel {

// A rule's answer without its label.
struct Transition {
  enum class Kind : std::uint8_t {
    local,   // `first` and `second` are the next components of the mover and its partner
    global,  // `first` is the request
    whole,   // the ids of `first` and `second` are the place and the length of the next configuration
    erring,  // the same, for a step that errs and goes on
    last,    // the same, for a last step
    error,   // this and what follows are faults
    causality,
    limit,  // `first` is the message
  };
  Kind kind;
  Priority priority;
  std::uint16_t fault_site;  // for TransitionCache::fault_site
  Term first;
  Term second;
  Term tag;

  bool is_fault() const { return kind >= Kind::error; }
};

Transition::Kind kind_of(const Successor& step);

// What tells one fault from another, or one step that ends the program with a failure.
struct FaultSite {
  Span where = {};
  bool tolerated = false;
  friend auto operator<=>(const FaultSite&, const FaultSite&) = default;
};

FaultSite fault_site_of(const Label& label, const Fault* fault);
inline FaultSite fault_site_of(const Successor& step) {
  return fault_site_of(step.label, step.fault ? &*step.fault : nullptr);
}

class TransitionCache {
 public:
  struct Range {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
  };
  struct Entry {
    Range transitions;
    Range senders;  // of offers
    Range receivers;
    Term projection;
  };
  struct KeyedOffer {
    std::uint32_t key;  // numbered from 0
    Term tag;
    // A sender mostly meets the receiver that it met last.
    std::uint32_t last_receiver = UINT32_MAX;
    Range last_synchronisations = {};
  };

  // `room` is how many answers it keeps at first.
  TransitionCache(const Model& model, Observer& observer, std::size_t room = std::size_t{1} << 15U)
      : model_(model), observer_(observer), room_(room) {}

  // Valid until the next call.
  const Entry& entry(Term component) {
    return recent_entries_.get(component, [&] { return recall(component); });
  }

  Range synchronisations(Term sender, std::uint32_t sender_offer, Term receiver, std::uint32_t receiver_offer) {
    KeyedOffer& offer = offers_[sender_offer];
    if (offer.last_receiver != receiver_offer) recall_synchronisations(sender, sender_offer, receiver, receiver_offer);
    return offer.last_synchronisations;
  }

  const Transition& transition(std::uint32_t index) const { return transitions_[index]; }
  std::uint32_t key_of(std::uint32_t offer) const { return offers_[offer].key; }
  // Nowhere, if the transition has no fault.
  FaultSite fault_site(const Transition& transition) const { return fault_sites_[transition.fault_site]; }
  // Of any component, without asking for its transitions.
  Term projection(Term component) {
    return recent_projections_.get(component, [&] { return recall_projection(component); });
  }

  Transition digest(const Collector& collected, const Collector::Answer& answer);
  void want_labels(bool wanted);

  // Keeps memory bounded where components hardly repeat. If it returns true, every index given so far is void.
  bool forget_if_full() {
    return entries_.size() + transitions_.size() + offers_.size() + synchronisations_.size() > room_ && forget();
  }

 private:
  const Entry& recall(Term component);
  const Entry& learn(Term component);
  Term recall_projection(Term component);
  void recall_synchronisations(Term sender, std::uint32_t sender_offer, Term receiver, std::uint32_t receiver_offer);
  Range keep_transitions(const Collector& collected);
  Range keep_offers(Side side);
  std::uint16_t number_of(FaultSite site);
  bool forget();

  const Model& model_;
  Observer& observer_;
  LocalTransitions asked_local_{false};
  Synchronisations asked_synchronisations_{false};

  DirectMappedCache<Entry> recent_entries_;
  DirectMappedCache<Term> recent_projections_;
  boost::unordered_flat_map<std::uint32_t, Entry> entries_;
  boost::unordered_flat_map<std::uint64_t, Range> synchronisations_;
  boost::unordered_flat_map<std::uint32_t, std::uint32_t> keys_;
  boost::unordered_flat_map<std::uint32_t, Term> projections_;
  std::vector<Transition> transitions_;
  std::vector<KeyedOffer> offers_;
  std::vector<FaultSite> fault_sites_{1};
  std::map<FaultSite, std::uint16_t> fault_site_numbers_;

  // A sample of all components ever learnt tells whether forgotten ones come back, and so whether more room would pay.
  std::size_t room_;
  boost::unordered_flat_set<std::uint32_t> sample_;
  std::size_t sampled_ = 0;
  std::size_t sampled_again_ = 0;
};

}  // namespace ravel
