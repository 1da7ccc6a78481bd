#include "checker/symbolic/auto_domain.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <unordered_set>

#include "checker/symbolic/expressions.hpp"
#include "checker/symbolic/translation.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::symbolic {
namespace {

constexpr Effort domain_effort = 500'000;
// Far enough from the ends of 64 bits for the search by halves.
constexpr std::int64_t largest_magnitude = INT64_MAX / 2;

class DomainSolver {
 public:
  explicit DomainSolver(const std::vector<std::int64_t>& given)
      : domain(given.begin(), given.end()), formula_(solver_.context(), z3::solver::simple()), values_(solver_, 0) {}

  void take_both_sides(Term condition) {
    if (!seen_.insert(condition).second) return;
    satisfy(condition);
    satisfy(negated(condition));
  }

  std::set<std::int64_t> domain;

 private:
  // Each unknown in turn is given the best value that leaves the condition a solution.
  void satisfy(Term condition) {
    std::vector<z3::expr> unknowns;
    for (const Term part : subexpressions({&condition, 1})) {
      if (part.is(operators().unknown) && sort_of(part) == Sort::integer) unknowns.push_back(values_(part));
    }
    formula_.push();
    formula_.add(values_(condition));
    for (const z3::expr& unknown : unknowns) formula_.add(within(unknown, largest_magnitude));
    for (const z3::expr& unknown : unknowns) {
      if (allows(in_domain(unknown))) {
        formula_.add(in_domain(unknown));
      } else if (const std::optional<std::int64_t> value = nearest_to_zero(unknown)) {
        domain.insert(*value);
        formula_.add(unknown == solver_.context().int_val(*value));
      } else {
        break;
      }
    }
    formula_.pop();
  }

  std::optional<std::int64_t> nearest_to_zero(const z3::expr& unknown) {
    std::optional<std::int64_t> best = value_within(unknown, largest_magnitude);
    for (std::int64_t too_small = -1; best && too_small + 1 < std::abs(*best);) {
      const std::int64_t middle = too_small + (std::abs(*best) - too_small) / 2;
      if (const std::optional<std::int64_t> better = value_within(unknown, middle)) {
        best = better;
      } else {
        too_small = middle;
      }
    }
    return best && *best < 0 && allows(unknown == solver_.context().int_val(-*best)) ? -*best : best;
  }

  std::optional<std::int64_t> value_within(const z3::expr& unknown, std::int64_t magnitude) {
    if (!allows(within(unknown, magnitude))) return std::nullopt;
    return formula_.get_model().eval(unknown, true).get_numeral_int64();
  }

  bool allows(const z3::expr& constraint) {
    z3::expr_vector assumed(solver_.context());
    assumed.push_back(constraint);
    return solver_.decide(formula_, assumed, domain_effort) == z3::sat;
  }

  z3::expr within(const z3::expr& unknown, std::int64_t magnitude) {
    return unknown >= solver_.context().int_val(-magnitude) && unknown <= solver_.context().int_val(magnitude);
  }

  z3::expr in_domain(const z3::expr& unknown) {
    z3::expr_vector choices(solver_.context());
    for (const std::int64_t value : domain) choices.push_back(unknown == solver_.context().int_val(value));
    return z3::mk_or(choices);
  }

  Solver solver_;
  z3::solver formula_;
  Translation values_;
  std::unordered_set<Term> seen_;
};

}  // namespace

std::vector<std::int64_t> solve_domain(const OpenIntegers& model) {
  DomainSolver solver(model.integer_domain());
  try {
    // Whole conditions come first, since their solutions often serve their comparisons too.
    const std::vector<Term> conditions = model.integer_conditions();
    for (const Term condition : conditions) solver.take_both_sides(condition);
    for (const Term part : subexpressions(conditions)) {
      if (is_comparison(part)) solver.take_both_sides(part);
    }
  } catch (const z3::exception&) {
    check_resources();  // an interruption is no failure
    throw;
  }
  return {solver.domain.begin(), solver.domain.end()};
}

}  // namespace ravel::symbolic
