// The parser of Mini-CML (B.2), with conditionals, sequences and infix operators.
#pragma once

#include "semantics/cml/syntax/tree.hpp"

namespace ravel::cml {

// Throws InputError at the first mistake.
const Expression* parse_mini(const SourceFile& file, Tree& tree);

}  // namespace ravel::cml
