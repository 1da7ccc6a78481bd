#include "checker/symbolic/translation.hpp"

#include <fmt/core.h>

#include "checker/symbolic/expressions.hpp"
#include "semantics/core/model/readings.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/diagnostics.hpp"

namespace ravel::symbolic {
namespace {

// SMT-LIB rounds so that the remainder is never negative. That agrees with C where the dividend is not.
z3::expr truncated_quotient(const z3::expr& left, const z3::expr& right) {
  return z3::ite(left >= 0, left / right, -(-left / right));
}

z3::expr truncated_remainder(const z3::expr& left, const z3::expr& right) {
  return z3::ite(left >= 0, z3::mod(left, right), -z3::mod(-left, right));
}

}  // namespace

z3::expr Translation::operator()(Term expression) {
  if (const auto found = known_.find(expression); found != known_.end()) return found->second;
  check_resources();
  return known_.emplace(expression, translate(expression)).first->second;
}

z3::expr Translation::all_of(TermSpan conditions) {
  z3::expr_vector all(solver_->context());
  for (const Term condition : conditions) all.push_back((*this)(condition));
  if (all.empty()) return solver_->context().bool_val(true);
  return all.size() == 1 ? all[0] : z3::mk_and(all);
}

z3::expr Translation::translate(Term expression) {
  z3::context& context = solver_->context();
  if (expression.is_integer()) return context.int_val(expression.as_integer());
  if (is_big_integer(expression)) return context.int_val(to_text(expression).c_str());
  if (expression.is_boolean()) return context.bool_val(expression == Term::boolean(true));
  if (expression.is(operators().unknown)) return constant(expression);
  if (expression.is(operators().call)) return call(expression);
  if (sort_of_expression(expression)) return operation(expression);
  throw InputError({}, fmt::format("--symbolic covers integers and booleans, but {} is neither", to_text(expression)));
}

z3::expr Translation::constant(Term unknown) {
  const std::string name = fmt::format("{}@{}", solver_->name_for(unknown), instant_);
  return constants_.emplace_back(solver_->context().constant(name.c_str(), z3_sort(sort_of(unknown))));
}

// An argument that is no expression, such as a string, is part of the function's name. So is the instant, since
// the host may answer otherwise in the next.
z3::expr Translation::call(Term call) {
  if (theory_ == Theory::linear) return any_value(call, sort_of(call));
  z3::expr_vector arguments(solver_->context());
  z3::sort_vector domain(solver_->context());
  Terms fixed;
  for (const Term argument : name_of(call).args()) {
    fixed.push_back(sort_of_expression(argument) ? Term() : argument);
    if (fixed.back()) continue;
    arguments.push_back((*this)(argument));
    domain.push_back(arguments.back().get_sort());
  }
  const Term function = unknown(sort_of(call), Symbol("function")(name_of(call).with_args(fixed)));
  const std::string name = fmt::format("host.{}@{}", solver_->name_for(function), instant_);
  return solver_->context().function(name.c_str(), domain, z3_sort(sort_of(call)))(arguments);
}

z3::expr Translation::operation(Term expression) {
  const Operators& op = operators();
  const Symbol head = expression.head();
  const z3::expr left = (*this)(expression[0]);
  if (head == op.negation) return !left;
  const z3::expr right = (*this)(expression[1]);
  if (head == op.choice) return z3::ite(left, right, (*this)(expression[2]));
  if (head == op.both) return left && right;
  if (head == op.either) return left || right;
  if (head == op.equal) return left == right;
  if (head == op.unequal) return !(left == right);
  if (head == op.less) return left < right;
  if (head == op.at_most) return left <= right;
  if (head == op.greater) return left > right;
  if (head == op.at_least) return left >= right;
  if (head == op.add) return left + right;
  if (head == op.subtract) return left - right;
  const bool is_linear = expression[1].is_integer() || (head == op.multiply && expression[0].is_integer());
  if (theory_ == Theory::linear && !is_linear) return any_value(expression, Sort::integer);
  if (!is_linear) solver_->expect_products();
  if (head == op.multiply) return left * right;
  return head == op.divide ? truncated_quotient(left, right) : truncated_remainder(left, right);
}

z3::expr Translation::any_value(Term expression, Sort sort) {
  is_exact_ = false;
  return constant(unknown(sort, Symbol("any")(Term::list({expression}))));
}

z3::sort Translation::z3_sort(Sort sort) const {
  return sort == Sort::integer ? solver_->context().int_sort() : solver_->context().bool_sort();
}

}  // namespace ravel::symbolic
