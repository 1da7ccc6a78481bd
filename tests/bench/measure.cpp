#include "tests/bench/measure.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <cmath>
#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>
#include <stdexcept>

namespace ravel::bench {

Workbench::Workbench() {
  std::string name = std::filesystem::temp_directory_path() / "ravel-bench-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  folder_ = name;
}

Workbench::~Workbench() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Workbench::write(const std::string& name, const std::string& text) const {
  std::ofstream(folder_ / name) << text;
  return folder_ / name;
}

Measurement Workbench::run(std::vector<std::string> command, std::string& output, int exit) const {
  std::vector<char*> words(command.size() + 1);
  for (std::size_t index = 0; index < command.size(); ++index) words[index] = command[index].data();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, folder_.c_str());
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "output", O_WRONLY | O_CREAT | O_TRUNC, S_IRWXU);
  const auto start = std::chrono::steady_clock::now();
  pid_t child = 0;
  int status = posix_spawnp(&child, words[0], &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  rusage usage{};
  if (status != 0 || wait4(child, &status, 0, &usage) != child || !WIFEXITED(status) || WEXITSTATUS(status) != exit) {
    throw std::runtime_error(fmt::format("this failed, or is not installed: {}", fmt::join(command, " ")));
  }
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  output = (std::ostringstream() << std::ifstream(folder_ / "output").rdbuf()).str();
  return {.seconds = taken.count(),
          .peak_bytes = static_cast<double>(usage.ru_maxrss) * 1024,
          .processor_seconds =
              static_cast<double>(usage.ru_utime.tv_sec) + static_cast<double>(usage.ru_utime.tv_usec) / 1e6};
}

Measurement Workbench::check(const std::string& model, const std::vector<std::string>& options, int exit) const {
  std::vector<std::string> command{RAVEL_PROGRAM, "check", model, "--json", "--timeout", "120"};
  command.insert(command.end(), options.begin(), options.end());
  std::string output;
  Measurement measured = run(command, output, exit);
  const nlohmann::json report = nlohmann::json::parse(output);
  measured.states = report["states"];
  measured.transitions = report["transitions"];
  measured.steps_of_runs = report["hunts"]["steps"];
  for (const nlohmann::json& check : report["checks"]) {
    if (check.contains("trace")) measured.steps_of_the_trace = static_cast<double>(check["trace"]["steps"].size());
  }
  return measured;
}

Measurement Workbench::spin(const std::string& promela, bool breadth_first, double states) const {
  std::string output;
  run({"spin", "-a", write("model.pml", promela)}, output);
  std::vector<std::string> compile{"gcc",
                                   "-O2",
                                   "-w",
                                   "-o",
                                   "pan",
                                   "pan.c",
                                   "-DSAFETY",
                                   "-DNOFAIR",
                                   "-DNOREDUCE",
                                   "-DNOBOUNDCHECK",
                                   "-DVECTORSZ=2048"};
  if (breadth_first) compile.emplace_back("-DBFS");
  run(compile, output);
  Measurement measured =
      run({"./pan", "-n", fmt::format("-m{:.0f}", 2 * states), fmt::format("-w{}", std::ilogb(states) + 2)}, output);
  if (output.find(fmt::format(" {:.0f} states, stored", states)) == std::string::npos ||
      output.find("errors: 0") == std::string::npos) {
    throw std::runtime_error("SPIN searched another state space:\n" + output);
  }
  measured.states = states;
  return measured;
}

}  // namespace ravel::bench
