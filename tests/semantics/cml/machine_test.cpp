// The machine against the slides' rules of substitution, on random Mini-CML programs.
#include <map>

#include "tests/semantics/cml/random_programs.hpp"
#include "tests/semantics/cml/support.hpp"

namespace ravel::cml {
namespace {

// Numbers behaviours, so that two states of graphs without cycles are strongly bisimilar just if they get one number.
class Behaviours {
 public:
  std::size_t of(const Model& model) {
    const testing::ReferenceGraph graph = testing::reference_search(model, 20'000);
    EXPECT_EQ(graph.limits, Texts());
    std::map<std::size_t, std::size_t> known;
    return of(model, graph, 0, known);
  }

 private:
  static std::string text_of(const testing::ReferenceGraph::Edge& edge) {
    std::string text = std::to_string(edge.label.rule) + (edge.fault ? edge.fault->message : "");
    for (const Term each : edge.label.processes) text += " " + to_text(each);
    for (const Term each : edge.label.events) text += " " + to_text(each);
    return text;
  }

  std::size_t of(const Model& model, const testing::ReferenceGraph& graph, std::size_t index,
                 std::map<std::size_t, std::size_t>& known) {
    if (known.contains(index)) return known[index];
    const auto& state = graph.states[index];
    Texts parts{"result " + model.view(state.configuration).result.value_or("")};
    for (const Unfinished& each : model.unfinished(state.configuration)) parts.insert(to_text(each.process));
    for (const auto& edge : state.edges) {
      parts.insert(text_of(edge) + " -> " + std::to_string(of(model, graph, edge.target, known)));
    }
    return known[index] = numbers_.try_emplace(parts, numbers_.size()).first->second;
  }

  std::map<Texts, std::size_t> numbers_;
};

TEST(Machine, IsStronglyBisimilarToTheRules) {
  Texts fired;
  for (unsigned seed = 0; seed < testing::seed_count(200); ++seed) {
    const std::string text = RandomPrograms(seed).mini_term();
    testing::Loaded loaded = mini(text);
    Behaviours behaviours;
    ASSERT_EQ(behaviours.of(*loaded.builder->build({}, {{"machine", "dead-values"}})), behaviours.of(*loaded.exact()))
        << "seed " << seed << "\n"
        << text;
    loaded.model = loaded.exact();
    fired.merge(fired_rules(loaded));
  }
  for (const Rule& rule : mini("()").language->rules) {
    EXPECT_TRUE(rule.place.empty() || fired.contains(std::string(rule.name))) << rule.name << " was never compared";
  }
}

TEST(Machine, ADifferenceWouldBeFound) {
  Behaviours behaviours;
  EXPECT_NE(behaviours.of(*mini("sync (choose (alwaysEvt 1, alwaysEvt 2))")),
            behaviours.of(*mini("sync (choose (alwaysEvt 1, alwaysEvt 1))").exact()));
}

TEST(Machine, HasTheOutcomesOfTheRulesInSmallSteps) {
  for (unsigned seed = 0; seed < testing::seed_count(25); ++seed) {
    RandomPrograms random(seed);
    const std::string text = random.mini_program(random.mini_event(1, true));
    EXPECT_EQ(testing::reference_outcomes(*mini(text, with_option("small-steps")).exact()), outcomes(mini(text)))
        << text;
  }
}

TEST(Machine, NamesThreadsAndChannelsAsTheRulesDo) {
  const testing::Loaded loaded = mini(R"(let c = channel () in let work = fn () => sync (sendEvt (c, channel ())) in
    let detach = fn job => spawn (fn () => job ())
    in detach work; detach (fn () => 0); spawn neverEvt; sync (recvEvt c))");
  const Texts expected{"spawn(work)", "spawn(job)", "spawn(neverEvt)", "msg(c, channel)"};
  EXPECT_EQ(testing::reference_search(*loaded).events(), expected);
  EXPECT_EQ(testing::reference_search(*loaded.exact()).events(), expected);
}

TEST(Machine, ComparesEventsAsTheRulesDo) {
  const testing::Loaded loaded = mini(R"(let f = fn () => neverEvt () in
    print (alwaysEvt 1 = alwaysEvt 1); print (alwaysEvt 1 = alwaysEvt 2);
    print (wrap (guard f, f) <> wrap (guard f, f));
    print (guard f = guard (fn () => neverEvt ())); print (guard f = withNack f))");
  EXPECT_EQ(testing::reference_outcomes(*loaded.exact()), outcomes(loaded));
}

TEST(Machine, IsNotUsedByTheRules) {
  // Only the rules take a step for `if`.
  const testing::Loaded loaded = mini("if true then 1 else 2", with_option("small-steps"));
  EXPECT_EQ(testing::reference_search(*loaded.exact()).states.size(), 2U);
  EXPECT_EQ(count_states(loaded), 1U);
}

TEST(Machine, BothMeetTheLimitOnCalls) {
  const testing::Loaded loaded = mini("(fn x => x x) (fn x => x x)", with_option("max-calls", "50"));
  const Texts expected{"thread main makes more than 50 function calls without a step (--max-calls)"};
  EXPECT_EQ(testing::reference_search(*loaded).limits, expected);
  EXPECT_EQ(testing::reference_search(*loaded.exact()).limits, expected);
}

}  // namespace
}  // namespace ravel::cml
