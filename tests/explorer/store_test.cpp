#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <random>
#include <set>

#include "explorer/store/slot_ordering.hpp"
#include "explorer/store/state_store.hpp"
#include "explorer/store/state_tree.hpp"
#include "tests/support/differential.hpp"
#include "tests/support/toy_model.hpp"

namespace ravel {
namespace {

Term some_component(std::mt19937& random) { return Term::list({Term::integer(static_cast<int>(random() % 3))}); }

TEST(StateTree, GivesBackEachConfigurationAndOneRootForEach) {
  TreeStore store({3, 0, 4, 2, 1});
  StateTree tree(store);
  std::mt19937 random(1);
  std::map<Root, Configuration> known;
  std::set<std::uint32_t> distinct;
  for (int round = 0; round < 5000; ++round) {
    Configuration configuration(random() % (round % 50 == 0 ? 300 : 7));
    for (Term& component : configuration) component = some_component(random);
    const Root root = tree.root_of(configuration);
    ASSERT_EQ(known.emplace(root, configuration).first->second, configuration);
    distinct.insert(Term::list(configuration).id());
    tree.load(root);
    ASSERT_TRUE(std::ranges::equal(tree.components(), configuration));
  }
  EXPECT_EQ(known.size(), distinct.size());
}

TEST(StateTree, ChangingOneOrTwoSlotsGivesTheRootOfTheChangedConfiguration) {
  TreeStore store({6, 3, 0, 4, 2, 5, 1});
  StateTree tree(store);
  StateTree afresh(store);
  std::mt19937 random(2);
  for (int round = 0; round < 5000; ++round) {
    Configuration configuration(1 + random() % 20);
    for (Term& component : configuration) component = some_component(random);
    tree.load(afresh.root_of(configuration));
    const auto one = static_cast<Slot>(random() % configuration.size());
    const auto other = static_cast<Slot>(random() % configuration.size());
    configuration[one] = some_component(random);
    ASSERT_EQ(tree.with(one, configuration[one]), afresh.root_of(configuration));
    configuration[other] = some_component(random);
    ASSERT_EQ(tree.root_of(configuration), afresh.root_of(configuration));
    if (one == other) continue;
    ASSERT_EQ(tree.with(one, configuration[one], other, configuration[other]), afresh.root_of(configuration));
  }
}

TEST(StateTree, AWideConfigurationKeepsOneRootAsItGrowsAndShrinks) {
  TreeStore store(std::vector<Slot>{});
  StateTree tree(store);
  std::mt19937 random(3);
  Configuration configuration(240, some_component(random));
  Configuration followed;  // by what `load` says has changed
  for (int round = 0; round < 1200; ++round) {
    const auto place = configuration.end() - 1 - static_cast<int>(random() % (round % 2 == 0 ? 2 : 200));
    if (random() % 5 < (round < 600 ? 4U : 1U)) {
      configuration.insert(place, some_component(random));
    } else {
      configuration.erase(place);
    }
    const Root root = tree.root_of(configuration);
    ASSERT_EQ(root, StateTree(store).root_of(configuration));
    tree.load(root);
    ASSERT_TRUE(std::ranges::equal(tree.components(), configuration));
    followed.resize(configuration.size());
    for (const Slot slot : tree.changed()) {
      if (slot < followed.size()) followed[slot] = configuration[slot];
    }
    ASSERT_EQ(followed, configuration);
    if (round == 600) {
      ASSERT_GT(configuration.size(), 512U);
    }
  }
}

// Each process sends on one channel, for ever, or receives on one.
testing::ToyModel talking_pairs(std::initializer_list<int> channels) {
  std::vector<testing::ToyProcess> processes;
  for (std::set<int> sent; const int channel : channels) {
    const testing::Toy action = sent.insert(channel).second ? testing::Toy::send : testing::Toy::receive;
    processes.push_back({{0, action, channel, 1}, {1, testing::Toy::skip, 0, 0}});
  }
  return testing::ToyModel(processes);
}

TEST(SlotOrdering, ProcessesThatTalkBecomeNeighbours) {
  const testing::ToyModel apart = talking_pairs({0, 1, 2, 3, 0, 1, 2, 3});
  const std::vector<Slot> slot_order = order_slots(apart, apart.initial());
  ASSERT_EQ(slot_order.size(), apart.initial().size());
  for (Slot sender = 1; sender <= 4; ++sender) {
    EXPECT_EQ(std::ranges::find(slot_order, sender + 4) - std::ranges::find(slot_order, sender), 1);
  }
  EXPECT_TRUE(testing::explorers_agree(apart));
}

TEST(SlotOrdering, AGoodOrderIsKept) {
  const testing::ToyModel together = talking_pairs({0, 0, 1, 1, 2, 2, 3, 3});
  EXPECT_TRUE(order_slots(together, together.initial()).empty());
}

TEST(StateStore, ThreadsThatInsertTheSameRootsAgreeOnTheirNumbersThroughGrowth) {
  constexpr Root roots = 400'000;
  constexpr std::size_t batch_size = 100;
  WorkerPool pool(4);
  StateStore store(true, pool.size());
  std::vector<Root> next(pool.size(), 1);
  std::vector<std::vector<StateId>> numbers(pool.size(), std::vector<StateId>(roots + 1));
  while (std::ranges::min(next) <= roots) {
    pool.run([&](unsigned thread) {
      for (std::array<Root, batch_size> batch{}; next[thread] <= roots && store.has_room();) {
        for (Root& root : batch) root = next[thread]++;
        store.insert(batch, &numbers[thread][batch[0]]);
      }
    });
    if (!store.has_room()) store.grow(pool);
  }
  ASSERT_EQ(store.size(), roots);
  for (Root root = 1; root <= roots; ++root) ASSERT_EQ(store[numbers[0][root]], root);
  for (const std::vector<StateId>& each : numbers) EXPECT_TRUE(each == numbers[0]);
}

}  // namespace
}  // namespace ravel
