#include "checker/symbolic/horn.hpp"

#include <fmt/core.h>

#include "semantics/core/terms/resources.hpp"

namespace ravel::symbolic {

HornClauses::HornClauses(Solver& solver, const TransitionSystem& system, std::size_t target)
    : solver_(solver), system_(system) {
  z3::context& context = solver.context();
  Translation held(solver, 0);
  for (const Location& location : system.locations()) {
    z3::expr_vector& parameters = parameters_.emplace_back(context);
    z3::sort_vector sorts(context);
    for (const Term unknown : location.unknowns) {
      parameters.push_back(held(unknown));
      sorts.push_back(parameters.back().get_sort());
    }
    const std::string name = fmt::format("state.{}", predicates_.size());
    predicates_.push_back(context.function(name.c_str(), sorts, context.bool_sort()));
  }
  add_clause({}, 0, {}, system.initial_values());
  for (const Location& location : system.locations()) {
    for (const Transition& transition : location.transitions) {
      if (transition.to) add_clause(transition.from, transition.to, transition.conditions, transition.values);
      if (transition.hits[target] == Term::boolean(false)) continue;
      Terms conditions(transition.conditions);
      conditions.push_back(transition.hits[target]);
      add_clause(transition.from, {}, conditions, {});
    }
  }
}

void HornClauses::add_clause(std::optional<std::size_t> from, std::optional<std::size_t> to, TermSpan conditions,
                             TermSpan values) {
  check_resources();
  Translation linear(solver_, 0, Translation::Theory::linear);
  Clause clause{from, to, linear.all_of(conditions), z3::expr_vector(solver_.context()),
                z3::expr_vector(solver_.context())};
  for (const Term value : values) clause.values.push_back(linear(value));
  if (from) {
    for (const Term unknown : system_.locations()[*from].unknowns) linear(unknown);
  }
  for (const z3::expr& constant : linear.constants()) clause.constants.push_back(constant);
  is_exact_ = is_exact_ && linear.is_exact();
  clauses_.push_back(clause);
}

z3::expr_vector HornClauses::quantified_clauses(const std::vector<z3::expr>& facts) {
  z3::expr_vector all(solver_.context());
  for (const auto& [from, to, premise, values, constants] : clauses_) {
    z3::expr body = from ? predicates_[*from](parameters_[*from]) && premise : premise;
    if (from && !facts.empty()) body = body && facts[*from];
    const z3::expr rule = z3::implies(body, to ? predicates_[*to](values) : solver_.context().bool_val(false));
    all.push_back(constants.empty() ? rule : z3::forall(constants, rule));
  }
  return all;
}

HornClauses::Answer HornClauses::solve(const std::vector<z3::expr>& facts, Effort effort) {
  invariant_ = facts;
  if (!facts.empty() && is_inductive(effort)) return Answer::proved_by_facts;
  z3::context& context = solver_.context();
  z3::solver engine(context, "HORN");
  // A predicate that these transformations remove would come back with quantifiers.
  z3::params options(context);
  options.set("engine", context.str_symbol("spacer"));
  for (const char* transformation : {"xform.inline_eager", "xform.inline_linear", "xform.slice"}) {
    options.set(transformation, false);
  }
  engine.set(options);
  for (const z3::expr& clause : quantified_clauses(facts)) engine.add(clause);
  const z3::check_result result = solver_.decide(engine, z3::expr_vector(context), effort);
  if (result == z3::unknown) return Answer::undecided;
  if (result == z3::unsat) return is_exact_ ? Answer::reachable : Answer::hopeless;

  const z3::model model = engine.get_model();
  invariant_.clear();
  for (std::size_t location = 0; location < predicates_.size(); ++location) {
    const z3::func_decl& predicate = predicates_[location];
    invariant_.push_back(model.has_interp(predicate) ? model.eval(predicate(parameters_[location]))
                                                     : context.bool_val(true));
    if (!facts.empty()) invariant_.back() = facts[location] && invariant_.back();
  }
  return is_inductive(effort) ? Answer::proved : Answer::undecided;
}

// The engine is not taken at its word: the plain solver checks each clause with the invariant in its place.
bool HornClauses::is_inductive(Effort effort) {
  z3::solver checker(solver_.context(), z3::solver::simple());
  for (const Clause& clause : clauses_) {
    checker.push();
    checker.add(clause.premise);
    if (clause.from) checker.add(invariant_[*clause.from]);
    if (clause.to) checker.add(!invariant_[*clause.to].substitute(parameters_[*clause.to], clause.values));
    if (solver_.decide(checker, z3::expr_vector(solver_.context()), effort) != z3::unsat) return false;
    checker.pop();
  }
  return true;
}

// With the options of `solve`. Under its defaults Z3 may not answer.
std::string HornClauses::script() {
  return solver_.script(
      quantified_clauses({}), "HORN",
      "(check-sat-using (using-params horn :xform.inline_eager false :xform.inline_linear false :xform.slice false))");
}

}  // namespace ravel::symbolic
