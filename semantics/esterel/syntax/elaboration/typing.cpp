#include "semantics/esterel/syntax/elaboration/typing.hpp"

#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::esterel {
namespace {

using Written = syntax::Expression::Kind;

bool is_number(const syntax::Expression& expression) { return expression.kind <= Written::real; }

}  // namespace

const Type* Typing::type(const Name& name) const {
  const Type* const* found = names_.types.use(name);
  return found != nullptr ? *found : invalid();
}

Expression Typing::failed(Span where, std::string message) const {
  if (!message.empty()) diagnostics_.error(where, std::move(message));
  return {Expression::Kind::literal, invalid(), where};
}

void Typing::require(const Type* found, const Type* wanted, Span where, std::string_view role) const {
  if (fits(found, wanted)) return;
  const bool mixes_precisions = found->is_floating() && wanted->is_floating();
  diagnostics_.error(where, fmt::format("{} must have the type {}, but this has the type {}{}", role, wanted->name,
                                        found->name, mixes_precisions ? "; 1.5f is a float, and 1.5 a double" : ""));
}

Expression Typing::data(const syntax::Expression& expression, const Type* wanted, std::string_view role) {
  Expression result = data(expression);
  require(result.type, wanted, expression.where, role);
  return result;
}

Expression Typing::data(const syntax::Expression& expression) {
  check_resources();
  switch (expression.kind) {
    case Written::name:
      return named(expression.name);
    case Written::pre:
      return failed(expression.where, "pre(S) is tested by 'present'; the earlier value of S is pre(?S)");
    case Written::value:
    case Written::pre_value:
    case Written::trap_value:
      return signal_value(expression);
    case Written::call:
      return call(expression);
    case Written::unary:
      if (expression.operators.front() != Operator::minus || !is_number(expression.operands.front())) break;
      return literal(expression.operands.front(), true);
    case Written::chain:
      break;
    default:
      return literal(expression, false);
  }
  return operation(expression);
}

Expression Typing::literal(const syntax::Expression& expression, bool negative) const {
  const std::string& text = expression.name.text;
  const auto of = [&](Type::Base base, Term value) {
    return Expression{Expression::Kind::literal, program_.type(base), expression.where, value};
  };
  if (expression.kind == Written::string) return of(Type::Base::string, Term::string(text));
  if (expression.kind == Written::boolean) return of(Type::Base::boolean, Term::boolean(text == "true"));
  const Type::Base base = expression.kind == Written::integer  ? Type::Base::integer
                          : expression.kind == Written::single ? Type::Base::single
                                                               : Type::Base::real;
  const Term value = as_value_of(*program_.type(base), read_value(negative ? "-" + text : text));
  if (value) return of(base, value);
  return failed(expression.where,
                fmt::format("this number is out of the range of the type {}{}", program_.type(base)->name,
                            base == Type::Base::integer ? ", which has 32 bits" : ""));
}

Expression Typing::named(const Name& name) {
  if (const CellId* cell = names_.variables.find(name.text)) {
    accesses.push_back({*cell, false, name.where});
    return {Expression::Kind::variable, program_.cells[*cell].type, name.where, {}, *cell};
  }
  if (const Expression* constant = names_.constants.find(name.text)) {
    Expression result = *constant;
    result.where = name.where;
    return result;
  }
  if (names_.signals.find(name.text) != nullptr) {
    return failed(name.where,
                  fmt::format("'{0}' is a signal: test it with 'present', or read its value as ?{0}", name.text));
  }
  std::vector<std::string> known = names_.variables.all();
  for (std::string& constant : names_.constants.all()) known.push_back(std::move(constant));
  return failed(name.where, fmt::format("the variable or constant '{}' is not declared{}", name.text,
                                        did_you_mean(name.text, known)));
}

Expression Typing::signal_value(const syntax::Expression& expression) const {
  const bool of_trap = expression.kind == Written::trap_value;
  const SignalId* id = (of_trap ? names_.handled : names_.signals).use(expression.name);
  if (id == nullptr) return failed(expression.where);
  const Signal& signal = program_.signals[*id];
  if (signal.type == nullptr) {
    return failed(expression.where, fmt::format("'{}' is pure: it has no value", expression.name.text));
  }
  if (expression.kind != Written::pre_value) return {Expression::Kind::value, signal.type, expression.where, {}, *id};
  if (signal.role == Signal::Role::sensor) return failed(expression.where, "pre does not apply to a sensor");
  return {Expression::Kind::pre_value, signal.type, expression.where, {}, *id};
}

std::vector<Expression> Typing::arguments(const Name& callee, const std::vector<syntax::Expression>& given,
                                          const std::vector<const Type*>& wanted) {
  if (given.size() != wanted.size()) {
    diagnostics_.error(callee.where, fmt::format("'{}' takes {}, but is given {}", callee.text,
                                                 counted(wanted.size(), "value"), given.size()));
  }
  std::vector<Expression> result;
  for (std::size_t index = 0; index < given.size(); ++index) {
    result.push_back(data(given[index], index < wanted.size() ? wanted[index] : invalid(),
                          fmt::format("argument {} of '{}'", index + 1, callee.text)));
  }
  return result;
}

