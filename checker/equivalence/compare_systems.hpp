// Comparing two models or .aut files: on one time scale, and in all that both can show.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "checker/check.hpp"
#include "checker/equivalence/equivalence.hpp"
#include "checker/equivalence/system.hpp"

namespace ravel::equivalence {

struct CompareRequest {
  Equivalence kind = Equivalence::strong;
  GraphRequest graphs = {};
  std::uint64_t max_bytes = TraceOptions{}.max_bytes;  // for the subset construction
};

struct CompareReport {
  Equivalence kind;
  std::array<System, 2> sides;
  bool sees_ends = true;
  bool sees_durations = true;
  struct Size {
    std::uint64_t states = 0, transitions = 0;
  };
  std::array<Size, 2> sizes = {};        // of each side's graph, on its own time scale
  std::int64_t tick = 0;                 // the milliseconds in which time was compared; 0 if it was not
  std::optional<Comparison> found = {};  // none if a limit was met
  std::vector<std::string> limits = {};

  Verdict verdict() const {
    return !found ? Verdict::inconclusive : found->equivalent ? Verdict::holds : Verdict::violated;
  }
};

// The systems are yet to be observed.
CompareReport compare_systems(std::array<System, 2> sides, CompareRequest request, Hiding& hiding);

}  // namespace ravel::equivalence
