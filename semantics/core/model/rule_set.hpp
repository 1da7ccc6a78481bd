// A set of rules in one word, in which a language gathers those that it used to derive a step.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "semantics/core/model/step.hpp"

namespace ravel {

// Bit n stands for rule n, so it serves a language of at most `rule_set_capacity` rules.
using RuleSet = std::uint64_t;
inline constexpr std::size_t rule_set_capacity = 64;

// `RuleName` is a language's enumeration of its rules.
template <class RuleName>
constexpr RuleSet only(RuleName rule) {
  return RuleSet{1} << static_cast<RuleId>(rule);
}

// Adds those that the label does not have already.
inline void add_premises(Label& label, RuleSet rules) {
  const auto known = static_cast<std::ptrdiff_t>(label.premises.size());
  label.premises.reserve(label.premises.size() + static_cast<std::size_t>(std::popcount(rules)));
  for (; rules != 0; rules &= rules - 1) {
    const auto rule = static_cast<RuleId>(std::countr_zero(rules));
    if (std::count(label.premises.begin(), label.premises.begin() + known, rule) == 0) label.premises.push_back(rule);
  }
}

}  // namespace ravel
