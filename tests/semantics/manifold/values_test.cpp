// Version 1.0: values as bit strings (5.14), a variable's repetition (9.4), and the modes of input (9.10).
#include "tests/semantics/manifold/support.hpp"

namespace ravel::manifold {
namespace {

Outcomes printed_by(const std::string& body, const std::string& definitions = "") {
  return outcomes(script(body, definitions));
}

TEST(BitStrings, CharactersAndStringsAreTheirBits) {
  for (const std::string holds :
       {"'a' == `X61`", "\"ab\" == `X6162`", "`O141` != 'a'", "`X61` < \"b\"", "`01` < `10`", "97 != 'a'"})
    EXPECT_EQ(printed_by(holds + " -> p."), prints({"true"})) << holds;
  EXPECT_EQ(printed_by("`X6869` -> p; `X00` -> p; `101` -> p."), prints({"hi00000000101"}));
}

TEST(BitStrings, AFilterGoesByTheBitsAndNotByTheSpelling) {
  const auto passes = [](const std::string& unit, const std::string& type) {
    return verdict_of(script("activate q; " + unit + " -> q. process q is check_" + type + "."),
                      "reachable {put(q.output, _)}") == Verdict::holds;
  };
  for (const char* unit : {"'a'", "\"a\"", "`X61`"})
    EXPECT_TRUE(passes(unit, "char") && passes(unit, "string")) << unit;
  EXPECT_TRUE(passes("`X6162`", "string"));
  EXPECT_FALSE(passes("`X6162`", "char"));
  EXPECT_FALSE(passes("`O141`", "string"));
}

TEST(BitStrings, APatternReadsWholeBytesAsText) {
  const auto triggers = [](const std::string& pattern, const std::string& unit) {
    return verdict_of(script("activate q(" + pattern + ", e); " + unit + " -> q. process q is trigger."),
                      "reachable {raise(e, q)}");
  };
  EXPECT_EQ(triggers("'a'", "`X6261`"), Verdict::holds);
  EXPECT_EQ(triggers("\"a\"", "`X0610`"), Verdict::violated);
}

TEST(Variables, RepeatTheirValueOnDemand) {
  const std::string counted = "x = 5; activate q(3, e); (q -> p, ";
  const std::string declared = "). process q is count1.";
  EXPECT_EQ(printed_by(counted + "x -> q" + declared), prints({"555"}));
  EXPECT_EQ(printed_by(counted + "x -> pass() -> pass() -> q" + declared), prints({"555"}));
  EXPECT_EQ(printed_by(counted + "x -> y -> q" + declared), prints({"555"}));
  EXPECT_EQ(
      printed_by("x = 5; x -> w().", "w() { start: p = input; p = getunit(input); y = input; y = input; p = y. }"),
      prints({"555"}));
}

TEST(Variables, RepeatThroughThePortOfAManifold) {
  EXPECT_EQ(printed_by("x = 5; w() -> count1(2, e) -> p; shutdown.", "w() { start: x -> output. }"), prints({"55"}));
}

TEST(Variables, FloodNoFilterThatOnlyPassesTheirValueOn) {
  const std::string reader = "w() { start: p = input; p = input. }";
  for (const std::string filter : {"check_integer()", "check_numeric() -> pass()", "trigger(\"z\", e)"})
    EXPECT_EQ(printed_by("x = 5; x -> " + filter + " -> w().", reader), prints({"55"})) << filter;
}

TEST(Variables, RepeatForAVariableThatLacksTheAnswerOfPortOf) {
  EXPECT_EQ(verdict_of("main() { process x, y is variable. start: activate x; activate y; x = true;"
                       "  (x -> port_of(&self) -> y, true -> y). }",
                       "always ({unit(_, y.input, true)} implies eventually {unit(_, y.input, false)})"),
            Verdict::holds);
}

TEST(Variables, RepeatNothingThatNobodyTakes) {
  for (const std::string sink : {"void", "y", "output", "idle()", "pass()"})
    EXPECT_EQ(printed_by("x = 1; x -> " + sink + ".", "idle() { start: void. }"), hangs_after({""})) << sink;
}

TEST(Variables, TheReportListsRepetitionAmongTheAssumptions) {
  EXPECT_EQ(loaded(script("x = 1; x -> p."))->assumptions().size(), 1U);
  EXPECT_EQ(loaded(script("x = 1; p = x; x + 1 -> p."))->assumptions().size(), 0U);
}

TEST(InputModes, CutTheContentsIntoUnits) {
  const auto units = [](const std::string& reader, const std::string& domain) {
    return outcomes(script(reader + " -> p."), {.domains = {domain}});
  };
  const std::string text = R"(str="ab c\nd")";
  EXPECT_EQ(units("sysinput(char)", text), prints({"", "a", "b", " ", "c", "\n", "d"}));
  EXPECT_EQ(units("sysinput(line)", text), prints({"", "ab c", "d"}));
  EXPECT_EQ(units("sysinput(token)", text), prints({"", "ab", "c", "d"}));
  EXPECT_EQ(units("read(\"f\", string, 4)", text), prints({"", "ab c", "\nd"}));
  EXPECT_EQ(units("read(\"f\", bits, 4)", "str=\"a\""), prints({"", "0110", "0001"}));
  EXPECT_EQ(units("sysinput(char) -> check_char()", "int=42"), prints({"", "4", "2"}));
  EXPECT_EQ(units("sysinput(token) -> check_integer()", "int=42"), prints({"", "42"}));
}

}  // namespace
}  // namespace ravel::manifold
