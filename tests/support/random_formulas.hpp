// Seeded random properties, as text.
#pragma once

#include <random>
#include <span>
#include <string>

#include "semantics/core/model/language.hpp"

namespace ravel::testing {

// An LTL formula of at most this depth.
std::string random_formula(std::span<const std::string> atoms, int depth, Positions positions, std::mt19937& random);

// A property of any kind. It names few atoms, since each one leaves less to reduce.
std::string random_property(std::span<const std::string> atoms, Positions positions, std::mt19937& random);

}  // namespace ravel::testing
