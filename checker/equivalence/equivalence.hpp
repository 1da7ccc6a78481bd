// Comparing and minimising transition systems. All of it may throw ResourceExhausted.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "checker/equivalence/lts.hpp"
#include "checker/equivalence/modal_formula.hpp"
#include "checker/equivalence/traces.hpp"

namespace ravel::equivalence {

// Only strong bisimulation sees silent steps.
enum class Equivalence : std::uint8_t { strong, branching, trace };
inline constexpr std::array<std::string_view, 3> equivalence_names = {"strong", "branching", "trace"};

struct Comparison {
  bool equivalent = false;
  // A difference is shown by a trace where there is one, and else by a formula that holds on the left alone.
  std::optional<TraceDifference> trace = {};
  std::optional<ModalFormula> formula = {};
  std::string why_unexplained = {};  // a clause, if there is neither
  Alphabet alphabet = {};            // of the trace or the formula
};

// `max_bytes` bounds the subset construction that trace equivalence needs.
Comparison compare(const Lts& left, const Lts& right, Equivalence equivalence,
                   std::uint64_t max_bytes = TraceOptions{}.max_bytes);

// The smallest equivalent system, numbered breadth-first. For traces it is the smallest deterministic one.
Lts minimise(const Lts& lts, Equivalence equivalence, std::uint64_t max_bytes = TraceOptions{}.max_bytes);

// Of a system that is minimal under strong bisimulation: 16 hexadecimal digits that do not depend on how its states,
// edges and actions are numbered. Users keep digests in files, so no change may alter them.
std::string digest(const Lts& minimal);
std::string digest(std::span<const std::string> texts);

}  // namespace ravel::equivalence