Expression Typing::call(const syntax::Expression& expression) {
  const Routine* routine = names_.functions.use(expression.name);
  if (routine == nullptr) {
    for (const syntax::Expression& operand : expression.operands) data(operand);
    return failed(expression.where);
  }
  Expression result{Expression::Kind::call, routine->result, expression.where, routine->function.name};
  result.operands = arguments(expression.name, expression.operands, routine->parameters);
  if (const auto op = routine->function.op) {
    result.kind = is_unary(*op) ? Expression::Kind::unary : Expression::Kind::chain;
    result.operators = {*op};
  }
  return result;
}

const Type* Typing::result_type(Operator op, const Type* left, const Type* right) const {
  const Type* boolean = program_.type(Type::Base::boolean);
  if (left == invalid() || right == invalid()) return is_comparison(op) ? boolean : invalid();
  if (left != right) return nullptr;
  switch (op) {
    case Operator::equal:
    case Operator::unequal:
      return boolean;
    case Operator::conjunction:
    case Operator::disjunction:
    case Operator::negation:
      return left == boolean ? left : nullptr;
    case Operator::modulo:
      return left->base == Type::Base::integer ? left : nullptr;
    default:
      return !left->is_numeric() ? nullptr : is_comparison(op) ? boolean : left;
  }
}

Expression Typing::operation(const syntax::Expression& expression) {
  const bool unary = expression.kind == Written::unary;
  Expression result{.kind = unary ? Expression::Kind::unary : Expression::Kind::chain,
                    .where = expression.where,
                    .operators = expression.operators};
  for (const syntax::Expression& operand : expression.operands) result.operands.push_back(data(operand));
  result.type = result.operands.front().type;
  for (std::size_t index = 0; index < result.operators.size(); ++index) {
    const Operator op = result.operators[index];
    const Type* left = result.type;
    const Type* right = result.operands[unary ? 0 : index + 1].type;
    result.type = result_type(op, left, right);
    if (result.type != nullptr) continue;
    const std::string types = unary ? "the type " + left->name : "the types " + left->name + " and " + right->name;
    return failed(expression.where, fmt::format("'{}' does not apply to {}", spelling(op), types));
  }
  return result;
}

Expression Typing::test(const syntax::Expression& expression, const NameTable<SignalId>& table) const {
  check_resources();
  Expression result{.where = expression.where, .operators = expression.operators};
  if (expression.kind == Written::name || expression.kind == Written::pre) {
    const SignalId* id = table.use(expression.name);
    if (id == nullptr) return failed(expression.where);
    if (program_.signals[*id].role == Signal::Role::sensor) {
      return failed(expression.where, fmt::format("the sensor '{0}' is neither present nor absent; its value is ?{0}",
                                                  expression.name.text));
    }
    result.kind = expression.kind == Written::pre ? Expression::Kind::pre : Expression::Kind::presence;
    result.subject = *id;
    return result;
  }
  const Operator op = expression.operators.empty() ? Operator::minus : expression.operators.front();
  if (op != Operator::conjunction && op != Operator::disjunction && op != Operator::negation) {
    return failed(expression.where, "expected signals with 'and', 'or', 'not' and 'pre'; data is tested by 'if'");
  }
  result.kind = op == Operator::negation ? Expression::Kind::unary : Expression::Kind::chain;
  for (const syntax::Expression& operand : expression.operands) result.operands.push_back(test(operand, table));
  return result;
}

CellId Typing::target(const Name& name) {
  if (names_.variables.find(name.text) == nullptr && names_.constants.find(name.text) != nullptr) {
    diagnostics_.error(name.where, fmt::format("the constant '{}' cannot be changed", name.text));
    return no_cell;
  }
  const CellId* cell = names_.variables.use(name);
  if (cell == nullptr) return no_cell;
  accesses.push_back({*cell, true, name.where});
  return *cell;
}

Function Typing::function(const syntax::Callee& callee, const Routine& wanted) const {
  const std::vector<const Type*>& parameters = wanted.parameters;
  Function result{.op = callee.op};
  bool suits = true;
  if (callee.op) {
    if (callee.op == Operator::subtract && parameters.size() == 1) result.op = Operator::minus;
    suits = parameters.size() == (is_unary(*result.op) ? 1U : 2U) &&
            fits(result_type(*result.op, parameters.front(), parameters.back()), wanted.result);
  } else if (const Routine* found = names_.functions.use(callee.name)) {
    result = found->function;
    suits = found->has_signature_of(wanted) || wanted.result == invalid();
  }
  if (suits) return result;
  std::string from;
  for (const Type* parameter : parameters) from += (from.empty() ? "" : ", ") + parameter->name;
  diagnostics_.error(callee.name.where, fmt::format("'{}' is not a function from ({}) to {}", callee.name.text, from,
                                                    wanted.result->name));
  return result;
}

}  // namespace ravel::esterel
