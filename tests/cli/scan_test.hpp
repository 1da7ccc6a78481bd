// Runs `ravel scan` on the folder "in", which starts empty.
#pragma once

#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>
#include <string>

#include "tests/cli/command_test.hpp"

namespace ravel::testing {

inline constexpr const char* sound_script = "process A is printf(\"a\")\ntoolbus(A)\n";
inline constexpr const char* hanging_script = "process A is tau . snd-msg(lost)\ntoolbus(A)\n";
inline constexpr const char* endless_script =
    "process A(N : int) is ( N := add(N, 1) . printf(\"%d\", N) ) * delta\ntoolbus(A(0))\n";

// By a program's files, with blanks between them.
using Verdicts = std::map<std::string, std::string>;

class ScanTest : public CommandTest {
 protected:
  void put(const std::string& name, const std::string& text) const {
    std::filesystem::create_directories(std::filesystem::path(path("in/" + name)).parent_path());
    write("in/" + name, text);
  }

  Ran scan(Words words = {"in"}) const {
    words.insert(words.begin(), {"scan", "--json", "--threads", "1"});
    return ravel(words);
  }

  static Verdicts verdicts(const Ran& ran) {
    Verdicts all;
    const nlohmann::json report = ran.json();
    for (const nlohmann::json& program : report["programs"]) {
      std::string files;
      for (const std::string file : program["files"]) {
        files += (files.empty() ? "" : " ") + (file.starts_with("in/") ? file.substr(3) : file);
      }
      all[files] = program["verdict"];
    }
    return all;
  }

  static nlohmann::json first_program(const Ran& ran) { return ran.json()["programs"].at(0); }
};

}  // namespace ravel::testing
