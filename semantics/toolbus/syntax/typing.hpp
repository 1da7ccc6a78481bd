// What can be said of the type of a term before it has a value.
#pragma once

#include <optional>
#include <span>

#include "semantics/core/diagnostics.hpp"
#include "semantics/toolbus/syntax/script.hpp"

namespace ravel::toolbus {

enum class Usage : std::uint8_t { substituted, interpreted };

Term type_of(const Script& script, const Expr& expr, Usage usage);

// A pattern that stands for every value of the term: each variable is a placeholder of its type.
Term any_value_of(const Script& script, const Expr& expr);
Term any_value_of(const Variable& variable);

// A call checks only the outermost type of an actual, as the interpreters do. This says that it need not.
bool surely_fits(const Script& script, const Expr& actual, const Variable& formal);

// What is wrong with the actuals of a call, a `create` or an `execute`, if anything.
std::optional<Remark> check_actuals(const Script& script, const Node& call, Term callee,
                                    std::span<const Variable> formals);

}  // namespace ravel::toolbus
