// The options of hunting, and what reports say of it.
#include <nlohmann/json.hpp>

#include "tests/cli/command_test.hpp"

namespace ravel::testing {
namespace {

class Hunt : public CommandTest {
 protected:
  void SetUp() override {
    CommandTest::SetUp();
    write("fuse.tb", R"(process Fuse(Left : int) is (Left := sub(Left, div(Left, Left))) * delta
                        process Idler is tau * delta
                        toolbus(Idler, Fuse(50), Idler))");
    write("sound.tb", "process P is tau * delta\ntoolbus(P)\n");
  }
};

TEST_F(Hunt, FindsAViolationWhoseTraceReplays) {
  const Ran hunted = ravel({"check", "fuse.tb", "--hunt", "--json", "--trace-out", "trace.json"});
  ASSERT_EQ(hunted.exit, 1) << hunted;
  EXPECT_EQ(hunted.json()["checks"][1]["trace"]["steps"].size(), 51U);
  EXPECT_EQ(hunted.json()["states"], 0);
  EXPECT_GT(hunted.json()["hunts"]["runs"], 0);
  EXPECT_EQ(ravel({"replay", "fuse.tb", "--trace", "trace.json", "--json"}).json()["end"], "error");
}

TEST_F(Hunt, NeverSaysHolds) {
  const Ran hunted = ravel({"check", "sound.tb", "--hunt", "--max-states", "100"});
  EXPECT_EQ(hunted.exit, 3) << hunted;
  EXPECT_THAT(hunted.out, ::testing::HasSubstr("random runs"));
  EXPECT_THAT(hunted.out, ::testing::HasSubstr("(--max-states)"));
  EXPECT_EQ(ravel({"check", "sound.tb", "--hunt", "--timeout", "0.2"}).exit, 3);
}

TEST_F(Hunt, DependsOnTheSeedAndNotOnTheThreads) {
  const auto report = [this](const std::string& seed, const std::string& threads) {
    return ravel({"check", "sound.tb", "--hunt", "--max-states", "100", "--json", "--seed", seed, "--threads", threads})
        .out;
  };
  EXPECT_EQ(report("5", "1"), report("5", "4"));
  EXPECT_NE(report("5", "1"), report("6", "1"));
}

TEST_F(Hunt, IsRefusedWhereHuntingIsOff) {
  EXPECT_TRUE(is_refused(ravel({"check", "sound.tb", "--hunt", "--no-reduce"}), "--hunt cannot go with"));
  EXPECT_TRUE(is_refused(ravel({"check", "sound.tb", "--hunt", "--exact"}), "--hunt cannot go with"));
  EXPECT_TRUE(is_refused(ravel({"check", "sound.tb", "--hunt", "--without", "hunting"}), "--hunt cannot go with"));
  EXPECT_TRUE(is_refused(ravel({"check", "sound.tb", "--hunt", "--symbolic"}), "--symbolic"));
  EXPECT_TRUE(is_refused(ravel({"check", "sound.tb", "--seed", "x"}), "--seed"));
}

TEST_F(Hunt, JoinsALargeSearchUnlessItIsSwitchedOff) {
  std::string text =
      "process Hub is rec-msg(m) * delta\nprocess Spoke(N : int) is (snd-msg(m) . snd-msg(m)) * delta\ntoolbus(Hub";
  for (int spoke = 0; spoke < 400; ++spoke) text += ", Spoke(" + std::to_string(spoke) + ")";
  write("wheel.tb", text + ")\n");
  const auto runs_with = [this](const Words& options) {
    Words words{"check", "wheel.tb", "--json", "--max-states", "2000000"};
    words.insert(words.end(), options.begin(), options.end());
    return ravel(words).json()["hunts"]["runs"].get<int>();
  };
  EXPECT_GT(runs_with({}), 0);
  EXPECT_EQ(runs_with({"--without", "hunting"}), 0);
  EXPECT_EQ(runs_with({"--no-reduce"}), 0);
}

}  // namespace
}  // namespace ravel::testing
