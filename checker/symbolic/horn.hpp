// Looks for an invariant with Z3's Horn-clause engine: a predicate for each location, and a clause for each transition.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "checker/symbolic/transition_system.hpp"

namespace ravel::symbolic {

class HornClauses {
 public:
  enum class Answer : std::uint8_t {
    proved,           // no run hits the target
    proved_by_facts,  // and the engine was not needed
    reachable,        // some run does
    undecided,        // more effort may help
    hopeless,         // it will not: the engine knows only linear arithmetic, and that is too little here
  };

  // The system must be complete.
  HornClauses(Solver& solver, const TransitionSystem& system, std::size_t target);

  // `facts` is a guess at an invariant to build on, by location. It may be empty.
  Answer solve(const std::vector<z3::expr>& facts, Effort effort);
  // After a proof: what holds at each location, over the unknowns of instant 0.
  const std::vector<z3::expr>& invariant() const { return invariant_; }
  std::string script();

 private:
  // premise and at `from` ⇒ at `to` with `values`. The first clause has no `from`, and that of a hit has no `to`.
  struct Clause {
    std::optional<std::size_t> from, to;
    z3::expr premise;
    z3::expr_vector values;
    z3::expr_vector constants;
  };

  void add_clause(std::optional<std::size_t> from, std::optional<std::size_t> to, TermSpan conditions, TermSpan values);
  z3::expr_vector quantified_clauses(const std::vector<z3::expr>& facts);
  bool is_inductive(Effort effort);

  Solver& solver_;
  const TransitionSystem& system_;
  std::vector<z3::func_decl> predicates_;
  std::vector<z3::expr_vector> parameters_;
  std::vector<Clause> clauses_;
  std::vector<z3::expr> invariant_;
  bool is_exact_ = true;
};

}  // namespace ravel::symbolic
