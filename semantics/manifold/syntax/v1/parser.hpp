// The grammar is in docs/manifold.md.
#pragma once

#include "semantics/manifold/syntax/v1/program.hpp"

namespace ravel::manifold::v1 {

// Adds one file to the program. Throws InputError.
void parse_file(std::vector<Token> tokens, Program& program);

// Each of these adds the nodes of what it reads, and returns the index of the last.
Index parse_action(Cursor& cursor, std::vector<Node>& nodes);
// `P` or `R.T`
Index parse_designator(Cursor& cursor, std::vector<Node>& nodes, std::string_view what);

// After the word `pragma`.
void parse_pragma(Cursor& cursor, File& file);

}  // namespace ravel::manifold::v1
