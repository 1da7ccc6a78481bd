// Runs Ravel and SPIN as whole processes, in a scratch folder.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace ravel::bench {

struct Measurement {
  double seconds = 0;
  double peak_bytes = 0;
  double states = 0;
  double transitions = 0;
  double processor_seconds = 0;
  double steps_of_runs = 0;
  double steps_of_the_trace = 0;

  double seconds_per_state() const { return seconds / states; }
  double seconds_per_transition() const { return seconds / transitions; }
};

// Its methods throw std::runtime_error unless the program exits with `exit`: by default, all holds.
class Workbench {
 public:
  Workbench();
  ~Workbench();
  Workbench(const Workbench&) = delete;
  Workbench& operator=(const Workbench&) = delete;

  // Returns the file's path.
  std::string write(const std::string& name, const std::string& text) const;
  Measurement check(const std::string& model, const std::vector<std::string>& options, int exit = 0) const;
  // Times the verifier alone, without generating and compiling it. Its table and stack are sized for `states`.
  Measurement spin(const std::string& promela, bool breadth_first, double states) const;

 private:
  Measurement run(std::vector<std::string> command, std::string& output, int exit = 0) const;

  std::filesystem::path folder_;
};

}  // namespace ravel::bench
