#include "checker/symbolic/unrolling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "checker/symbolic/expressions.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::symbolic {
namespace {

z3::expr any_of(const z3::expr_vector& alternatives) {
  if (alternatives.empty()) return alternatives.ctx().bool_val(false);
  return alternatives.size() == 1 ? alternatives[0] : z3::mk_or(alternatives);
}

Term with_values(Term term, const z3::model& model, Translation& values) {
  if (is_open(term)) {
    const z3::expr value = model.eval(values(term), true);
    if (value.is_bool()) return Term::boolean(value.is_true());
    std::int64_t number = 0;
    return Term::integer(value.is_numeral_i64(number) ? number : 0);  // one that is larger lies behind an overflow
  }
  if (term.size() == 0) return term;
  Terms parts;
  for (const Term part : term.args()) parts.push_back(with_values(part, model, values));
  return term.with_args(parts);
}

}  // namespace

Unrolling::Unrolling(Solver& solver, const TransitionSystem& system, Start start)
    : solver_(solver), system_(system), formula_(solver.context(), z3::solver::simple()) {
  Layer& first = layers_.emplace_back(Layer{Translation(solver, 1)});
  const std::size_t count = start == Start::initial ? 1 : system.locations().size();
  for (std::size_t location = 0; location < count; ++location) {
    first.at.emplace(location, solver.context().bool_val(true));
  }
  if (start == Start::anywhere) return;
  const std::vector<Term>& unknowns = system.locations().front().unknowns;
  for (std::size_t index = 0; index < unknowns.size(); ++index) {
    add_rule(first.values(unknowns[index]) == first.values(system.initial_values()[index]));
  }
}

void Unrolling::unroll(std::size_t instants) {
  while (layers_.size() <= instants) add_instant();
}

void Unrolling::add_instant() {
  const std::size_t instant = layers_.size();
  Layer& before = layers_.back();
  Layer& after = layers_.emplace_back(Layer{Translation(solver_, instant + 1)});
  std::map<std::size_t, z3::expr_vector> arrivals;
  for (const auto& [location, is_here] : before.at) {
    for (const Transition& transition : system_.locations()[location].transitions) {
      check_resources();
      const z3::expr taken = flag(fmt::format("path.{}@{}", before.choices.size(), instant));
      before.choices.push_back({&transition, taken});
      add_rule(z3::implies(taken, is_here && effect_of(transition, before, after)));
      if (transition.to) arrivals.try_emplace(*transition.to, solver_.context()).first->second.push_back(taken);
    }
  }
  for (const auto& [location, ways] : arrivals) {
    const z3::expr is_here = flag(fmt::format("state.{}@{}", location, instant + 1));
    add_rule(z3::implies(is_here, any_of(ways)));
    after.at.emplace(location, is_here);
  }
  before.rules_end = rules_.size();
}

z3::expr Unrolling::effect_of(const Transition& transition, Layer& before, Layer& after) const {
  z3::expr effect = before.values.all_of(transition.conditions);
  for (std::size_t index = 0; index < transition.values.size(); ++index) {
    const Term unknown = system_.locations()[*transition.to].unknowns[index];
    effect = effect && after.values(unknown) == before.values(transition.values[index]);
  }
  return effect;
}

z3::expr Unrolling::hit_formula(std::size_t target, Layer& layer) {
  z3::expr_vector ways(solver_.context());
  for (const auto& [transition, taken] : layer.choices) {
    if (transition->hits[target] != Term::boolean(false)) {
      ways.push_back(taken && layer.values(transition->hits[target]));
    }
  }
  return any_of(ways);
}

// As a flag, which the solver can assume.
z3::expr Unrolling::hit(std::size_t target, std::size_t instant) {
  unroll(instant);
  Layer& layer = layers_[instant - 1];
  if (const auto known = layer.hit.find(target); known != layer.hit.end()) return known->second;
  const z3::expr is_hit = flag(fmt::format("hit.{}@{}", target, instant));
  formula_.add(is_hit == hit_formula(target, layer));
  return layer.hit.emplace(target, is_hit).first->second;
}

z3::check_result Unrolling::hits(std::size_t target, std::size_t instant, Effort effort) {
  z3::expr_vector assumed(solver_.context());
  assumed.push_back(hit(target, instant));
  return solver_.decide(formula_, assumed, effort);
}

