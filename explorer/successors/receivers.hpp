// The receiving offers of a state, by key. It is updated from one state to the next, since few components differ.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "semantics/core/model/model.hpp"

namespace ravel {

// The receivers with one key are a linked list, in the order of their slots.
class Receivers {
 public:
  using Link = std::uint32_t;
  static constexpr Link end = 0;
  struct Receiver {
    Slot slot;
    std::uint32_t offer;
    std::uint32_t key;
    Link next;
  };

  Link first(std::uint32_t key) const { return key < first_.size() ? first_[key] : end; }
  const Receiver& operator[](Link link) const { return receivers_[link]; }

  // It goes before the other offers of its slot.
  void add(std::uint32_t key, Slot slot, std::uint32_t offer) {
    if (free_ == end || key >= first_.size()) [[unlikely]] {
      make_room(key);
    }
    Link& place = place_of(key, slot);
    const Link link = std::exchange(free_, receivers_[free_].next);
    receivers_[link] = {slot, offer, key, place};
    place = link;
  }

  // Takes out one offer of this slot, which must have one.
  void remove(std::uint32_t key, Slot slot) {
    Link& place = place_of(key, slot);
    const Link link = std::exchange(place, receivers_[place].next);
    receivers_[link].next = std::exchange(free_, link);
  }

  void clear() {
    free_ = end;
    for (Link link = 1; link < receivers_.size(); ++link) {
      first_[receivers_[link].key] = end;
      receivers_[link].next = std::exchange(free_, link);
    }
  }

 private:
  Link& place_of(std::uint32_t key, Slot slot) {
    Link* place = &first_[key];
    while (receivers_[*place].slot < slot) place = &receivers_[*place].next;
    return *place;
  }

  [[gnu::noinline]] void make_room(std::uint32_t key) {
    if (key >= first_.size()) first_.resize(std::size_t{key} + 1, end);
    if (free_ != end) return;
    receivers_.push_back({no_slot, 0, key, end});
    free_ = static_cast<Link>(receivers_.size() - 1);
  }

  std::vector<Link> first_;                                // by key
  std::vector<Receiver> receivers_{{no_slot, 0, 0, end}};  // `end` stands after every slot
  Link free_ = end;
};

}  // namespace ravel
