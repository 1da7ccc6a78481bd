// Z3, and the translation of symbolic expressions into its own.
#pragma once

#include <z3++.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <thread>
#include <unordered_map>
#include <vector>

#include "semantics/core/symbolic_terms.hpp"

namespace ravel::symbolic {

// In Z3's own units of work, so that a verdict does not depend on the speed of the machine.
using Effort = unsigned;

// A context that request_stop interrupts.
class Solver {
 public:
  Solver();

  z3::context& context() { return context_; }
  // Throws ResourceExhausted after a stop.
  z3::check_result decide(z3::solver& solver, const z3::expr_vector& assumed, Effort effort);
  // Says that queries may multiply or divide by unknowns from now on.
  void expect_products() { has_products_ = true; }
  // The effort of all decisions so far.
  std::uint64_t spent() const { return spent_; }
  // A name for an unknown that no other has.
  const std::string& name_for(Term unknown);
  // A script that asks whether these hold together.
  std::string script(const z3::expr_vector& assertions, std::string_view logic,
                     std::string_view command = "(check-sat)");

 private:
  z3::context context_;
  std::unordered_map<Term, std::string> names_;
  std::unordered_map<std::string, int> uses_;
  std::uint64_t spent_ = 0;
  bool has_products_ = false;
  std::jthread interrupter_;
};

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

// The distinct expressions within these, each after its parts.
std::vector<Term> subexpressions(TermSpan terms);

}  // namespace ravel::symbolic
