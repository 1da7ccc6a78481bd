// Whether an integer can overflow. The other checks are decided over mathematical integers, which is sound, since a
// concrete run ends at its first overflow. `error` needs this answer as well.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "checker/symbolic/prover.hpp"

namespace ravel::symbolic {

// Almost any sum of inputs overflows if they are large enough, and any counter if it runs long enough. An overflow
// that no run within these bounds has is called remote.
inline constexpr Horizon ordinary_runs{.magnitude = 1000, .instants = 1'000'000};

struct OverflowFinding {
  enum class Status : std::uint8_t { open, impossible, remote, found };
  Status status = Status::open;
  std::optional<Trace> trace = {};
  std::size_t searched = 0;       // no run was found to overflow within so many instants
  std::vector<Span> places = {};  // where one is not ruled out at a glance
  std::string queries = {};
};

enum class OverflowQuestion : std::uint8_t {
  is_plainly_impossible,  // with little effort
  is_impossible,
  is_at_most_remote,
};

// Throws ResourceExhausted, and leaves in `found` what it knew by then.
void look_for_overflow(const Model& model, ProverLimits limits, OverflowQuestion question, bool wants_queries,
                       OverflowFinding& found);

}  // namespace ravel::symbolic
