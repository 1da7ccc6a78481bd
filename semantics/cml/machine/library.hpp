// The part of the library that is written in SML, in machine/library/.
#pragma once

#include <vector>

#include "semantics/cml/syntax/lexer.hpp"

namespace ravel::cml {

// Adds the files that a program of this dialect needs, and returns them in the order in which to compile them.
std::vector<const SourceFile*> library_files(Sources& sources, Dialect dialect);

}  // namespace ravel::cml
