// Runs `ravel` in a folder of its own, which starts with a copy of tests/cli/models.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/types.h>

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

namespace ravel::testing {

using Words = std::vector<std::string>;

struct Ran {
  int exit = -1;  // 128 and the signal's number, if one ended it
  std::string out;
  std::string err;

  nlohmann::json json() const;
};

std::ostream& operator<<(std::ostream& stream, const Ran& ran);

// Exit code 2, with this in the message and nothing on standard output.
::testing::AssertionResult is_refused(const Ran& ran, const std::string& cause);

class CommandTest : public ::testing::Test {
 protected:
  void SetUp() override;
  void TearDown() override;

  Ran ravel(const Words& words, const std::string& input = {}) const { return finish(start(words, input)); }
  pid_t start(const Words& words, const std::string& input = {}) const;
  Ran finish(pid_t child) const;
  // On a pseudo-terminal, whose screen is `out`. Each of `keys` is typed once the program waits for a key.
  Ran ravel_on_terminal(const Words& words, const Words& keys, const Words& environment = {}) const;

  std::string path(const std::string& name) const { return folder_ + "/" + name; }
  std::string read(const std::string& name) const;
  void write(const std::string& name, const std::string& text) const;
  bool exists(const std::string& name) const;
  // Replaces the first occurrence, which must exist.
  void edit(const std::string& name, const std::string& from, const std::string& to) const;

 private:
  [[noreturn]] void become_ravel(const Words& words, const Words& environment) const;

  std::string folder_;
};

}  // namespace ravel::testing
