// The explorer's own containers, each against the standard one that it stands for.
#include <gtest/gtest.h>

#include <map>
#include <random>
#include <set>

#include "explorer/reduction/slot_set.hpp"
#include "explorer/reduction/union_find.hpp"
#include "explorer/successors/receivers.hpp"

namespace ravel {
namespace {

std::pair<SlotSet, std::set<Slot>> some_slots(std::mt19937& random, Slot size) {
  SlotSet slots;
  std::set<Slot> expected;
  slots.resize(size + 70);
  for (int round = 0; round < 12; ++round) {
    const auto slot = static_cast<Slot>(random() % (size + 70));
    slots.insert(slot);
    if (round % 4 == 0) slots.erase(slot);
    if (round % 4 == 0 || slot >= size) {
      expected.erase(slot);
    } else {
      expected.insert(slot);
    }
  }
  slots.resize(size);
  return {slots, expected};
}

TEST(SlotSet, UnitesAndIntersectsAcrossWords) {
  std::mt19937 random(1);
  for (Slot size = 1; size < 300; ++size) {
    auto [slots, expected] = some_slots(random, size);
    const auto [others, expected_others] = some_slots(random, size);
    std::vector<Slot> expected_gain;
    std::ranges::set_difference(expected_others, expected, std::back_inserter(expected_gain));
    ASSERT_EQ(slots.intersects(others), expected_gain.size() < expected_others.size());
    std::vector<Slot> gain;
    slots.unite(others, [&](Slot slot) { gain.push_back(slot); });
    ASSERT_EQ(gain, expected_gain);
    expected.insert(gain.begin(), gain.end());
    for (Slot slot = 0; slot < size; ++slot) ASSERT_EQ(slots.contains(slot), expected.contains(slot));
  }
}

TEST(Receivers, StayInTheOrderOfTheirSlots) {
  using Offers = std::vector<std::pair<Slot, std::uint32_t>>;
  std::mt19937 random(2);
  Receivers receivers;
  std::map<std::uint32_t, Offers> expected;
  for (std::uint32_t offer = 0; offer < 20'000; ++offer) {
    const auto key = static_cast<std::uint32_t>(random() % 5);
    const auto slot = static_cast<Slot>(random() % 6);
    Offers& offers = expected[key];
    const auto place = std::ranges::lower_bound(offers, slot, {}, &Offers::value_type::first);
    if (offer % 500 == 0) {
      receivers.clear();
      expected.clear();
    } else if (place != offers.end() && place->first == slot && random() % 4 != 0) {
      receivers.remove(key, slot);
      offers.erase(place);
    } else {
      receivers.add(key, slot, offer);
      offers.emplace(place, slot, offer);
    }
    Offers listed;
    for (auto link = receivers.first(key); link != Receivers::end; link = receivers[link].next) {
      listed.emplace_back(receivers[link].slot, receivers[link].offer);
    }
    ASSERT_EQ(listed, expected[key]);
  }
}

TEST(UnionFind, KeepWhatThreadsAddThroughGrowth) {
  constexpr Root batch = 50'000;
  constexpr Root count = 6 * batch;
  const auto link_of = [](Root root) { return root % 3 == 0 ? 0 : root + 1; };
  WorkerPool pool(4);
  UnionFind links;
  for (Root first = 1; first < count; first += batch) {
    links.reserve(batch, pool);
    pool.share(batch, 100, [&](unsigned /*worker*/, std::size_t begin, std::size_t end) {
      for (Root root = first + begin; root < first + end; ++root) links.add(root) = link_of(root);
    });
  }
  for (Root root = 1; root <= count; ++root) {
    const UnionFind::Link* link = links.find(root);
    ASSERT_EQ(link != nullptr, link_of(root) != 0);
    ASSERT_EQ(link == nullptr ? 0 : link->load(), link_of(root));
  }
}

// Enough pairs that several threads copy the table when it grows.
TEST(TreeStore, ThreadsThatInternTheSamePairsGetTheSameNodes) {
  constexpr std::uint64_t pairs = 700'000;
  WorkerPool pool(4);
  TreeStore store;
  std::vector<std::vector<Subtree>> nodes(pool.size());
  pool.run([&](unsigned thread) {
    for (std::uint64_t pair = 1; pair <= pairs; ++pair) nodes[thread].push_back(store.intern(pair));
  });
  for (std::uint64_t pair = 1; pair <= pairs; ++pair) ASSERT_EQ(store.intern(pair), nodes[0][pair - 1]);
  for (const std::vector<Subtree>& each : nodes) EXPECT_TRUE(each == nodes[0]);
}

}  // namespace
}  // namespace ravel