z3::check_result Unrolling::first_hits(std::size_t target, std::size_t instant, Effort effort) {
  z3::expr_vector assumed(solver_.context());
  for (std::size_t earlier = 1; earlier < instant; ++earlier) assumed.push_back(!hit(target, earlier));
  assumed.push_back(hit(target, instant));
  return solver_.decide(formula_, assumed, effort);
}

std::optional<ConcreteRun> Unrolling::run_to(std::size_t target, std::size_t instant,
                                             std::pair<std::int64_t, std::int64_t> range, std::int64_t magnitude,
                                             Effort effort) {
  z3::expr_vector assumed(solver_.context());
  assumed.push_back(hit(target, instant));
  formula_.push();
  for (std::size_t index = 0; index < instant; ++index) {
    for (const auto& [transition, taken] : layers_[index].choices) {
      formula_.add(z3::implies(taken, bounds_of(*transition, layers_[index], range, magnitude)));
    }
  }
  std::optional<ConcreteRun> run;
  if (solver_.decide(formula_, assumed, effort) == z3::sat) run = run_in(formula_.get_model(), target, instant);
  formula_.pop();
  return run;
}

z3::expr Unrolling::bounds_of(const Transition& transition, Layer& layer, std::pair<std::int64_t, std::int64_t> range,
                              std::int64_t magnitude) {
  z3::context& context = solver_.context();
  const std::vector<Term>& held = system_.locations()[transition.from].unknowns;
  Terms computed{Term::list(transition.conditions), Term::list(transition.values), Term::list(transition.events)};
  for (const Term condition : transition.hits) {
    for (const Term part : subexpressions({&condition, 1})) {
      if (part.is(operators().unknown)) computed.push_back(part);  // a property's own arithmetic has no such range
    }
  }
  z3::expr bounds = context.bool_val(true);
  for (const Term part : subexpressions(computed)) {
    if (sort_of_expression(part) != Sort::integer || std::ranges::count(held, part) != 0) continue;
    const bool is_supplied = part.is(operators().unknown) || part.is(operators().call);
    if (!is_supplied && system_.target(0).kind == Target::Kind::overflow) continue;
    const std::int64_t least = is_supplied ? std::max(range.first, -magnitude) : range.first;
    const std::int64_t most = is_supplied ? std::min(range.second, magnitude) : range.second;
    bounds = bounds && layer.values(part) >= context.int_val(least) && layer.values(part) <= context.int_val(most);
  }
  return bounds;
}

ConcreteRun Unrolling::run_in(const z3::model& model, std::size_t target, std::size_t instant) {
  ConcreteRun run(instant);
  const Transition* later = nullptr;
  for (std::size_t index = instant; index-- > 0;) {
    Layer& layer = layers_[index];
    const auto choice = std::ranges::find_if(layer.choices, [&](const Choice& each) {
      if (later != nullptr) return each.transition->to == later->from && model.eval(each.taken, true).is_true();
      return model.eval(each.taken && layer.values(each.transition->hits[target]), true).is_true();
    });
    if (choice == layer.choices.end()) throw std::logic_error("Z3's model is no run");
    later = choice->transition;
    for (const Term event : later->events) run[index].push_back(to_text(with_values(event, model, layer.values)));
  }
  return run;
}

z3::expr_vector Unrolling::rules_up_to(std::size_t instant) {
  unroll(instant);
  z3::expr_vector rules(solver_.context());
  const std::size_t end = instant == 0 ? 0 : layers_[instant - 1].rules_end;
  for (std::size_t index = 0; index < end; ++index) rules.push_back(rules_[index]);
  return rules;
}

std::string Unrolling::script_of_hits(std::size_t target, std::size_t instants) {
  z3::expr_vector assertions = rules_up_to(instants);
  z3::expr_vector ways(solver_.context());
  for (std::size_t index = 0; index < instants; ++index) ways.push_back(hit_formula(target, layers_[index]));
  assertions.push_back(any_of(ways));
  return solver_.script(assertions, "ALL");
}

std::string Unrolling::script_of_first_hits(std::size_t target, std::size_t instant) {
  z3::expr_vector assertions = rules_up_to(instant);
  for (std::size_t index = 0; index + 1 < instant; ++index) assertions.push_back(!hit_formula(target, layers_[index]));
  assertions.push_back(hit_formula(target, layers_[instant - 1]));
  return solver_.script(assertions, "ALL");
}

z3::expr Unrolling::flag(const std::string& name) { return solver_.context().bool_const(name.c_str()); }

void Unrolling::add_rule(const z3::expr& rule) {
  formula_.add(rule);
  rules_.push_back(rule);
}

}  // namespace ravel::symbolic
