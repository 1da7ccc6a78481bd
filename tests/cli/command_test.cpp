#include "tests/cli/command_test.hpp"

#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "tests/support/loaded.hpp"

namespace ravel::testing {
namespace {

// A program that hangs fails its test, and does not hold up the others.
constexpr unsigned patience_in_seconds = 120;

std::vector<char*> pointers_to(Words& words) {
  std::vector<char*> pointers;
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

int exit_code_of(pid_t child) {
  int status = 0;
  waitpid(child, &status, 0);
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

// A line editor takes the terminal out of canonical mode while it reads.
bool waits_for_a_key(int terminal) {
  termios modes{};
  return tcgetattr(terminal, &modes) == 0 && (modes.c_lflag & ICANON) == 0;
}

}  // namespace

nlohmann::json Ran::json() const { return nlohmann::json::parse(out); }

std::ostream& operator<<(std::ostream& stream, const Ran& ran) {
  return stream << "exit " << ran.exit << "\n--- out\n" << ran.out << "--- err\n" << ran.err;
}

::testing::AssertionResult is_refused(const Ran& ran, const std::string& cause) {
  if (ran.exit == 2 && ran.out.empty() && ran.err.find(cause) != std::string::npos) {
    return ::testing::AssertionSuccess();
  }
  return ::testing::AssertionFailure() << ran;
}

void CommandTest::SetUp() {
  folder_ = ::testing::TempDir() + "ravel-test-XXXXXX";
  ASSERT_NE(mkdtemp(folder_.data()), nullptr);
  std::filesystem::copy(project_path("tests/cli/models"), folder_);
}

void CommandTest::TearDown() { std::filesystem::remove_all(folder_); }

void CommandTest::become_ravel(const Words& words, const Words& environment) const {
  Words command = {RAVEL_PROGRAM};
  command.insert(command.end(), words.begin(), words.end());
  Words variables = environment;
  variables.emplace_back("TERM=xterm");
  alarm(patience_in_seconds);
  std::signal(SIGINT, SIG_DFL);
  if (chdir(folder_.c_str()) == 0) execve(RAVEL_PROGRAM, pointers_to(command).data(), pointers_to(variables).data());
  _exit(127);
}

pid_t CommandTest::start(const Words& words, const std::string& input) const {
  write(".in", input);
  write(".out", "");
  write(".err", "");
  const pid_t child = fork();
  if (child != 0) return child;
  dup2(open(path(".in").c_str(), O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  dup2(open(path(".out").c_str(), O_WRONLY | O_CLOEXEC), STDOUT_FILENO);
  dup2(open(path(".err").c_str(), O_WRONLY | O_CLOEXEC), STDERR_FILENO);
  become_ravel(words, {});
}

Ran CommandTest::finish(pid_t child) const { return {exit_code_of(child), read(".out"), read(".err")}; }

Ran CommandTest::ravel_on_terminal(const Words& words, const Words& keys, const Words& environment) const {
  int terminal = -1;
  const winsize size{.ws_row = 50, .ws_col = 120};
  const pid_t child = forkpty(&terminal, nullptr, nullptr, &size);
  if (child == 0) become_ravel(words, environment);
  std::string screen;
  bool has_answered = true;
  for (auto key = keys.begin();;) {
    pollfd ready{terminal, POLLIN, 0};
    if (poll(&ready, 1, 20) > 0) {
      std::array<char, 4096> buffer{};
      const ssize_t count = ::read(terminal, buffer.data(), buffer.size());
      if (count <= 0) break;
      screen.append(buffer.data(), static_cast<std::size_t>(count));
      has_answered = true;
    } else if (key != keys.end() && has_answered && waits_for_a_key(terminal)) {
      EXPECT_GT(::write(terminal, key->data(), key->size()), 0);
      has_answered = false;
      ++key;
    }
  }
  const int exit = exit_code_of(child);
  close(terminal);
  return {exit, screen};
}

std::string CommandTest::read(const std::string& name) const {
  std::ostringstream text;
  text << std::ifstream(path(name), std::ios::binary).rdbuf();
  return text.str();
}

void CommandTest::write(const std::string& name, const std::string& text) const {
  std::ofstream(path(name), std::ios::binary) << text;
}

bool CommandTest::exists(const std::string& name) const { return std::filesystem::exists(path(name)); }

void CommandTest::edit(const std::string& name, const std::string& from, const std::string& to) const {
  std::string text = read(name);
  const std::size_t at = text.find(from);
  ASSERT_NE(at, std::string::npos) << name << " has no " << from;
  write(name, text.replace(at, from.size(), to));
}

}  // namespace ravel::testing
