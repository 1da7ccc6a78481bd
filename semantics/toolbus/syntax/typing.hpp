// What can be said of the type of a term before it has a value.
#pragma once

#include <optional>
#include <span>

#include "semantics/core/text/diagnostics.hpp"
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

// The formals of a model are those of its tool, or none. Before them it may have the tool's id, or as in 7.2.1 its
// name and its id. This gives the number of such leading formals; nothing if the formals are none of these.
std::optional<std::size_t> leading_formals(std::span<const Variable> model, const ToolDefinition& tool);

}  // namespace ravel::toolbus
