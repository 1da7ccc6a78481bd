#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <random>
#include <set>

#include "explorer/state_store.hpp"
#include "explorer/state_tree.hpp"

namespace ravel {
namespace {

Term some_component(std::mt19937& random) { return Term::list({Term::integer(static_cast<int>(random() % 3))}); }

TEST(StateTree, GivesBackEachConfigurationAndOneRootForEach) {
  TreeStore store;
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
  TreeStore store;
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
