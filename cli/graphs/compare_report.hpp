// What `compare` found, as text and as JSON.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "checker/check.hpp"
#include "cli/graphs/system.hpp"
#include "cli/io/layout.hpp"

namespace ravel::cli {

struct CompareReport {
  equivalence::Equivalence kind;
  std::array<System, 2> sides;
  bool sees_ends = true;
  std::optional<equivalence::Comparison> found = {};  // none if a limit was met
  std::vector<std::string> limits = {};

  Verdict verdict() const {
    return !found ? Verdict::inconclusive : found->equivalent ? Verdict::holds : Verdict::violated;
  }
};

std::string compare_text(const CompareReport& report, Palette palette);
std::string compare_json(const CompareReport& report);

}  // namespace ravel::cli
