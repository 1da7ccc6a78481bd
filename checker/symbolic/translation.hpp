// Symbolic expressions as Z3's own.
#pragma once

#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "checker/symbolic/solver.hpp"

namespace ravel::symbolic {

// Translates the expressions of one instant: an unknown `x` becomes the constant `x@instant`.
class Translation {
 public:
  enum class Theory : std::uint8_t {
    exact,
    linear,  // a call, or a product or quotient of unknowns, may have any value
  };

  Translation(Solver& solver, std::size_t instant, Theory theory = Theory::exact)
      : solver_(&solver), instant_(instant), theory_(theory) {}

  z3::expr operator()(Term expression);
  z3::expr all_of(TermSpan conditions);

  // Each that has been made so far.
  const std::vector<z3::expr>& constants() const { return constants_; }
  bool is_exact() const { return is_exact_; }

 private:
  z3::expr translate(Term expression);
  z3::expr constant(Term unknown);
  z3::expr call(Term call);
  z3::expr operation(Term expression);
  z3::expr any_value(Term expression, Sort sort);
  z3::sort z3_sort(Sort sort) const;

  Solver* solver_;
  std::size_t instant_;
  Theory theory_;
  std::unordered_map<Term, z3::expr> known_;
  std::vector<z3::expr> constants_;
  bool is_exact_ = true;
};

}  // namespace ravel::symbolic
