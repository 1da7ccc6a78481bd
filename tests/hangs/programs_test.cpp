// Programs as people write them, each with the answer that its author would want.
//
// In the .txt files, a line `=== title: A B` starts a program in which the definitions or processes A and B hang.
#include <gtest/gtest.h>

#include <fstream>
#include <set>
#include <sstream>

#include "checker/check.hpp"
#include "semantics/cml/language.hpp"
#include "semantics/manifold/language.hpp"
#include "semantics/toolbus/language.hpp"
#include "tests/support/hang_laws.hpp"
#include "tests/support/loaded.hpp"

namespace ravel::testing {
namespace {

struct HangCase {
  std::string title;
  std::set<std::string> hanging;
  std::string text = {};
};

std::vector<HangCase> cases_in(const std::string& file) {
  std::vector<HangCase> cases;
  std::ifstream in(project_path("tests/hangs/" + file));
  for (std::string line; std::getline(in, line);) {
    if (!line.starts_with("=== ")) {
      cases.back().text += line + "\n";
      continue;
    }
    std::istringstream names(line.substr(line.rfind(':') + 1));
    cases.push_back({line, {std::istream_iterator<std::string>(names), {}}});
    cases.back().hanging.erase("nobody");
  }
  return cases;
}

// Without their numbers.
std::set<std::string> bare(const std::set<std::string>& names) {
  std::set<std::string> all;
  for (const std::string& name : names) all.insert(name.substr(0, name.find('[')));
  return all;
}

CheckResult decide_one(const Loaded& loaded, BuiltIn asked, bool is_exact = false) {
  const CheckRequest request{.built_ins = {asked}, .search = {.threads = 1, .reduce = !is_exact, .max_states = 4000}};
  const auto model = is_exact ? loaded.exact(observed_by(request)) : loaded.observing(observed_by(request));
  return check(*model, request).checks.front();
}

void expect_answers(const Language& language, const std::string& file, const std::string& name = {},
                    const std::string& before = {}, const std::string& after = {}) {
  const std::vector<HangCase> cases = cases_in(file);
  HangCounts counts;
  for (const HangCase& each : cases) {
    SCOPED_TRACE(each.title);
    const Loaded loaded = try_load(language, before + each.text + after, {}, name);
    ASSERT_TRUE(loaded.model) << loaded.messages;
    const CheckResult result = decide_one(loaded, BuiltIn::hang);
    EXPECT_EQ(name_of(result.verdict), each.hanging.empty() ? "holds" : "violated");
    std::set<std::string> hanging;
    for (const Unfinished& one : result.stuck) hanging.insert(to_text(one.process));
    EXPECT_EQ(bare(hanging), bare(each.hanging));
    const Verdict exact = decide_one(loaded, BuiltIn::hang, true).verdict;
    EXPECT_TRUE(exact == result.verdict || exact == Verdict::inconclusive);
    EXPECT_TRUE(hangs_agree(*loaded.observing({.hangs = true}), counts));
  }
  EXPECT_GT(counts.holds + counts.violated, cases.size() * 3 / 4);
}

TEST(Hangs, OfToolBusScripts) { expect_answers(toolbus::language(), "toolbus.txt"); }
TEST(Hangs, OfManifoldPrograms) { expect_answers(manifold::language(), "manifold.txt"); }

TEST(Hangs, OfCmlPrograms) {
  expect_answers(cml::language(), "cml.txt", "model.sml", "open CML\n", "val _ = RunCML.doit (main, NONE)");
}

TEST(Hangs, AreNotHiddenByWhatFollowsDoit) {
  expect_answers(cml::language(), "cml.txt", "model.sml", "open CML\n",
                 "val _ = (RunCML.doit (main, NONE); print \"over\"; OS.Process.exit OS.Process.success)");
}

TEST(Hangs, OfOneBranchAreAssumedAway) {
  const auto assumed = [](const std::string& body, bool hangs) {
    const Loaded loaded = load(toolbus::language(), "process P is " + body + " toolbus(P)");
    return loaded.observing({.hangs = hangs})->assumptions().size();
  };
  EXPECT_EQ(assumed("tau * delta || snd-msg(a)", true), 1U);
  EXPECT_EQ(assumed("tau * delta || snd-msg(a)", false), 0U);
  EXPECT_EQ(assumed("tau * delta", true), 0U);
}

TEST(Hangs, OfMiniCml) {
  const auto verdict = [](const std::string& rest) {
    const std::string text =
        "let c = channel () in let serve = fn self => (print (sync (recvEvt c)); self self) in "
        "spawn (fn _ => serve serve); " +
        rest;
    return decide_one(load(cml::language(), text, {}, "model.cml"), BuiltIn::hang).verdict;
  };
  EXPECT_EQ(verdict("sync (sendEvt (c, 1))"), Verdict::holds);
  EXPECT_EQ(verdict("sync (recvEvt c)"), Verdict::violated);
}

TEST(Failure, IsAStatusOtherThanSuccess) {
  const auto verdict = [](const std::string& text) {
    const Loaded loaded = load(cml::language(), text, {}, "model.sml");
    EXPECT_EQ(decide_one(loaded, BuiltIn::failure, true).verdict, decide_one(loaded, BuiltIn::failure).verdict) << text;
    return decide_one(loaded, BuiltIn::failure).verdict;
  };
  EXPECT_EQ(verdict("val _ = RunCML.doit (fn () => RunCML.shutdown OS.Process.success, NONE)"), Verdict::holds);
  EXPECT_EQ(verdict("val _ = RunCML.doit (fn () => (), NONE)"), Verdict::holds);
  EXPECT_EQ(verdict("val _ = (RunCML.doit (fn () => RunCML.shutdown OS.Process.failure, NONE); print \"a\")"),
            Verdict::violated);
  EXPECT_EQ(verdict("val _ = OS.Process.exit OS.Process.failure"), Verdict::violated);
}

}  // namespace
}  // namespace ravel::testing
