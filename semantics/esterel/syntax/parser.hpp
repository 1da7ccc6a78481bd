// Recursive descent over Esterel v5. All but parse_modules throw InputError.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "semantics/core/text/cursor.hpp"
#include "semantics/core/text/diagnostics.hpp"
#include "semantics/esterel/syntax/tree.hpp"

namespace ravel::esterel::syntax {

// After a syntax error, goes on with the next module.
std::vector<Module> parse_modules(const SourceFile& file, Diagnostics& diagnostics);

Statement parse_statement(Cursor& cursor);

Expression parse_expression(Cursor& cursor);
// A literal, which may be negative, or the name of a constant.
Expression parse_atom(Cursor& cursor);
Callee parse_callee(Cursor& cursor);
// `(a, b)`, which may be empty.
std::vector<Expression> parse_arguments(Cursor& cursor);
std::vector<Name> parse_names_in_parentheses(Cursor& cursor, std::string_view what);

// `A, B : integer, C := 0 : combine integer with +`, where A is pure.
std::vector<Declared> parse_signals(Cursor& cursor, std::string_view what);
// `a, b := 1 : integer, c : boolean`, where a is an integer too. `sign` stands before an initial value.
std::vector<Declared> parse_typed_names(Cursor& cursor, std::string_view what, std::string_view sign,
                                        Expression (*parse_value)(Cursor&));

}  // namespace ravel::esterel::syntax
