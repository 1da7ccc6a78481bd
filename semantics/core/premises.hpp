// The rules that were used to derive a step.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "semantics/core/step.hpp"

namespace ravel {

// Adds rule n for each bit n of `rules`, unless the label has it already.
inline void add_premises(Label& label, std::uint64_t rules) {
  const auto known = static_cast<std::ptrdiff_t>(label.premises.size());
  label.premises.reserve(label.premises.size() + static_cast<std::size_t>(std::popcount(rules)));
  for (; rules != 0; rules &= rules - 1) {
    const auto rule = static_cast<RuleId>(std::countr_zero(rules));
    if (std::count(label.premises.begin(), label.premises.begin() + known, rule) == 0) label.premises.push_back(rule);
  }
}

}  // namespace ravel
