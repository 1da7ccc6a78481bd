#include "checker/scan/child_process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <cstring>
#include <fstream>
#include <utility>

namespace ravel::scan {
namespace {

constexpr int milliseconds_between_looks = 20;
constexpr double seconds_to_stop = 5;
constexpr int cannot_execute = 127;

// Between fork and exec, where only the calls that a signal handler may make are safe.
[[noreturn]] void become_child(const char* executable, char* const* words, int output, pid_t parent) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(cannot_execute);
  sigset_t blocked;
  sigemptyset(&blocked);
  sigaddset(&blocked, SIGINT);
  sigprocmask(SIG_SETMASK, &blocked, nullptr);
  const rlimit no_core_file{0, 0};
  setrlimit(RLIMIT_CORE, &no_core_file);
  // If the machine runs out of memory, the kernel is to kill this process first.
  constexpr std::string_view first = "1000";
  const int score = open("/proc/self/oom_score_adj", O_WRONLY | O_CLOEXEC);
  [[maybe_unused]] const ssize_t ignored = write(score, first.data(), first.size());
  dup2(output, STDOUT_FILENO);
  fcntl(STDOUT_FILENO, F_SETFD, 0);
  dup2(open("/dev/null", O_WRONLY | O_CLOEXEC), STDERR_FILENO);
  execv(executable, words);
  _exit(cannot_execute);
}

// Its destructor kills the process if it still runs.
class Child {
 public:
  explicit Child(const ChildRequest& request) {
    std::vector<std::string> words = request.words;
    std::vector<char*> pointers;
    for (std::string& word : words) pointers.push_back(word.data());
    pointers.push_back(nullptr);
    // Whoever started us may have ignored this signal, and then no status could be waited for.
    std::signal(SIGCHLD, SIG_DFL);
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) {
      error_ = errno;
      return;
    }
    const pid_t parent = getpid();
    id_ = fork();
    if (id_ == 0) become_child(request.executable.c_str(), pointers.data(), ends[1], parent);
    if (id_ < 0) error_ = errno;
    close(ends[1]);
    output_ = ends[0];
  }

  ~Child() {
    if (id_ > 0) {
      send(SIGKILL);
      wait();
    }
    if (output_ >= 0) close(output_);
  }

  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  // Why it could not be started, as an errno; or 0.
  int error() const { return error_; }
  void send(int signal) const { kill(id_, signal); }

  // Waits a moment for output, and appends it. False once the child has ended.
  bool read_into(std::string& text) const {
    pollfd ready{output_, POLLIN, 0};
    if (poll(&ready, 1, milliseconds_between_looks) <= 0) return true;
    std::array<char, 65536> buffer{};
    const ssize_t count = read(output_, buffer.data(), buffer.size());
    if (count > 0) text.append(buffer.data(), static_cast<std::size_t>(count));
    return count > 0 || (count < 0 && errno == EINTR);
  }

  std::uint64_t resident_bytes() const {
    std::uint64_t mapped = 0, resident = 0;
    std::ifstream(fmt::format("/proc/{}/statm", id_)) >> mapped >> resident;
    return resident * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
  }

  int wait() {
    int status = 0;
    while (waitpid(id_, &status, 0) < 0 && errno == EINTR) {
    }
    id_ = -1;
    return status;
  }

 private:
  pid_t id_ = -1;
  int output_ = -1;
  int error_ = 0;
};

// Counts a long gap as a short one, since after Ctrl-Z the child has had no time either.
class Stopwatch {
 public:
  double lap() {
    const auto before = std::exchange(last_, std::chrono::steady_clock::now());
    return std::min(std::chrono::duration<double>(last_ - before).count(), 0.5);
  }

 private:
  std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

ChildEnd end_by_status(int status) {
  using enum ChildEnd::Kind;
  if (WIFSIGNALED(status)) {
    if (WTERMSIG(status) == SIGKILL) return {failed, "was killed, as happens when the machine runs out of memory"};
    return {failed, fmt::format("crashed ({})", strsignal(WTERMSIG(status)))};
  }
  if (WEXITSTATUS(status) == cannot_execute) return {failed, "could not be started"};
  if (WEXITSTATUS(status) != 0) return {failed, fmt::format("ended with status {}", WEXITSTATUS(status))};
  return {finished};
}

}  // namespace

ChildEnd run_child(const ChildRequest& request) {
  using enum ChildEnd::Kind;
  Child child(request);
  if (child.error() != 0) return {failed, fmt::format("could not be started ({})", std::strerror(child.error()))};
  double seconds_left = request.seconds;
  bool is_stopping = false;
  Stopwatch stopwatch;
  std::string text;
  for (std::size_t searched = 0; child.read_into(text); searched = text.size()) {
    seconds_left -= stopwatch.lap();
    for (std::size_t end = 0; (end = text.find('\n', std::exchange(searched, 0))) != std::string::npos;) {
      const std::optional<double> granted = request.on_line(std::string_view(text).substr(0, end));
      if (granted && !is_stopping) seconds_left = *granted;
      text.erase(0, end + 1);
    }
    if (!is_stopping && request.should_stop()) {
      is_stopping = true;
      seconds_left = std::min(seconds_left, seconds_to_stop);
      child.send(stop_signal);
    }
    if (seconds_left < 0) return {is_stopping ? stopped : out_of_time};
    if (child.resident_bytes() > request.most_bytes) return {out_of_memory};
  }
  const ChildEnd end = end_by_status(child.wait());
  return is_stopping && end.kind == failed ? ChildEnd{stopped} : end;
}

}  // namespace ravel::scan
