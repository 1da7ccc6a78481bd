#include "semantics/toolbus/syntax/typing.hpp"

#include <algorithm>

#include "semantics/core/text/text.hpp"
#include "semantics/toolbus/syntax/functions.hpp"
#include "semantics/toolbus/syntax/values.hpp"

namespace ravel::toolbus {
namespace {

bool names_a_built_in_type(Term name) {
  using namespace types;
  return name == any || name == boolean || name == integer || name == real || name == string || name == bytes ||
         name == list;
}

Term type_of_literal(Term value) {
  if (value.is(placeholder)) return value[0];
  if (value.is_integer()) return types::integer;
  return value.is_real() ? types::real : types::string;
}

std::optional<Remark> check_actual(const Script& script, const Expr& actual, const Variable& formal, Term callee) {
  const std::string of_callee = "the formal " + quoted_name(formal.name) + " of " + quoted_name(callee);
  if (formal.is_result && actual.kind != Expr::Kind::result) {
    return Remark{actual.span, of_callee + " is a result, so it needs a result variable such as X?"};
  }
  if (!formal.is_result && actual.kind == Expr::Kind::result) {
    return Remark{actual.span, of_callee + " is not a result; declare it with '?' after its type"};
  }
  const Term type = type_of(script, actual, Usage::substituted);
  if (types_overlap(type, formal.type)) return {};
  std::string problem = of_callee + " has type " + to_text(formal.type) + ", but this has type " + to_text(type);
  if (actual.function != nullptr) problem += "; an actual is not evaluated, so assign it to a variable first";
  return Remark{actual.span, problem};
}

}  // namespace

Term type_of(const Script& script, const Expr& expr, Usage usage) {
  if (expr.kind == Expr::Kind::literal) return type_of_literal(expr.value);
  if (expr.variable != no_index) return script.variables[expr.variable].type;
  if (expr.function != nullptr && usage == Usage::interpreted) {
    const bool quotes = expr.function->form == Function::Form::quote;
    return quotes ? type_of(script, expr.args[0], Usage::substituted) : expr.function->result;
  }
  if (expr.value.is_boolean()) return types::boolean;
  if (names_a_built_in_type(expr.name)) return types::any;
  Terms parts;
  for (const Expr& argument : expr.args) parts.push_back(type_of(script, argument, usage));
  return expr.with_parts(parts);
}

// The caller's variable behind a result formal may have a wider type.
Term any_value_of(const Variable& variable) { return placeholder(variable.is_result ? types::any : variable.type); }

Term any_value_of(const Script& script, const Expr& expr) {
  if (expr.variable != no_index) return any_value_of(script.variables[expr.variable]);
  if (expr.args.empty()) return expr.value;
  Terms parts;
  for (const Expr& argument : expr.args) parts.push_back(any_value_of(script, argument));
  return expr.with_parts(parts);
}

bool surely_fits(const Script& script, const Expr& actual, const Variable& formal) {
  const bool is_reference = actual.variable != no_index && script.variables[actual.variable].is_result;
  const Term type = outermost(type_of(script, actual, Usage::substituted));
  return formal.type == types::any || (!is_reference && type == outermost(formal.type));
}

std::optional<Remark> check_actuals(const Script& script, const Node& call, Term callee,
                                    std::span<const Variable> formals) {
  if (call.args.size() != formals.size()) {
    return Remark{call.span, quoted_name(callee) + " takes " + counted(formals.size(), "argument") + ", but gets " +
                                 std::to_string(call.args.size())};
  }
  for (std::size_t index = 0; index < formals.size(); ++index) {
    if (auto problem = check_actual(script, call.args[index], formals[index], callee)) return problem;
  }
  return {};
}

std::optional<std::size_t> leading_formals(std::span<const Variable> model, const ToolDefinition& tool) {
  const auto takes_id = [&](const Variable& formal) {
    return formal.type == types::integer || formal.type == types::any || formal.type == tool.name;
  };
  const auto fits = [](const Variable& one, const Variable& other) { return types_overlap(one.type, other.type); };
  for (std::size_t leading = 0; leading <= std::min<std::size_t>(model.size(), 2); ++leading) {
    if ((leading > 0 && !takes_id(model[leading - 1])) || (leading == 2 && model[0].type != types::string)) continue;
    if (leading == model.size() || std::ranges::equal(model.subspan(leading), tool.formals, fits)) return leading;
  }
  return {};
}

}  // namespace ravel::toolbus
