#include "checker/symbolic/solver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <unordered_set>

#include "checker/symbolic/expressions.hpp"
#include "semantics/core/diagnostics.hpp"
#include "semantics/core/resources.hpp"

namespace ravel::symbolic {
namespace {

// Z3 hardly counts its work on products of unknowns, so a generous limit of time stands behind that of effort.
constexpr unsigned least_milliseconds = 2000;
constexpr unsigned effort_per_millisecond = 500;

// It counts for the whole context.
std::uint64_t effort_counter(const z3::solver& solver) {
  const z3::stats statistics = solver.statistics();
  for (unsigned index = 0; index < statistics.size(); ++index) {
    if (statistics.key(index) != "rlimit count") continue;
    return statistics.is_uint(index) ? statistics.uint_value(index)
                                     : static_cast<std::uint64_t>(statistics.double_value(index));
  }
  return 0;
}

// A stop may be requested by a signal handler, which can wake no thread.
void interrupt_on_stop(const std::stop_token& ending, z3::context& context) {
  std::mutex mutex;
  std::condition_variable_any never;
  std::unique_lock lock(mutex);
  while (!never.wait_for(lock, ending, std::chrono::milliseconds(10), [&] { return ending.stop_requested(); })) {
    if (stop_reason() != nullptr) context.interrupt();
  }
}

// SMT-LIB rounds so that the remainder is never negative. That agrees with C where the dividend is not.
z3::expr truncated_quotient(const z3::expr& left, const z3::expr& right) {
  return z3::ite(left >= 0, left / right, -(-left / right));
}

z3::expr truncated_remainder(const z3::expr& left, const z3::expr& right) {
  return z3::ite(left >= 0, z3::mod(left, right), -z3::mod(-left, right));
}

void gather_subexpressions(Term term, std::unordered_set<Term>& seen, std::vector<Term>& found) {
  if (!seen.insert(term).second) return;
  check_resources();
  if (!term.is(operators().unknown)) {
    for (const Term part : (term.is(operators().call) ? name_of(term) : term).args()) {
      gather_subexpressions(part, seen, found);
    }
  }
  if (sort_of_expression(term)) found.push_back(term);
}

}  // namespace

Solver::Solver() : interrupter_([this](const std::stop_token& ending) { interrupt_on_stop(ending, context_); }) {}

z3::check_result Solver::decide(z3::solver& solver, const z3::expr_vector& assumed, Effort effort) {
  check_resources();
  z3::params limits(context_);
  limits.set("rlimit", effort);
  if (has_products_) limits.set("timeout", least_milliseconds + effort / effort_per_millisecond);
  limits.set("ctrl_c", false);  // or Z3 would take the signal for itself
  solver.set(limits);
  z3::check_result result = z3::unknown;
  try {
    result = solver.check(assumed);
  } catch (const z3::exception&) {
    // Some of Z3's engines end in this way when their effort is spent.
  }
  check_resources();
  spent_ = std::max(spent_ + 1, effort_counter(solver));
  return result;
}

const std::string& Solver::name_for(Term unknown) {
  const auto [entry, is_new] = names_.try_emplace(unknown);
  if (!is_new) return entry->second;
  // The whole of a name may be too long to print, and its innermost head is the part that the user wrote.
  Term name = name_of(unknown);
  if (name.size() == 1 && name[0].is_application()) name = name[0];
  const std::string word = name.is_application() ? std::string(name.head().name()) : to_text(name);
  const int use = ++uses_[word];
  return entry->second = use == 1 ? word : fmt::format("{}~{}", word, use);
}

std::string Solver::script(const z3::expr_vector& assertions, std::string_view logic, std::string_view command) {
  z3::solver holder(context_, z3::solver::simple());
  for (const z3::expr& assertion : assertions) holder.add(assertion);
  return fmt::format("(set-logic {})\n{}{}\n", logic, Z3_solver_to_string(context_, holder), command);
}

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

// An argument that is no expression, such as a string, is part of the function's name.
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
  const std::string name = "host." + solver_->name_for(function);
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

std::vector<Term> subexpressions(TermSpan terms) {
  std::unordered_set<Term> seen;
  std::vector<Term> found;
  for (const Term term : terms) gather_subexpressions(term, seen, found);
  return found;
}

}  // namespace ravel::symbolic
