#include <gmock/gmock.h>

#include "tests/support/asking.hpp"
#include "tests/support/toy_model.hpp"

namespace ravel::testing {
namespace {

using ::testing::HasSubstr;

std::string messages_for(const std::string& properties) {
  ToyModel model({toy_line(1)});
  return try_ask(model, properties).messages;
}

bool is_true(const std::string& formula) {
  ToyModel model({toy_line(0, Toy::show, 4)});
  return check(model, ask(model, "p: " + formula).request).verdict() == Verdict::holds;
}

TEST(Reading, AFileHasCommentsMayBlockLinesAndPropertiesThatRunOn) {
  ToyModel model({toy_line(1), toy_line(1)});
  const Specification read = ask(model,
                                 "# comment\nmay-block P0, P1\nno-harm: always\n  Cell < 2  # why\n"
                                 "can: reachable {show}\nstill: always reachable P0.Far")
                                 .request.specification;
  EXPECT_THAT(read.observed.may_block, ::testing::ElementsAre("P0", "P1"));
  ASSERT_EQ(read.properties.size(), 3U);
  EXPECT_EQ(read.properties[0].name, "no-harm");
  EXPECT_NE(read.properties[0].invariant(), nullptr);
  EXPECT_EQ(read.properties[1].kind, Property::Kind::reachable);
  EXPECT_EQ(read.properties[2].kind, Property::Kind::always_reachable);
}

TEST(Reading, OperatorsBindAsInLogicAndArithmetic) {
  EXPECT_TRUE(is_true("true or true and false"));
  EXPECT_TRUE(is_true("false implies false implies false"));
  EXPECT_FALSE(is_true("not false and false"));
  EXPECT_TRUE(is_true("1 + 2 * 3 - 4 - 1 = 2 and (1 + 2) * -3 = -9"));
  EXPECT_TRUE(is_true("\"a\" < \"b\" and pair(Cell, [1]) = pair(0, [1]) and pair(1, 2) != pair(1, 3)"));
}

TEST(Reading, PatternsMatchByShape) {
  for (const char* pattern : {"show", "show(_)", "show(4)", "_"}) {
    EXPECT_TRUE(is_true(std::string("reachable {") + pattern + "}")) << pattern;
  }
  for (const char* pattern : {"show(5)", "show(_, _)", "show(\"4\")", "pass"}) {
    EXPECT_FALSE(is_true(std::string("reachable {") + pattern + "}")) << pattern;
  }
}

TEST(Reading, ErrorsPointIntoTheFormula) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"p: always P0.Plase = 1", "1:11: error: unknown name 'P0.Plase'"},
      {"p: always (Cell = 1", "1:20: error:"},
      {"p: always Cell == 1", "1:16: error: write '=' for '=='"},
      {"p: next P0.Far", "1:4: error: 'next' needs a language with instants"},
      {"p: eventually reachable P0.Far", "1:15: error: 'reachable' stands only at the start"},
      {"p: reachable always P0.Far", "1:14: error: 'reachable' takes a condition"},
      {"always P0.Far", "1:1: error: a property starts with its name"},
      {"p: true\np: true", "2:1: error: there is already a property named 'p'"},
      {"deadlock: true", "1:1: error: 'deadlock' is the name of a built-in check"},
      {"may-block P7", "1:11: error: may-block names no process"},
      {"p: 1 + 2", "1:4: error: this is a value and not a condition"},
      {"p: not P0.Far", "1:4: warning: this is only about the first state"},
      {"p: {show} implies eventually P0.Far", "1:4: warning: no event holds in the first state"},
      {"p: always P0.Far implies Cell = 1", "1:4: warning: 'always' covers only this much"}};
  for (const auto& [text, message] : cases) EXPECT_THAT(messages_for(text), HasSubstr("model.props:" + message));
}

TEST(Reading, EachPropertyHasItsOwnError) {
  EXPECT_THAT(messages_for("p: always\nq: Nobody = 1"), ::testing::AllOf(HasSubstr(":1:"), HasSubstr(":2:")));
}

TEST(Reading, DeepNestingIsRefusedAndALongChainIsNot) {
  EXPECT_THAT(messages_for("p: " + std::string(5000, '(')), HasSubstr("nest"));
  std::string chain = "true";
  for (int count = 0; count < 5000; ++count) chain += " and Cell + 1 > 0";
  EXPECT_TRUE(is_true(chain));
}

}  // namespace
}  // namespace ravel::testing
