// Whatever befalls one program of a scan costs the others nothing.
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <fstream>

#include "checker/scan/child_process.hpp"
#include "tests/cli/scan_test.hpp"

namespace ravel::testing {
namespace {

using ::testing::HasSubstr;

// Scans a.tb, pipe.tb and z.tb. The second is a named pipe, on which the checker waits as it loads.
class ScanIsolates : public ScanTest {
 protected:
  void SetUp() override {
    ScanTest::SetUp();
    put("a.tb", hanging_script);
    put("z.tb", sound_script);
    ASSERT_EQ(mkfifo(path("in/pipe.tb").c_str(), 0600), 0);
  }

  void TearDown() override {
    if (pipe_ >= 0) close(pipe_);
    ScanTest::TearDown();
  }

  // Returns once the pipe is being read.
  pid_t start_scan(const std::string& timeout = "100") {
    const pid_t parent = start({"scan", "in/a.tb", "in/pipe.tb", "in/z.tb", "--json", "--timeout", timeout});
    for (int tries = 0; pipe_ < 0 && tries < 10'000; ++tries) {
      usleep(10'000);
      pipe_ = open(path("in/pipe.tb").c_str(), O_WRONLY | O_CLOEXEC | O_NONBLOCK);
    }
    EXPECT_GE(pipe_, 0);
    return parent;
  }

  bool reader_goes_away() const {
    pollfd closed{pipe_, 0, 0};
    return poll(&closed, 1, 60'000) == 1;
  }

  static pid_t child_of(pid_t parent) {
    for (const auto& entry : std::filesystem::directory_iterator("/proc")) {
      std::ifstream status(entry.path() / "stat");
      pid_t own = 0, its_parent = 0;
      std::string name, state;
      if (status >> own >> name >> state >> its_parent && its_parent == parent) return own;
    }
    return 0;
  }

  static std::string limits_of_the_pipe(const Ran& ran) { return ran.json()["programs"][1]["limits"].dump(); }

  const Verdicts all_but_the_pipe = {{"a.tb", "violated"}, {"pipe.tb", "inconclusive"}, {"z.tb", "holds"}};
  int pipe_ = -1;
};

TEST_F(ScanIsolates, ACrash) {
  const pid_t parent = start_scan();
  const pid_t child = child_of(parent);
  ASSERT_GT(child, 0);
  kill(child, SIGABRT);
  const Ran ran = finish(parent);
  EXPECT_EQ(verdicts(ran), all_but_the_pipe);
  EXPECT_THAT(limits_of_the_pipe(ran), HasSubstr("the checker crashed (Aborted)"));
}

TEST_F(ScanIsolates, ACheckerThatHangsAsItLoads) {
  const Ran ran = finish(start_scan("2"));
  EXPECT_EQ(verdicts(ran), all_but_the_pipe);
  EXPECT_THAT(limits_of_the_pipe(ran), HasSubstr("the time limit"));
  EXPECT_TRUE(reader_goes_away());
}

TEST_F(ScanIsolates, AProgramThatFillsTheMemory) {
  put("grows.sml", R"(
      fun doubled (text, 0) = text | doubled (text, n) = doubled (text ^ text, n - 1)
      fun grow text = (CML.yield (); grow (text ^ "b"))
      val _ = grow (doubled ("a", 17)))");
  const Ran ran = scan({"in/grows.sml", "in/z.tb", "--max-memory", "300M", "--timeout", "100"});
  EXPECT_EQ(verdicts(ran), (Verdicts{{"grows.sml", "inconclusive"}, {"z.tb", "holds"}}));
  EXPECT_THAT(first_program(ran)["limits"].dump(), HasSubstr("the memory limit"));
}

TEST_F(ScanIsolates, AndReportsWhatItHasAfterCtrlC) {
  const pid_t parent = start_scan();
  kill(parent, SIGINT);
  const Ran ran = finish(parent);
  EXPECT_EQ(ran.exit, 1);
  EXPECT_EQ(verdicts(ran), (Verdicts{{"a.tb", "violated"}, {"pipe.tb", "inconclusive"}, {"z.tb", "inconclusive"}}));
  EXPECT_THAT(limits_of_the_pipe(ran), HasSubstr("Ctrl-C"));
  EXPECT_TRUE(reader_goes_away());
}

TEST_F(ScanIsolates, AndLeavesNoProcessBehindIfItIsKilled) {
  const pid_t parent = start_scan();
  kill(parent, SIGKILL);
  EXPECT_EQ(finish(parent).exit, 128 + SIGKILL);
  EXPECT_TRUE(reader_goes_away());
}

TEST(ChildProcess, IsKilledAboveItsMemoryAndMayFailToStart) {
  scan::ChildRequest request{"/bin/sleep", {"sleep", "100"}, 100, 1, {}, [] { return false; }};
  EXPECT_EQ(scan::run_child(request).kind, scan::ChildEnd::Kind::out_of_memory);
  request.executable = "/no/such/program";
  request.most_bytes = UINT64_MAX;
  EXPECT_EQ(scan::run_child(request).how, "could not be started");
}

}  // namespace
}  // namespace ravel::testing
