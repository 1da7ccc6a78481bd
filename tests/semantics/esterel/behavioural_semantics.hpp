// A second opinion: the constructive semantics of pure Esterel by the functions Must and Can, and by rewriting a
// statement into its derivative. It shares no code with the rules.
#pragma once

#include <string>
#include <vector>

#include "tests/semantics/esterel/support/random_programs.hpp"

namespace ravel::esterel {

// As `reactions`.
std::vector<std::string> behavioural_reactions(Kernel statement, const std::vector<std::string>& inputs);

}  // namespace ravel::esterel
