// The walker's enabled set, which is only ever updated, against `successors`, which starts afresh in each state.
#include "explorer/search/hunting/walker.hpp"

#include <algorithm>
#include <set>

#include "explorer/search/hunting/alignment.hpp"
#include "explorer/search/hunting/indexed_heap.hpp"
#include "tests/hunting/subjects.hpp"

namespace ravel::testing {
namespace {

class EventTagger final : public Observer {
 public:
  bool wants_labels() const override { return true; }
  Term tag(const Label& label) override { return Term::list({Term::list(label.processes), Term::list(label.events)}); }
  Term projection(Term component) override { return component.size() % 2 == 0 ? component : Term(); }
  Term visit(std::uint32_t /*state*/, Expander& /*expanded*/) override { return {}; }
};

class AnyRanks final : public Ranking {
 public:
  Rank at_first() override { return random_.below(1000); }
  Rank after_a_step(Rank /*before*/) override { return at_first(); }

 private:
  Random random_{7};
};

std::multiset<std::uint32_t> ids_of(TermSpan terms) {
  std::multiset<std::uint32_t> ids;
  for (const Term term : terms) ids.insert(term.id());
  return ids;
}

// Goes forwards and back at random, and compares in each state.
void wander(const Model& model, unsigned seed, unsigned& steps_compared) {
  const Configuration start = model.initial();
  EventTagger tagger;
  AnyRanks ranks;
  Random random(seed);
  const Questions none;
  const std::unique_ptr<Walker> walker = make_walker(model, start, tagger);
  walker->begin(none);
  walker->restart(random, &ranks);
  std::vector<std::pair<Configuration, std::uint64_t>> trail;
  for (int turn = 0; turn < 80; ++turn) {
    const Configuration here(walker->components());
    const std::vector<Successor> expected = successors(model, here);
    Terms tags, expected_tags, expected_projections;
    for (const Successor& step : expected) expected_tags.push_back(tagger.tag(step.label));
    walker->list_tags(tags);
    ASSERT_EQ(ids_of(tags), ids_of(expected_tags));
    std::ranges::copy_if(here, std::back_inserter(expected_projections),
                         [&](Term each) { return bool(tagger.projection(each)); });
    ASSERT_TRUE(std::ranges::equal(walker->projections(), expected_projections));
    const std::optional<Candidate> step =
        walker->draw(turn % 2 == 0 ? Walker::Order::random : Walker::Order::by_rank, random);
    ASSERT_EQ(step.has_value(), !expected.empty());
    if (step && !step->transition.is_fault() && !random.one_in(4)) {
      trail.emplace_back(here, walker->fingerprint());
      walker->take(*step);
      ++steps_compared;
      ASSERT_TRUE(std::ranges::any_of(expected, [&](const Successor& each) {
        return std::ranges::equal(each.next, walker->components()) && tagger.tag(each.label) == step->transition.tag;
      }));
    } else if (!trail.empty()) {
      walker->undo();
      ASSERT_TRUE(std::ranges::equal(walker->components(), trail.back().first));
      ASSERT_EQ(walker->fingerprint(), trail.back().second);
      trail.pop_back();
    }
  }
  const std::optional<Trace> trace = trace_by_the_rules(model, start, {walker->moves()});
  ASSERT_TRUE(trace && std::ranges::equal(trace->last(), walker->components()));
}

class Walkers : public ::testing::TestWithParam<Kind> {};

TEST_P(Walkers, HaveTheStepsOfTheRulesAfterAnyStepsAndUndoing) {
  unsigned steps_compared = 0;
  for (unsigned seed = 0; seed < seed_count(40); ++seed) {
    const Subject subject = GetParam().make(seed);
    ASSERT_NO_FATAL_FAILURE(wander(*subject.loaded, seed, steps_compared)) << "seed " << seed << "\n" << subject.text;
  }
  EXPECT_GT(steps_compared, seed_count(40) * 20);
}

INSTANTIATE_TEST_SUITE_P(Processes, Walkers,
                         ::testing::ValuesIn(kinds_of_subject().begin(), kinds_of_subject().end() - 1),
                         ::testing::PrintToStringParamName());

TEST(Moves, AreRefusedWhereTheRulesDoNotAllowThem) {
  const Subject subject = kinds_of_subject()[1].make(0);
  const Configuration start = subject.loaded->initial();
  EXPECT_TRUE(trace_by_the_rules(*subject.loaded, start, {}));
  EXPECT_FALSE(trace_by_the_rules(*subject.loaded, start, {{{.mover = 1, .answer = 1000}}}));
  EXPECT_FALSE(trace_by_the_rules(*subject.loaded, start, {{{.mover = 1, .partner = 1}}}));
  EXPECT_FALSE(trace_by_the_rules(*subject.loaded, start, {{{.mover = 1000}}}));
  EXPECT_FALSE(trace_by_the_rules(*subject.loaded, start, {{}, 0}));
}

TEST(IndexedHeaps, KeepTheHighestOnTop) {
  IndexedHeap heap;
  IndexedHeap::Places places;
  std::map<std::uint32_t, std::uint64_t> priorities;
  Random random(1);
  for (int turn = 0; turn < 5000; ++turn) {
    const std::uint32_t number = random.below(60);
    if (random.one_in(2)) {
      heap.put({priorities[number] = random.below(40), number}, places);
    } else {
      ASSERT_EQ(heap.erase(number, places), priorities.erase(number) != 0);
    }
    ASSERT_EQ(heap.size(), priorities.size());
    for (const auto& [other, priority] : priorities) ASSERT_GE(priorities.at(heap.top().number), priority);
  }
}

TEST(Alignments, FollowComponentsThatShift) {
  const auto aligned = [](std::string_view before, std::string_view after) {
    const auto terms_of = [](std::string_view letters) {
      Terms terms;
      for (const char letter : letters) terms.push_back(Term::integer(letter));
      return terms;
    };
    std::vector<Slot> origins;
    align(terms_of(before), terms_of(after), origins);
    return origins;
  };
  EXPECT_EQ(aligned("abcd", "aXcd"), (std::vector<Slot>{0, 1, 2, 3}));
  EXPECT_EQ(aligned("abcd", "aNbcX"), (std::vector<Slot>{0, no_slot, 1, 2, 3}));
  EXPECT_EQ(aligned("abcde", "bcdeN"), (std::vector<Slot>{1, 2, 3, 4, no_slot}));
  EXPECT_EQ(aligned("aaaa", "aXaa"), (std::vector<Slot>{0, 1, 2, 3}));
  EXPECT_EQ(aligned("ab", ""), std::vector<Slot>());
}

}  // namespace
}  // namespace ravel::testing
