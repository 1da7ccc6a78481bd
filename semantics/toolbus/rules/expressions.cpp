#include "semantics/toolbus/rules/expressions.hpp"

#include "semantics/core/model/failure.hpp"
#include "semantics/toolbus/rules/components.hpp"
#include "semantics/toolbus/syntax/functions.hpp"
#include "semantics/toolbus/syntax/values.hpp"

namespace ravel::toolbus {
namespace {

template <class Convert>
Term rebuild(const Expr& expr, const Context& context, Convert convert) {
  Terms parts;
  for (const Expr& argument : expr.args) {
    parts.push_back(convert(argument, context));
    if (!parts.back()) return {};
  }
  return expr.with_parts(parts);
}

[[noreturn]] void fail_unset(const Expr& variable) {
  fail(variable.span, "the variable " + quoted_name(variable.name) + " has no value");
}

[[noreturn]] void fail_argument(const Function& function, const Expr& argument, Term value, Term type) {
  fail(argument.span,
       std::string(function.name) + " needs a value of type " + to_text(type) + ", but gets " + shown_text(value));
}

// [interp-equal] A variable without a value is itself, and so differs from every value.
bool are_equal(const Expr& call, const Context& context) {
  const auto operand = [&](const Expr& side) {
    return side.kind == Expr::Kind::variable ? sketch(side, context) : interpret(side, context);
  };
  const Term left = operand(call.args[0]);
  const Term right = operand(call.args[1]);
  return context.lists_are_multisets ? equal_as_multisets(left, right) : left == right;
}

Term apply_special_form(const Expr& call, const Context& context) {
  switch (call.function->form) {
    case Function::Form::equal:
      return Term::boolean(are_equal(call, context));
    case Function::Form::not_equal:
      return Term::boolean(!are_equal(call, context));
    case Function::Form::is_var:
      return Term::boolean(call.args[0].kind == Expr::Kind::variable);
    case Function::Form::is_result_var:
      return Term::boolean(call.args[0].kind == Expr::Kind::result);
    case Function::Form::process_id:
      return Identity{context.self}.pid();
    case Function::Form::process_name:
      return Identity{context.self}.definition().head().as_term();
    case Function::Form::current_time:
      if (!context.now) reach_limit(call.span, "code that is made at run time cannot tell the absolute time");
      return Term::integer(context.now.as_integer() / 1000);
    default:
      if (const Expr* unset = first_unset(call.args, context)) fail_unset(*unset);
      return substitute(call.args[0], context);
  }
}

// Variables and literals, which most arguments are, cost no call.
inline Term operand_value(const Expr& expr, const Context& context) {
  const Term known = expr.kind == Expr::Kind::variable ? context[expr] : Term();
  if (known) return known;
  return expr.kind == Expr::Kind::literal ? expr.value : interpret(expr, context);
}

}  // namespace

Term substitute(const Expr& expr, const Context& context) {
  if (expr.value) return expr.value;
  if (expr.kind == Expr::Kind::variable) return context[expr];
  return rebuild(expr, context, [](const Expr& part, const Context& same) { return substitute(part, same); });
}

Term substitute(std::span<const Expr> exprs, const Context& context) {
  Terms values;
  for (const Expr& expr : exprs) {
    values.push_back(substitute(expr, context));
    if (!values.back()) return {};
  }
  return Term::list(values);
}

Term sketch(const Expr& expr, const Context& context) {
  if (expr.value) return expr.value;
  if (expr.kind == Expr::Kind::variable) return context[expr] ? context[expr] : expr.name;
  return rebuild(expr, context, sketch);
}

const Expr* first_unset(std::span<const Expr> exprs, const Context& context) {
  for (const Expr& expr : exprs) {
    if (expr.kind == Expr::Kind::variable && !context[expr]) return &expr;
    if (const Expr* inside = first_unset(expr.args, context)) return inside;
  }
  return nullptr;
}

Term interpret(const Expr& expr, const Context& context) {
  if (const Function* function = expr.function) {
    if (function->form != Function::Form::strict) return apply_special_form(expr, context);
    std::array<Term, 3> values;
    for (std::size_t index = 0; index < function->arity; ++index) {
      const Term value = values[index] = operand_value(expr.args[index], context);
      const Term type = function->parameters[index];
      if (type == types::integer ? value.is_integer() : type == types::any) continue;
      if (!has_type(value, type) || value.is(placeholder)) fail_argument(*function, expr.args[index], value, type);
    }
    return function->apply(TermSpan(values.data(), function->arity), expr.span);
  }
  if (expr.kind == Expr::Kind::variable) {
    if (!context[expr]) fail_unset(expr);
    return context[expr];
  }
  if (expr.args.empty()) return expr.value;
  if (expr.kind == Expr::Kind::application) fail(expr.span, "there is no function " + quoted_name(expr.name));
  return rebuild(expr, context, interpret);
}

}  // namespace ravel::toolbus
