// The part of the grammar that patterns and values share: literals, lists, tuples and arguments.
#pragma once

#include <functional>
#include <optional>

#include "checker/properties/formula.hpp"
#include "semantics/core/text/cursor.hpp"

namespace ravel::properties {

using ReadExpression = std::function<Expression()>;

// A number, a string, a list, or parts in round brackets, if one of them is next.
std::optional<Expression> read_nameless(Cursor& cursor, const ReadExpression& read_part);
// The name, with its arguments if they follow.
Expression read_application(Cursor& cursor, std::string_view name, Span start, const ReadExpression& read_part);

// What stands between the braces of an event atom.
Expression read_event_pattern(Cursor& cursor);
// `Fork`, `Fork[2]`, `w[2].output`
std::string read_process_name(Cursor& cursor);

}  // namespace ravel::properties
