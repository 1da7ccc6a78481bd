#include "checker/symbolic/simple_facts.hpp"

#include <set>

#include "checker/symbolic/expressions.hpp"
#include "checker/symbolic/hull.hpp"

namespace ravel::symbolic {
namespace {

// Bounds are mostly the program's own constants.
std::set<std::int64_t> landmarks_of(const TransitionSystem& system) {
  Terms all;
  for (const Location& location : system.locations()) {
    for (const Transition& transition : location.transitions) {
      all.insert(all.end(), {Term::list(transition.conditions), Term::list(transition.hits)});
    }
  }
  std::set<std::int64_t> landmarks = {0};
  for (const Term part : subexpressions(all)) {
    if (!part.is_integer() || part.as_integer() > Hull::largest_value || part.as_integer() < -Hull::largest_value) {
      continue;
    }
    landmarks.insert({part.as_integer() - 1, part.as_integer(), part.as_integer() + 1});
  }
  return landmarks;
}

std::optional<std::int64_t> coordinate_of(const z3::expr& value) {
  if (value.is_bool()) return value.is_true() ? 1 : 0;
  std::int64_t number = 0;
  const bool fits = value.is_numeral_i64(number) && number <= Hull::largest_value && number >= -Hull::largest_value;
  return fits ? std::optional(number) : std::nullopt;
}

z3::expr as_number(const z3::expr& value) {
  return value.is_bool() ? z3::ite(value, value.ctx().int_val(1), value.ctx().int_val(0)) : value;
}

void add_axis_facts(const Hull::Axis& axis, const z3::expr& value, z3::expr_vector& facts) {
  z3::context& context = value.ctx();
  if (axis.stride == 0) {
    facts.push_back(value.is_bool() ? (axis.sample != 0 ? value : !value) : value == context.int_val(axis.sample));
    return;
  }
  if (value.is_bool()) return;
  if (axis.least) facts.push_back(value >= context.int_val(*axis.least));
  if (axis.most) facts.push_back(value <= context.int_val(*axis.most));
  if (axis.stride == 1) return;
  const std::int64_t remainder = (axis.sample % axis.stride + axis.stride) % axis.stride;
  facts.push_back(z3::mod(value, context.int_val(axis.stride)) == context.int_val(remainder));
}

z3::expr formula_of(const std::optional<Hull>& hull, const z3::expr_vector& values) {
  z3::context& context = values.ctx();
  if (!hull) return context.bool_val(false);
  z3::expr_vector facts(context);
  for (unsigned index = 0; index < values.size(); ++index) add_axis_facts(hull->axes[index], values[index], facts);
  for (const Hull::Equation& equation : hull->equations) {
    z3::expr_vector summands(context);
    for (unsigned index = 0; index < values.size(); ++index) {
      if (equation[index] != 0) summands.push_back(context.int_val(equation[index]) * as_number(values[index]));
    }
    if (summands.size() > 1) facts.push_back(z3::sum(summands) == context.int_val(-equation.back()));
  }
  return facts.empty() ? context.bool_val(true) : z3::mk_and(facts);
}

class FactFinder {
 public:
  FactFinder(Solver& solver, const TransitionSystem& system, Effort effort)
      : solver_(solver),
        system_(system),
        effort_(effort),
        spent_before_(solver.spent()),
        landmarks_(landmarks_of(system)),
        hulls_(system.locations().size()),
        linear_(solver, 0, Translation::Theory::linear),
        query_(solver.context(), z3::solver::simple()) {}

  std::optional<std::vector<z3::expr>> find() {
    if (!take_in(solver_.context().bool_val(true), 0, system_.initial_values())) return std::nullopt;
    while (!changed_.empty()) {
      const std::size_t from = changed_.extract(changed_.begin()).value();
      for (const Transition& transition : system_.locations()[from].transitions) {
        if (!transition.to) continue;
        const z3::expr premise = facts_at(from) && linear_.all_of(transition.conditions);
        if (!take_in(premise, *transition.to, transition.values)) return std::nullopt;
      }
    }
    std::vector<z3::expr> facts;
    for (std::size_t location = 0; location < hulls_.size(); ++location) facts.push_back(facts_at(location));
    return facts;
  }

 private:
  z3::expr_vector translated(TermSpan terms) {
    z3::expr_vector all(solver_.context());
    for (const Term term : terms) all.push_back(linear_(term));
    return all;
  }

  z3::expr facts_at(std::size_t location) {
    return formula_of(hulls_[location], translated(system_.locations()[location].unknowns));
  }

  // Widens the hull at `to` until it has all the values that the premise allows. False if the effort is spent.
  bool take_in(const z3::expr& premise, std::size_t to, TermSpan expressions) {
    const z3::expr_vector values = translated(expressions);
    while (solver_.spent() - spent_before_ < effort_) {
      query_.push();
      query_.add(premise && !formula_of(hulls_[to], values));
      const z3::check_result result = solver_.decide(query_, z3::expr_vector(solver_.context()), effort_);
      if (result == z3::sat) include(to, query_.get_model(), values);
      query_.pop();
      if (result != z3::sat) return result == z3::unsat;
    }
    return false;
  }

  void include(std::size_t location, const z3::model& model, const z3::expr_vector& values) {
    Hull::Point point;
    for (const z3::expr& value : values) point.push_back(coordinate_of(model.eval(value, true)));
    if (hulls_[location]) {
      hulls_[location]->include(point, landmarks_);
    } else {
      hulls_[location].emplace(point);
    }
    changed_.insert(location);
  }

  Solver& solver_;
  const TransitionSystem& system_;
  Effort effort_;
  std::uint64_t spent_before_;
  std::set<std::int64_t> landmarks_;
  std::vector<std::optional<Hull>> hulls_;  // by location; none while no state is known there
  std::set<std::size_t> changed_;
  Translation linear_;
  z3::solver query_;
};

}  // namespace

std::optional<std::vector<z3::expr>> find_simple_facts(Solver& solver, const TransitionSystem& system, Effort effort) {
  return FactFinder(solver, system, effort).find();
}

}  // namespace ravel::symbolic
