// Z3, with a limit on the effort of each query.
#pragma once

#include <z3++.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <thread>
#include <unordered_map>

#include "semantics/core/terms/symbolic_terms.hpp"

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

}  // namespace ravel::symbolic
