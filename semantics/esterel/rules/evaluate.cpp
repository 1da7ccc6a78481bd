#include "semantics/esterel/rules/evaluate.hpp"

#include <fmt/format.h>

#include "semantics/core/terms/resources.hpp"

namespace ravel::esterel {
namespace {

// The condition under which an operation on 32-bit integers has no 32-bit result. No term if it always has one.
Term overflow_condition(Operator op, Term left, Term right, Term result) {
  const symbolic::Operators& is = symbolic::operators();
  if (!is_symbolic(result))
    return !result.is_integer() || fits_integer(result.as_integer()) ? Term() : Term::boolean(true);
  if (is_comparison(op) || op == Operator::modulo) return {};
  const Term least = Term::integer(INT32_MIN);
  if (op != Operator::divide) return is.either(is.less(result, least), is.greater(result, Term::integer(INT32_MAX)));
  if (!is_symbolic(right) && right != Term::integer(-1)) return {};
  return is.both(is.equal(left, least), is.equal(right, Term::integer(-1)));
}

// `value` if `value test 0` holds, and else `otherwise`.
Term if_against_zero(Operator test, Term value, std::int64_t otherwise) {
  const Term zero = Term::integer(0);
  const Term other = Term::integer(otherwise);
  if (is_symbolic(value)) return symbolic::operators().choice(formulate(test, value, zero), value, other);
  return compute(test, Type::Base::integer, value, zero) == Term::boolean(true) ? value : other;
}

}  // namespace

Term Evaluation::value(const Expression& expression) {
  switch (expression.kind) {
    case Expression::Kind::literal:
      return expression.term;
    case Expression::Kind::variable:
      return stored(expression, expression.subject);
    case Expression::Kind::constant:
      if (const Term held = operands_.cell(expression.subject)) return held;
      return operands_.answer(constant_question(program_, expression.subject));
    case Expression::Kind::call:
      return call(expression);
    case Expression::Kind::chain:
      return chain(expression);
    case Expression::Kind::unary: {
      const Term operand = value(expression.operands.front());
      return operand ? apply(expression.operators.front(), expression.type, operand, {}, expression.where) : operand;
    }
    default:
      return signal_value(expression);
  }
}

Term Evaluation::stored(const Expression& read, CellId cell) {
  if (const Term held = operands_.cell(cell)) [[likely]]
    return held;
  const Cell& unset = program_.cells[cell];
  const Term found = operands_.answer(
      {Question::Kind::unset, false, cell, Symbol("unset")(unset.unique_name), unset.type, read.where});
  if (found) incidents.unset_reads.push_back({&read, cell, found});
  return found;
}

Term Evaluation::signal_value(const Expression& expression) {
  if (expression.kind == Expression::Kind::value) {
    const std::optional<Term> current = operands_.current(expression.subject, expression.where);
    if (!current || *current) return current.value_or(Term());
  }
  return stored(expression, program_.signals[expression.subject].held);
}

Term Evaluation::call(const Expression& expression) {
  Terms arguments;
  for (const Expression& operand : expression.operands) {
    arguments.push_back(value(operand));
    if (!arguments.back()) return {};
  }
  return host(Term::apply(Symbol(expression.term), arguments), expression.type, !arguments.empty(), expression.where);
}

Term Evaluation::chain(const Expression& expression) {
  check_resources();
  Term result = value(expression.operands.front());
  for (std::size_t index = 0; result && index < expression.operators.size(); ++index) {
    const Operator op = expression.operators[index];
    const Expression& right = expression.operands[index + 1];
    if (op == Operator::conjunction || op == Operator::disjunction) {
      result = connective(op, result, right);
      continue;
    }
    const Term operand = value(right);
    result = operand ? apply(op, right.type, result, operand, expression.where) : operand;
  }
  return result;
}

// As in C, the right side counts only if the left one leaves the result open.
Term Evaluation::connective(Operator op, Term left, const Expression& right) {
  if (is_symbolic(left) && operands_.defers_questions()) {
    // Where the right side is harmless, one expression does for both paths.
    Evaluation ahead(semantics_, operands_);
    if (const Term harmless = ahead.value(right); harmless && ahead.incidents.unset_reads.empty()) {
      const Term is_reached = op == Operator::conjunction ? left : formulate(Operator::negation, left);
      for (const auto& [condition, where] : ahead.incidents.overflows) {
        incidents.overflows.push_back({formulate(Operator::conjunction, is_reached, condition), where});
      }
      return formulate(op, left, harmless);
    }
  }
  const std::optional<bool> known = truth(left);
  if (!known) return {};
  return *known == (op == Operator::conjunction) ? value(right) : Term::boolean(*known);
}

Term Evaluation::apply(Operator op, const Type* type, Term left, Term right, Span where) {
  const bool is_integer = type->base == Type::Base::integer;
  if (op == Operator::divide || op == Operator::modulo) {
    const Term zero = is_integer ? Term::integer(0) : Term::real(0);
    const std::optional<bool> by_zero = truth(apply(Operator::equal, type, right, zero, where));
    if (!by_zero) return {};
    if (*by_zero) return fail(where, "division by zero");
  }
  if (is_integer && !semantics_.bounded) return apply_unbounded(op, left, right, where);
  if (is_symbolic(left) || is_symbolic(right)) return formulate(op, left, right);
  const Term result = compute(op, type->base, left, right);
  if (result && (!result.is_integer() || fits_integer(result.as_integer()))) return result;
  const std::string operation = right ? fmt::format("{} {} {}", to_text(left), spelling(op), to_text(right))
                                      : fmt::format("-({})", to_text(left));
  return fail(where, fmt::format("overflow: {} does not fit the type {}", operation, type->name));
}

Term Evaluation::apply_unbounded(Operator op, Term left, Term right, Span where) {
  Term result = is_symbolic(left) || is_symbolic(right) ? Term() : compute(op, Type::Base::integer, left, right);
  if (!result) result = formulate(op, left, right);
  if (const Term condition = overflow_condition(op, left, right, result)) {
    incidents.overflows.push_back({condition, where});
  }
  return result;
}

std::optional<bool> Evaluation::truth(Term condition) {
  if (condition && is_symbolic(condition)) {
    condition = operands_.answer({.kind = Question::Kind::condition, .term = condition});
  }
  return condition ? std::optional(condition == Term::boolean(true)) : std::nullopt;
}

Combined Evaluation::combined(const Statement& emit, Combined earlier, Term later) {
  const Signal& signal = program_.signals[emit.signal];
  const auto& [name, op] = *signal.combine;
  if (!op) return {host(Symbol(name)(earlier.value, later), signal.type, true, emit.where)};
  const Term result = apply(*op, signal.type, earlier.value, later, emit.where);
  if (!result || signal.peak == no_cell) return {result};
  const Term peak = peak_after(emit, earlier, later);
  return peak ? Combined{result, peak} : Combined();
}

Term Evaluation::peak_after(const Statement& emit, Combined earlier, Term later) {
  const Signal& signal = program_.signals[emit.signal];
  const Operator op = *signal.combine->op;
  const bool is_sum = op == Operator::add;
  const auto share = [&](Term part) {
    return is_sum ? if_against_zero(Operator::greater, part, 0) : if_against_zero(Operator::unequal, part, 1);
  };
  if (is_sum && earlier.peak) {
    const Term losses = apply(Operator::subtract, signal.type, earlier.value, earlier.peak, emit.where);
    if (!losses || !apply(op, signal.type, losses, if_against_zero(Operator::less, later, 0), emit.where)) return {};
  }
  if (earlier.peak) return apply(op, signal.type, earlier.peak, share(later), emit.where);
  // Two values have one result in either order, and that has been checked.
  Evaluation again(semantics_, operands_);
  return again.apply(op, signal.type, share(earlier.value), share(later), emit.where);
}

// A procedure may be there to give a variable its first value, so one that is unset is simply no argument.
std::optional<Terms> Evaluation::results(const Statement& call) {
  Terms arguments;
  for (const CellId cell : call.cells) {
    if (const Term held = operands_.cell(cell)) arguments.push_back(held);
  }
  for (const Expression& expression : call.values) {
    arguments.push_back(value(expression));
    if (!arguments.back()) return std::nullopt;
  }
  Terms all;
  for (std::size_t index = 0; index < call.cells.size(); ++index) {
    const Term asked = Term::apply(Symbol(call.questions[index]), arguments);
    all.push_back(host(asked, program_.cells[call.cells[index]].type, false, call.where));
    if (!all.back()) return std::nullopt;
  }
  return all;
}

Term Evaluation::counted_down(CellId counter) {
  const Term count = operands_.cell(counter);
  const Term one = Term::integer(1);
  if (!is_symbolic(count)) return Term::integer(std::max<std::int64_t>(count.as_integer() - 1, 0));
  const std::optional<bool> is_last = truth(formulate(Operator::at_most, count, one));
  if (!is_last) return {};
  return *is_last ? Term::integer(0) : formulate(Operator::subtract, count, one);
}

Term Evaluation::host(Term call, const Type* type, bool repeatable, Span where) {
  return operands_.answer({Question::Kind::host, repeatable, 0, call, type, where});
}

Term Evaluation::fail(Span where, std::string message) {
  error = std::move(message);
  error_at = where;
  return {};
}

}  // namespace ravel::esterel
