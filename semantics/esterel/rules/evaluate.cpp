#include "semantics/esterel/rules/evaluate.hpp"

#include <fmt/format.h>

#include "semantics/core/terms/resources.hpp"

namespace ravel::esterel {

Term Evaluation::value(const Expression& expression) {
  switch (expression.kind) {
    case Expression::Kind::literal:
      return expression.term;
    case Expression::Kind::variable:
      if (const Term held = memory_.cells[expression.subject]) return held;
      return fail(expression.where,
                  fmt::format("the variable '{}' is read before it is set", program_.cells[expression.subject].name));
    case Expression::Kind::constant:
      if (const Term held = memory_.cells[expression.subject]) return held;
      question = constant_question(program_, expression.subject);
      return {};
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

bool Evaluation::received(SignalId id, Span where) {
  const Signal& signal = program_.signals[id];
  if (!memory_.has(id, status::decided)) {
    question = {.kind = Question::Kind::presence, .subject = id};
    return false;
  }
  if (!memory_.has(id, status::given) || signal.type == nullptr || memory_.cells[signal.emitted]) return true;
  question = {Question::Kind::value, false, id, {}, signal.type, where};
  return false;
}

Term Evaluation::signal_value(const Expression& expression) {
  const Signal& signal = program_.signals[expression.subject];
  const bool is_current = expression.kind == Expression::Kind::value;
  if (is_current && !received(expression.subject, expression.where)) return {};
  if (is_current && memory_.has(expression.subject, status::present)) return memory_.cells[signal.emitted];
  if (const Term held = memory_.cells[signal.held]) return held;
  return fail(expression.where,
              fmt::format("the {}value of '{}' is read before it has one", is_current ? "" : "previous ", signal.name));
}

Term Evaluation::call(const Expression& expression) {
  Terms arguments;
  for (const Expression& operand : expression.operands) {
    arguments.push_back(value(operand));
    if (!arguments.back()) return {};
  }
  // A function of nothing is there to give another result each time, as a clock or a random number does.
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
  if (is_symbolic(left)) {
    // Where the right side is harmless, one expression does for both paths.
    if (const Term harmless = Evaluation(program_, memory_, bounded_).value(right))
      return formulate(op, left, harmless);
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
  if (is_symbolic(left) || is_symbolic(right)) return formulate(op, left, right);
  const Term result = compute(op, type->base, left, right);
  if (is_integer && !bounded_) return result ? result : formulate(op, left, right);
  if (result && (!result.is_integer() || fits_integer(result.as_integer()))) return result;
  const std::string operation = right ? fmt::format("{} {} {}", to_text(left), spelling(op), to_text(right))
                                      : fmt::format("-({})", to_text(left));
  return fail(where, fmt::format("overflow: {} does not fit the type {}", operation, type->name));
}

std::optional<bool> Evaluation::truth(Term condition) {
  if (condition && is_symbolic(condition))
    condition = answer_to({.kind = Question::Kind::condition, .term = condition});
  return condition ? std::optional(condition == Term::boolean(true)) : std::nullopt;
}

Term Evaluation::host(Term call, const Type* type, bool repeatable, Span where) {
  return answer_to({Question::Kind::host, repeatable, 0, call, type, where});
}

Term Evaluation::answer_to(const Question& asked) {
  for (const Answer& answer : memory_.answers) {
    if (answer.term == asked.term && answer.kind == asked.kind) return answer.value;
  }
  question = asked;
  return {};
}

Term Evaluation::fail(Span where, std::string message) {
  error = std::move(message);
  error_at = where;
  return {};
}

}  // namespace ravel::esterel
