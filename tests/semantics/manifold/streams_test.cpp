// Version 1.0: ports, streams and pipelines (4.2, 4.3, 5.8.5, 5.12, 5.13), buffers, and the built-ins (section 9).
#include "semantics/manifold/rules/buffer.hpp"
#include "tests/semantics/manifold/support.hpp"

namespace ravel::manifold {
namespace {

Outcomes output_of(const std::string& body, const std::string& definitions = "") {
  return outcomes(script(body, definitions));
}

// The pipelines that a block stands for, among processes that are never activated: "A>B B>C" is A -> B -> C.
Texts simplified(const std::string& body) {
  const testing::Loaded program = loaded("main() { process A, B, C, D, E is pass. start: " + body + ". }");
  const std::vector<Wait> waits =
      program->view(successors(*program, program->initial()).at(0).next).processes.at(0).waits;
  Texts pipelines;
  for (std::size_t index = 1; index < waits.size(); ++index) {
    std::string text = waits[index].what.substr(std::string("the end of pipeline ").size());
    for (const auto& [long_form, short_form] : {std::pair(".output -> ", ">"), {".input", ""}, {",", ""}}) {
      for (std::size_t at = 0; (at = text.find(long_form)) != std::string::npos;)
        text.replace(at, std::string(long_form).size(), short_form);
    }
    pipelines.insert(text);
  }
  return pipelines;
}

TEST(Simplification, DanglingArrowsOfAWholeBodyMeanInputAndOutput) {
  EXPECT_EQ(simplified("-> A ->"), Texts{"main -> A A>main.output"});
  EXPECT_EQ(simplified("->"), Texts{"main -> main.output"});
  EXPECT_EQ(simplified("(-> A ->, B)"), (Texts{"A", "B"}));
}

TEST(Simplification, EachImplicitActivationIsItsOwnProcess) {
  EXPECT_EQ(simplified("(pass() -> A, pass() -> A)"), (Texts{"pass>A", "pass[2]>A"}));
  EXPECT_EQ(simplified("pass() -> (-> A, -> B)"), (Texts{"pass>A", "pass>B"}));
}

TEST(Simplification, AMemberThatAnotherContainsIsDeleted) {
  EXPECT_EQ(simplified("(A -> B -> C, A -> B -> C)"), Texts{"A>B B>C"});
  EXPECT_EQ(simplified("(A -> B -> C, A -> B -> C -> D)"), Texts{"A>B B>C C>D"});
  EXPECT_EQ(simplified("(A -> B -> C, E -> A -> B -> C -> D, B)"), Texts{"E>A A>B B>C C>D"});
  EXPECT_EQ(simplified("(A -> B, B -> A)"), (Texts{"A>B", "B>A"}));
}

TEST(Simplification, FlatteningKeepsTheArrowsThatTheGroupItselfHas) {
  EXPECT_EQ(simplified("A -> (-> (-> B ->) ->) -> C"), Texts{"A>B B>C"});
  EXPECT_EQ(simplified("A -> (-> (-> B ->)) -> C"), Texts{"A>B"});
  EXPECT_EQ(simplified("A -> ((-> B ->) ->) -> C"), Texts{"B>C"});
  EXPECT_EQ(simplified("A -> ((-> B ->)) -> C"), Texts{"A B C"});
}

TEST(Simplification, ArrowsDistributeOverTheMembersThatDangle) {
  EXPECT_EQ(simplified("(A ->, B) -> C"), (Texts{"A>C", "B C"}));
  EXPECT_EQ(simplified("A -> (-> B, C -> D)"), (Texts{"A>B", "C>D"}));
  EXPECT_EQ(simplified("(A ->, B ->) -> (-> C, -> D)"), (Texts{"A>C", "A>D", "B>C", "B>D"}));
  EXPECT_EQ(simplified("A -> (->, -> B ->) -> C"), (Texts{"A>C", "A>B B>C"}));
}

// The example of 5.12.4.2.
TEST(Connections, AProcessHasTwoSidesAndAPortOne) {
  EXPECT_EQ(simplified("input → A → B → C.input"), Texts{"main -> A A>B B>C"});
  EXPECT_EQ(simplified("A -> B.input -> C -> D"), Texts{"A>B C>D"});
  EXPECT_EQ(output_of("1 -> self.input; getunit(input) -> output; getunit(self.output) -> p."), prints({"1"}));
}

TEST(Streams, UnitsAreCopiedAtASourceAndMergedAtASink) {
  EXPECT_EQ(output_of("\"x\" -> (-> p, -> sysoutput())."), prints({"xx"}));
  EXPECT_EQ(output_of("(1 -> p, 2 -> p)."), prints({"12", "21"}));
}

TEST(Streams, AUnitWaitsInItsPortForAStream) {
  EXPECT_EQ(output_of("(activate w, w). process w is early. e: w -> count1(2, f) -> p. f: deactivate w.",
                      "early() { start: 1 -> output; 2 -> output; raise e; void. }"),
            prints({"12"}));
}

TEST(Streams, WhatAProcessWroteArrivesThoughItDies) {
  EXPECT_EQ(output_of("w() -> p.", "w() { start: void. connected_o.output: 1 -> output; 2 -> output. }"),
            prints({"12"}));
}

TEST(Streams, AFlushingStreamDiscardsWhatIsLeftInIt) {
  const auto reader = [](const std::string& mode) {
    return "reader() port in input " + mode + ". { start: p = getunit(input). }";
  };
  EXPECT_EQ(output_of("1 -> reader().", reader("")), prints({"1"}));
  EXPECT_EQ(output_of("1 -> reader().", reader("autoflush")), (Outcomes{{"", "deadlock"}, {"1", "terminated"}}));
}

// The example of 5.12.5. P and Q both set up A -> B, and P lets go first.
TEST(Streams, OverlappingStreamsAreOneThatLastsUntilTheLastLetsGo) {
  const std::string others = "process A is pass. holder() { start: (A -> p, raise e). }";
  const std::string both = "(activate A, activate P, P). process P, Q is holder. e.P: (activate Q, Q). e.Q: ";
  EXPECT_EQ(output_of(both + "1 -> A.", others), hangs_after({"1"}));
  EXPECT_EQ(output_of(both + "deactivate P; P; 1 -> A.", others), hangs_after({"1"}));
  EXPECT_EQ(output_of(both + "(deactivate P, deactivate Q); (P, Q); 1 -> A.", others), prints({""}));
}

TEST(Streams, APipelineWithADeadProcessIsLeftOut) {
  const std::string ended = "(activate w, w); (1 -> w, 2 -> p); 3 -> p. process w is quiet. ";
  EXPECT_EQ(output_of(ended, "quiet() { start: halt. }"), prints({"23"}));
  EXPECT_TRUE(
      shown_events(script(ended + "dead: halt.", "quiet() { start: halt. }")).contains("handle(main, dead, self)"));
}

TEST(Streams, ADeathOrABreakEndsOnlyThePipelinesOfItsSource) {
  const std::string others = "quiet() { start: halt. } breaker() { start: void. connected_o: raise break; void. }";
  EXPECT_EQ(output_of("quiet() -> x -> y; 1 -> p.", others), prints({"1"}));
  EXPECT_EQ(output_of("(quiet() -> x, x -> y); 1 -> p.", others), hangs_after({""}));
  EXPECT_EQ(output_of("breaker() -> x; 1 -> p; shutdown.", others), prints({"1"}));
}

TEST(Streams, AQueueThatGrowsForEverMeetsALimit) {
  const testing::Loaded program = loaded("main() { start: 1 -> output; do start. }", with_option("max-queue", "2"));
  EXPECT_EQ(testing::reference_search(*program).limits,
            Texts{"a port or a stream would hold more than 2 units (--max-queue)"});
}

// The four uses of 5.13.
TEST(Void, IdlesKeepsAGroupBlocksAFlowAndCountsAsAConnection) {
  EXPECT_EQ(output_of("void."), hangs_after({""}));
  EXPECT_EQ(output_of("(1 -> p, void)."), hangs_after({"1"}));
  EXPECT_EQ(output_of("(1 -> void, void)."), hangs_after({""}));
  EXPECT_EQ(output_of("1 -> void -> p."), prints({""}));
  EXPECT_EQ(output_of("(1 -> void, void -> p)."), hangs_after({""}));
  EXPECT_EQ(output_of("void -> w().", "w() { start: void. connected_i.input: 1 -> p. }"), prints({"1"}));
}

TEST(Ports, GetunitsOnOnePortGetTheSameUnit) {
  const std::string filled = "1 -> self.input; 2 -> self.input; ";
  EXPECT_EQ(output_of(filled + "(getunit(input) -> x, getunit(input) -> y); p = x; p = y; p = getunit(input)."),
            prints({"112"}));
  EXPECT_EQ(output_of(filled + "(getunit(input) -> x, input -> p)."), hangs_after({"12"}));
}

TEST(Ports, AGuardFiresOnceAndTheLastOneCounts) {
  EXPECT_EQ(output_of("guard(input, e); 1 -> self.input. e.input: 2 -> p; 1 -> self.input."), prints({"2"}));
  EXPECT_EQ(output_of("1 -> self.input; guard(input, e). e: 2 -> p."), prints({"2"}));
  EXPECT_EQ(output_of("guard(input, e); guard(input, noevent); 1 -> self.input. e: 2 -> p."), prints({""}));
  EXPECT_EQ(output_of("(guard(input, e), guard(input, f)); 1 -> self.input. e: 2 -> p. f: 3 -> p."),
            prints({"2", "3"}));
}

TEST(Ports, APortTellsItsOwnerOfConnections) {
  EXPECT_EQ(output_of("w() -> void.", "w() { start: void. connected_o.output: 1 -> p. }"), prints({"1"}));
  EXPECT_EQ(output_of("(activate q, 1 -> q). process q is w.", "w() { start: void. connected_i.input: 2 -> p. }"),
            (Outcomes{{"", "deadlock"}, {"2", "terminated"}}));
  EXPECT_EQ(output_of("1 -> w().", "w() { start: input -> p. disconnected_i.input: 2 -> p. }"), prints({"12"}));
  EXPECT_EQ(output_of("getunit(input). disconnected_i.input: 1 -> p."), prints({"1"}));
  EXPECT_EQ(output_of("1 -> output; void. disconnected_o.output: 2 -> p."), prints({"2"}));
}

TEST(Buffers, APortRebundlesAndRejects) {
  const auto with = [](const std::string& buffer) {
    return "w() port in input \"" + buffer +
           "\". { start: input -> count1(2, e) -> p. badunit.input: \"!\" -> p. e: halt. }";
  };
  EXPECT_EQ(output_of("\"ab, cd\" -> w().", with("\\\"[a-z]+'/'\\\"")), prints({"ab/cd/"}));
  EXPECT_EQ(output_of("\"one\" -> w().", with("`int`")), prints({"!"}));
}

// What a buffer delivers when these units arrive, with "!" for each rejection.
std::string bundled(const std::string& expression, const std::vector<Term>& units) {
  const RegularExpression compiled = compile_regular_expression(expression, {});
  std::string text;
  Term held;
  for (const Term unit : units) {
    const Bundles bundles = feed_buffer(compiled, held, unit);
    held = bundles.rest;
    if (bundles.rejected) text += "!";
    for (const Term each : bundles.units)
      text += "<" + (each.is_integer() ? to_text(each) : std::string(contents_of(each))) + ">";
  }
  return text;
}

TEST(Buffers, EachConstructOfAppendixAMatchesAsDescribed) {
  const std::array<std::string, 3> cases[] = {
      {"a.c", "xabc", "<abc>"},
      {"a\\.c", "abc", "!"},
      {"[^45678]", "459", "<9>"},
      {"[]a-c-]+", "]b-d", "<]b->"},
      {"^b", "ab\nb", "<b>"},
      {"a$", "aba\nab", "<a>"},
      {"\\<a", "aa", "<a>"},
      {"\\<[a-z]*\\>", "ab1", "!"},
      {"\\b\\w+", "to be", "<to><be>"},
      {"\\W", "a-b", "<->"},
      {"\\ea", "ab ba", "<a>"},
      {"\\(Tom\\|Jerry\\)X", "TomXJerryX", "<TomX><JerryX>"},
      {"ab?c*", "accabx", "<acc><ab>"},
      {"a\\{2\\}", "aaaaa", "<aa><aa>"},
      {"a\\{2,\\}", "aaaba", "<aaa>"},
      {"a\\{1,2\\}", "aaa", "<aa><a>"},
      {"ba\\{,1\\}", "baab", "<ba><b>"},
      {"^\\(..*\\)\\1$", "abab", "<abab>"},
      {"^\\(..*\\)\\1$", "aba", "!"},
      {"\\\"\\w+\\\"=\\\"\\w+\\\"", "k=v", "<k><v>"},
      {"'('[0-9]+')'", "x12", "<(12)>"},
      {"`X4.`", "A", "<A>"},
      {"`01`", "A", "<01><01>"},
  };
  for (const auto& [expression, unit, expected] : cases)
    EXPECT_EQ(bundled(expression, {Term::string(unit)}), expected) << expression;
  EXPECT_EQ(bundled("`int`", {Term::integer(7), Term::real(1.5), Term::integer(8)}), "<7>!<8>");
  EXPECT_EQ(bundled("a\\>b", {Term::string("a"), Term::string("b")}), "<ab>");
}

TEST(Constants, EachKeepsItsValue) {
  EXPECT_EQ(
      output_of("-3 -> p; 2.5e1 -> p; true -> p; 'A' -> p; '\\n' -> p; `X1f` -> p; `O7` -> p; \"a\\t`X41`\" -> p."),
      prints({"-325.0trueA\n00011111111a\tA"}));
}

TEST(Constants, AConstantIsAProcessThatAPreemptionMayOutrun) {
  EXPECT_EQ(output_of("(1 -> p, halt)."), prints({"", "1"}));
}

TEST(Operators, ComputeWithTheUsualPrecedence) {
  const std::pair<std::string, std::string> cases[] = {
      {"1 + 2 * 3", "7"}, {"(1 + 2) * 3", "9"}, {"(1 + 2)", "3"},         {"7 - 2 - 1", "4"},  {"7 / 2", "3.5"},
      {"6 / 2", "3"},     {"7 % 2", "3"},       {"-7 mod 2", "-1"},       {"-(x)", "-4"},      {"x * x + 0.5", "16.5"},
      {"1 < 2", "true"},  {"2 <= 2.0", "true"}, {"1 > 2", "false"},       {"2 >= 3", "false"}, {"1 == \"1\"", "false"},
      {"1 != 2", "true"}, {"!(x < 1)", "true"}, {"\"a\" < \"b\"", "true"}};
  for (const auto& [expression, value] : cases)
    EXPECT_EQ(output_of("x = 4; " + expression + " -> p."), prints({value})) << expression;
}

TEST(Operators, AnOperandIsTheNextUnitOfItsSource) {
  EXPECT_EQ(output_of("1 -> self.input; 2 -> self.input; input * 10 -> p; getunit(input) * 10 -> p."),
            prints({"1020"}));
  EXPECT_EQ(output_of("x + 1 -> p."), hangs_after({""}));
  EXPECT_EQ(output_of("x * y + 1 -> quiet(); 2 -> p.", "quiet() { start: halt. }"), prints({"2"}));
  EXPECT_EQ(output_of("(activate q(x + 1, e), do f). process q is count1. f: x = 0; (7 -> q, q -> p)."), prints({"7"}));
}

TEST(Operators, AFailureRaisesAnEventAndIsAnErrorIfNoBlockHandlesIt) {
  EXPECT_EQ(output_of("1 / 0 + 2 -> p. bad_number: \"n\" -> p."), prints({"n"}));
  EXPECT_EQ(output_of("!1 -> p. bad_boolean: \"b\" -> p."), prints({"b"}));
  EXPECT_EQ(faults(script("y = 0; 1 / y + x -> p.")).size(), 1U);
  EXPECT_EQ(faults(script("w(1 / 0).", "w(n) process n. { start: halt. }")).size(), 1U);
  EXPECT_EQ(faults(script("1 mod 0 -> p.")), Texts{"division by zero, and no block handles 'bad_number'"});
  EXPECT_EQ(faults(script("9223372036854775807 + 1 -> p.")), Texts{"overflow, and no block handles 'bad_number'"});
}

TEST(Builtins, AnAssignmentPassesOneUnit) {
  EXPECT_EQ(output_of("x = 1; y = x; x = x + 1; p = x; p = y."), prints({"21"}));
  EXPECT_EQ(output_of("p = (1 ->, 2 ->)."), prints({"1", "2"}));
  EXPECT_EQ(output_of("p = quiet(); 1 -> p.", "quiet() { start: halt. }"), prints({"1"}));
}

TEST(Builtins, AVariableGivesItsValueToEachConnectionAndForEachInput) {
  EXPECT_EQ(output_of("x = 1; x = 2; activate q(2, e); (x -> q, q -> p, 3 -> x). process q is count1."),
            prints({"22", "23"}));
  EXPECT_EQ(output_of("1 -> v; 2 -> v; activate v; p = v; p = v. process v is variable."), prints({"22"}));
}

TEST(Builtins, IfChoosesByTheNextUnit) {
  EXPECT_EQ(output_of("if(true, 1 -> p, 2 -> p); if((false), 3 -> p, 4 -> p); if(1 > 2, 5 -> p); 6 -> p."),
            prints({"146"}));
  EXPECT_EQ(faults(script("if(1, halt).")), Texts{"the condition of 'if' is 1, which is neither true nor false"});
}

TEST(Builtins, AnAlarmRingsAtAnyTime) {
  EXPECT_EQ(output_of("alarm(5, e); 1 -> p; void. e: 2 -> p."), prints({"2", "12"}));
  EXPECT_EQ(output_of("alarm(5, e). e: 2 -> p."), prints({"2"}));
  EXPECT_EQ(output_of("activate a(5, e); deactivate a; a. process a is alarm. e: 2 -> p."), prints({"", "2"}));
}

TEST(Builtins, FiltersPassCountAndTrigger) {
  const std::string three = "three() { start: void. connected_o: \"a\" -> output; \"b\" -> output; \"c\" -> output. }";
  const auto through = [&](const std::string& filter) {
    return "(activate q" + filter + ", three() -> q, q -> p). process q is ";
  };
  EXPECT_EQ(output_of(through("") + "pass.", three), hangs_after({"abc"}));
  EXPECT_EQ(output_of(through("") + "pass1.", three), prints({"a"}));
  EXPECT_EQ(output_of(through("(2, e)") + "count1.", three), prints({"ab"}));
  EXPECT_EQ(output_of(through("(3, e)") + "count. e: 1 -> p.", three), prints({"abc1"}));
  EXPECT_EQ(output_of(through("(\"[c-z]\", e)") + "trigger. e: 1 -> p.", three), prints({"ab1"}));
  EXPECT_EQ(faults(script(through("(0, e)") + "count.", three)),
            Texts{"the limit of 'count' is 0, which is not a positive integer"});
}

TEST(Builtins, OneThatHasInputAndLacksAParameterIsDeadlocked) {
  EXPECT_EQ(output_of("activate q(x, e). process q is count."), prints({""}));
  EXPECT_EQ(output_of("activate q(x, e); 1 -> q. process q is count."), hangs_after({""}));
  EXPECT_EQ(output_of("activate q(x); shutdown. process q is shell."), prints({""}));
}

TEST(Builtins, EachTypeFilterPassesItsTypeAndRaisesItsEvent) {
  const std::array<std::string, 4> cases[] = {
      {"eventref", "&e", "e", "bad_eventref"}, {"bool", "true", "true", "bad_boolean"},
      {"char", "'c'", "c", "bad_char"},        {"float", "1.5", "1.5", "bad_float"},
      {"integer", "1", "1", "bad_integer"},    {"numeric", "1.5", "1.5", "bad_number"},
      {"procref", "&x", "x", "bad_procref"},   {"portref", "&input", "main.input", "bad_portref"},
      {"string", "\"s\"", "s", "bad_string"}};
  for (const auto& [type, unit, text, event] : cases) {
    EXPECT_EQ(output_of("activate q; " + unit + " -> q; p = q; `1` -> q; q. process q is check_" + type + ". " + event +
                        ": \"!\" -> p."),
              prints({text + "!"}))
        << type;
  }
}

TEST(Builtins, PortOfKnowsThePortsOfItsProcess) {
  EXPECT_EQ(output_of("activate q(self); &input -> q; p = q; &self -> q; p = q. process q is port_of."),
            prints({"truefalse"}));
}

TEST(Builtins, TheErrorChannelIsNoOutput) {
  EXPECT_EQ(output_of("1 -> syserror()."), prints({""}));
  EXPECT_TRUE(shown_events(script("1 -> syserror().")).contains("syserror(\"1\")"));
}

TEST(Builtins, TheEnvironmentIsOpen) {
  for (const std::string source : {"sysinput(line)", "read(\"f\", string, 2)", "shell(\"ls\")"}) {
    EXPECT_EQ(output_of(source + " -> p."), prints({"", "0", "1"})) << source;
  }
  EXPECT_EQ(outcomes(script("sysinput(token) -> p."), {.domains = {"str=\"y\""}}), prints({"", "y"}));
  EXPECT_EQ(output_of("1 -> write(\"f\") -> p."), prints({""}));
  EXPECT_TRUE(shown_events(script("1 -> write(\"f\").")).contains("take(write.input, 1)"));
}

TEST(AtomicProcesses, OneStartsWhenItHasItsParametersAndThenDoesAsItLikes) {
  const std::string box = "box(n) port out o. event done. atomic.";
  EXPECT_EQ(output_of("(activate b(x), b.o -> p). process b is box. done.b: 2 -> p.", box), hangs_after({""}));
  EXPECT_EQ(output_of("x = 1; (activate b(x), b.o -> p). process b is box. done.b: 2 -> p.", box),
            prints({"", "0", "1", "2", "02", "12"}));
}

}  // namespace
}  // namespace ravel::manifold
