// How `read` and `sysinput` group the contents of a file into units (9.10).
#pragma once

#include "semantics/manifold/rules/process.hpp"

namespace ravel::manifold::v1 {

// Of an open built-in process that has just got its operands. If it reads a file, the values of --domain stand for the
// contents, and the pieces that its mode cuts them into become the units that it may put.
void apply_input_mode(const Program& program, Process& reader, TermSpan operands);

}  // namespace ravel::manifold::v1
