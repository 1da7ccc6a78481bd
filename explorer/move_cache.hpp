// One thread's memory of what the rules answered, for each component and for each pair of offers.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>
#include <cstdint>
#include <vector>

#include "explorer/observer.hpp"
#include "explorer/recent.hpp"
#include "semantics/core/model/model.hpp"

namespace ravel {

// A rule's answer without its label.
struct Move {
  enum class Kind : std::uint8_t {
    local,   // `first` and `second` are the next components of the mover and its partner
    global,  // `first` is the request
    whole,   // the ids of `first` and `second` are the place and the length of the next configuration
    last,    // the same, for a last step
    error,   // this and what follows are faults
    causality,
    limit,  // `first` is the message
  };
  Kind kind;
  Priority priority;
  Term first;
  Term second;
  Term tag;

  bool is_fault() const { return kind >= Kind::error; }
};

class MoveCache {
 public:
  struct Range {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
  };
  struct Entry {
    Range moves;
    Range senders;  // of offers
    Range receivers;
    Term sight;
  };
  struct KeyedOffer {
    std::uint32_t key;  // numbered from 0
    Term tag;
    // A sender mostly meets the receiver that it met last.
    std::uint32_t last_receiver = UINT32_MAX;
    Range last_meetings = {};
  };

  MoveCache(const Model& model, Observer& observer) : model_(model), observer_(observer) {}

  // Valid until the next call.
  const Entry& entry(Term component) {
    return recent_entries_.get(component, [&] { return recall(component); });
  }

  Range meetings(Term sender, std::uint32_t sender_offer, Term receiver, std::uint32_t receiver_offer) {
    KeyedOffer& offer = offers_[sender_offer];
    if (offer.last_receiver != receiver_offer) recall_meetings(sender, sender_offer, receiver, receiver_offer);
    return offer.last_meetings;
  }

  const Move& move(std::uint32_t index) const { return moves_[index]; }
  std::uint32_t key_of(std::uint32_t offer) const { return offers_[offer].key; }
  // Of any component, without asking for its moves.
  Term sight(Term component) {
    return recent_sights_.get(component, [&] { return recall_sight(component); });
  }

  Move digest(const Collector& collected, const Collector::Answer& answer);
  void want_labels(bool wanted);

  // Keeps memory bounded where components hardly repeat. If it returns true, every index given so far is void.
  bool forget_if_full() {
    return entries_.size() + moves_.size() + offers_.size() + meetings_.size() > room_ && forget();
  }

 private:
  const Entry& recall(Term component);
  const Entry& learn(Term component);
  Term recall_sight(Term component);
  void recall_meetings(Term sender, std::uint32_t sender_offer, Term receiver, std::uint32_t receiver_offer);
  Range keep_moves(const Collector& collected);
  Range keep_offers(Side side);
  bool forget();

  const Model& model_;
  Observer& observer_;
  LocalTransitions asked_moves_{false};
  Synchronisations asked_meetings_{false};

  Recent<Entry> recent_entries_;
  Recent<Term> recent_sights_;
  boost::unordered_flat_map<std::uint32_t, Entry> entries_;
  boost::unordered_flat_map<std::uint64_t, Range> meetings_;
  boost::unordered_flat_map<std::uint32_t, std::uint32_t> keys_;
  boost::unordered_flat_map<std::uint32_t, Term> sights_;
  std::vector<Move> moves_;
  std::vector<KeyedOffer> offers_;

  // A sample of all components ever learnt tells whether forgotten ones come back, and so whether more room would pay.
  std::size_t room_ = std::size_t{1} << 15U;
  boost::unordered_flat_set<std::uint32_t> sample_;
  std::size_t sampled_ = 0;
  std::size_t sampled_again_ = 0;
};

}  // namespace ravel
