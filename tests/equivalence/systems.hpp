// Small transition systems for tests.
#pragma once

#include <random>
#include <string_view>

#include "checker/equivalence/lts.hpp"

namespace ravel::equivalence {

// From triples such as "0 a 1  1 tau 2  2 terminated 2".
Lts system_of(std::string_view triples);

// Up to `most_states` states over a, b, tau and the odd mark.
Lts random_system(std::mt19937& random, State most_states);

// Strongly bisimilar: states are copied and shuffled, and actions are numbered otherwise.
Lts disguised(const Lts& lts, std::mt19937& random);

// With one edge led elsewhere or relabelled.
Lts perturbed(Lts lts, std::mt19937& random);

}  // namespace ravel::equivalence
