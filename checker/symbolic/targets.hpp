// What the solver looks for: an instant that would decide a check.
#pragma once

#include <cstdint>
#include <optional>

#include "checker/check.hpp"

namespace ravel::symbolic {

// The runs that count: so many instants, with integers from outside so near to zero.
struct Horizon {
  std::int64_t magnitude = INT64_MAX;
  std::optional<std::int64_t> instants = {};
  friend bool operator==(const Horizon&, const Horizon&) = default;
};

struct Target {
  enum class Kind : std::uint8_t { nothing, error, overflow, causality, truth, falsity };
  Kind kind;
  const Formula* formula = nullptr;
  Horizon horizon = {};  // of an overflow, which must be its system's only target

  // If some run has such an instant. Otherwise the verdict is the opposite.
  Verdict verdict_if_hit() const { return kind == Kind::truth ? Verdict::holds : Verdict::violated; }
};

// None for a check that no single instant decides.
std::optional<Target> target_of(BuiltIn check);
std::optional<Target> target_of(const Property& property);

// The condition under which an instant hits the target. That of a concrete instant is `true` or `false`.
// A concrete instant shows an overflow as an error. Throws InputError at a comparison that has no expression.
Term hit_condition(const Target& target, const Model& model, const Successor& instant);

}  // namespace ravel::symbolic
