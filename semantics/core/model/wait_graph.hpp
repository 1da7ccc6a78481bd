// The wait-for graph of a configuration, found through an index of the needs, so that it costs about linear time.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>

#include "semantics/core/model/waiting.hpp"

namespace ravel {

// Starts with every component blocked, and releases those whose needs are met, directly or not.
class Releases {
 public:
  // `ties` are by slot, and must outlive this.
  Releases(const Waiting& waiting, std::span<const Ties* const> ties);

  void release(Slot slot);
  void give(std::span<const Term> keys);
  bool is_released(Slot slot) const { return is_released_[slot]; }

 private:
  void spread(std::vector<Term> keys);

  const Waiting& waiting_;
  std::span<const Ties* const> ties_;
  std::vector<bool> is_released_;
  boost::unordered_flat_map<Term, std::vector<Slot>> needers_;  // emptied once the key has been met
  std::vector<Term> unmet_keys_, unmet_patterns_;
  boost::unordered_flat_set<Term> given_;
};

// Fills in Stuck::waits_for, in ascending order.
void link_waits(const Waiting& waiting, std::span<Stuck> stuck);

}  // namespace ravel
