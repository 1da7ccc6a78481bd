// A binary heap of numbers, the highest priority first, from which any of them can be taken out or drawn at random.
#pragma once

#include <cstdint>
#include <vector>

namespace ravel {

// Where each number stands is kept outside, so that many small heaps can share one table.
// Among equal priorities nothing is sifted, and each operation takes constant time.
class IndexedHeap {
 public:
  struct Item {
    std::uint64_t priority;
    std::uint32_t number;
  };
  using Places = std::vector<std::uint32_t>;  // by number
  static constexpr std::uint32_t absent = UINT32_MAX;

  bool empty() const { return items_.empty(); }
  std::size_t size() const { return items_.size(); }
  const Item& operator[](std::size_t place) const { return items_[place]; }
  const Item& top() const { return items_.front(); }

  // Adds the number, or changes its priority.
  void put(Item item, Places& places) {
    if (item.number >= places.size()) places.resize(std::size_t{item.number} * 2 + 1, absent);
    if (places[item.number] == absent) {
      places[item.number] = static_cast<std::uint32_t>(items_.size());
      items_.push_back(item);
    }
    sift(places[item.number], item, places);
  }

  // False if it was not there.
  bool erase(std::uint32_t number, Places& places) {
    if (number >= places.size() || places[number] == absent) return false;
    const std::uint32_t place = places[number];
    const Item last = items_.back();
    places[number] = absent;
    items_.pop_back();
    if (place < items_.size()) sift(place, last, places);
    return true;
  }

  void clear(Places& places) {
    for (const Item& item : items_) places[item.number] = absent;
    items_.clear();
  }

 private:
  void sift(std::uint32_t place, Item item, Places& places) {
    const auto fill_from = [&](std::uint32_t other) {
      items_[place] = items_[other];
      places[items_[place].number] = place;
      place = other;
    };
    while (place > 0 && items_[(place - 1) / 2].priority < item.priority) fill_from((place - 1) / 2);
    for (std::uint32_t child = 0; (child = 2 * place + 1) < items_.size(); fill_from(child)) {
      if (child + 1 < items_.size() && items_[child + 1].priority > items_[child].priority) ++child;
      if (items_[child].priority <= item.priority) break;
    }
    items_[place] = item;
    places[item.number] = place;
  }

  std::vector<Item> items_;
};

}  // namespace ravel
