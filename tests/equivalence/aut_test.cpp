#include "checker/equivalence/aut.hpp"

#include <gtest/gtest.h>

#include "semantics/core/text/diagnostics.hpp"
#include "tests/equivalence/systems.hpp"

namespace ravel::equivalence {
namespace {

std::string aut_text(const Lts& lts) {
  std::string text;
  write_aut(lts, [&](std::string_view piece) { text += piece; });
  return text;
}

// The file as we would write it, or the error with its place.
std::string reread(std::string_view text) {
  Sources sources;
  try {
    return aut_text(read_aut(sources.add("g.aut", text)));
  } catch (const InputError& error) {
    return sources.describe(error.diagnostic().where) + ": " + error.what();
  }
}

TEST(Aut, LabelsMayHoldCommasAndQuotes) {
  const std::string text = "des (0, 2, 2)\n(0, \"print(\"a, b\")\", 1)\n(1, \"tau\", 0)\n";
  EXPECT_EQ(reread(text), text);
}

TEST(Aut, ReadsTheSpellingsOfOtherTools) {
  EXPECT_EQ(reread("\r\n des(2,3,3) \r\n(2,i,1)\r\n\r\n( 1 , PUT !1 ,2 )\r\n(1,\"i\",1)"),
            "des (0, 3, 2)\n(0, \"tau\", 1)\n(1, \"PUT !1\", 0)\n(1, \"tau\", 1)\n");
}

TEST(Aut, AHugeNumberOfStatesInTheHeaderCostsNothing) {
  EXPECT_EQ(reread("des (0, 1, 9000000000000)\n(0, a, 8000000000000)"), "des (0, 1, 2)\n(0, \"a\", 1)\n");
}

TEST(Aut, MarksAreNotWritten) { EXPECT_EQ(aut_text(system_of("0 a 1  1 error 1")), "des (0, 1, 2)\n(0, \"a\", 1)\n"); }

TEST(Aut, EachMistakeIsNamedWithItsPlace) {
  EXPECT_EQ(reread(""), "g.aut:1:1: expected 'des (INITIAL, TRANSITIONS, STATES)'");
  EXPECT_EQ(reread("des (0, 0, 0)"), "g.aut:1:6: there is no state 0: the header declares 0 states, counted from 0");
  EXPECT_EQ(reread("des (0, 2, 2)\n(0, a, 1)"), "g.aut:1:9: this promises 2 transitions, but the file has 1");
  EXPECT_EQ(reread("des (0, 1, 2)\n(0, a, -1)"), "g.aut:2:8: expected the target state");
  EXPECT_EQ(reread("des (0, 1, 2)\n(0, , 1)"), "g.aut:2:5: expected a label, a comma and the target state");
  EXPECT_EQ(reread("des (0, 1, 2)\n(0, \"a, 1)"),
            "g.aut:2:5: this label lacks its closing quote, or a target state after it");
  EXPECT_EQ(reread("des (0, 1, 2)\n(0, a, 1) x"), "g.aut:2:11: expected the end of the line");
  EXPECT_EQ(reread("des (0, 1, 99999999999999999999)"), "g.aut:1:12: this number is too large");
}

}  // namespace
}  // namespace ravel::equivalence
