#include "checker/symbolic/targets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "checker/properties/evaluation.hpp"
#include "checker/properties/pattern.hpp"
#include "checker/symbolic/expressions.hpp"
#include "semantics/core/model/readings.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::symbolic {
namespace {

// As ravel::matches, below the top of an event.
Term match_condition(const Expression& pattern, Term value) {
  if (pattern.kind == Expression::Kind::wildcard ||
      (pattern.kind == Expression::Kind::literal && pattern.term == value)) {
    return Term::boolean(true);
  }
  if (is_open(value)) {
    const bool may_be_equal =
        pattern.kind == Expression::Kind::literal && sort_of_expression(pattern.term) == sort_of_expression(value);
    return may_be_equal ? operators().equal(value, pattern.term) : Term::boolean(false);
  }
  Term condition = Term::boolean(pattern.term.is_application() && value.is(pattern.term.head()) &&
                                 pattern.operands.size() == value.size());
  for (std::size_t index = 0; index < value.size() && condition != Term::boolean(false); ++index) {
    condition = both(condition, match_condition(pattern.operands[index], value[index]));
  }
  return condition;
}

// A formula at one instant. An atom that reads no unknown is left to the evaluation that every search uses.
class InstantFormula {
 public:
  InstantFormula(const Model& model, const Successor& instant) : model_(model), instant_(instant) {}

  // As properties::holds_at: with each choice among the values of the names that have several, or with one.
  Term with_all_values(const Formula& formula) {
    for (const Expression* probe : formula.probes()) {
      const Term found = whole_reading(probe->term);
      if (is_several(found) && choice_for(found) == choices_.end()) {
        choices_.push_back({group_of_several(found), values_of_several(found).size()});
      }
    }
    Term result = Term::boolean(formula.is_universal);
    do {
      result = (formula.is_universal ? both : either)(result, condition(formula));
    } while (advance());
    return result;
  }

 private:
  struct Choice {
    Term group;
    std::size_t count;
    std::size_t index = 0;
  };

  std::vector<Choice>::const_iterator choice_for(Term reading) const {
    return std::ranges::find_if(choices_, [&](const Choice& each) {
      return each.group == group_of_several(reading) && each.count == values_of_several(reading).size();
    });
  }

  bool advance() {
    for (Choice& choice : choices_) {
      if (++choice.index < choice.count) return true;
      choice.index = 0;
    }
    return false;
  }

  Term condition(const Formula& formula) const {
    check_resources();
    switch (formula.kind) {
      case Formula::Kind::negation:
        return negated(condition(formula.operands[0]));
      case Formula::Kind::implication:
        return either(negated(condition(formula.operands[0])), condition(formula.operands[1]));
      case Formula::Kind::conjunction:
      case Formula::Kind::disjunction:
        return junction(formula);
      case Formula::Kind::event:
        return event(formula.expressions[0]);
      default:
        return state_atom(formula);
    }
  }

  Term junction(const Formula& formula) const {
    const bool needs_all = formula.kind == Formula::Kind::conjunction;
    Term result = Term::boolean(needs_all);
    for (const Formula& operand : formula.operands) result = (needs_all ? both : either)(result, condition(operand));
    return result;
  }

  Term event(const Expression& pattern) const {
    Term result = Term::boolean(false);
    for (const Term shown : instant_.label.events) {
      result =
          either(result, matches(pattern_term(pattern), shown) ? Term::boolean(true) : match_condition(pattern, shown));
    }
    return result;
  }

  Term state_atom(const Formula& atom) const {
    Terms readings;
    for (const Expression& side : atom.expressions) {
      if (!gather(side, readings)) return Term::boolean(false);
    }
    if (std::ranges::none_of(readings, is_open)) {
      const std::array projections{Term::list(readings)};
      return Term::boolean(properties::holds_at(atom, {projections}));
    }
    if (atom.kind != Formula::Kind::condition) return comparison(atom);
    const Term truth = value(atom.expressions[0]);
    return sort_of_expression(truth) == Sort::boolean ? truth : Term::boolean(false);
  }

  // Adds each probe and its value. False if one is unset.
  bool gather(const Expression& expression, Terms& readings) const {
    if (expression.kind != Expression::Kind::probe) {
      return std::ranges::all_of(expression.operands, [&](const Expression& each) { return gather(each, readings); });
    }
    readings.insert(readings.end(), {expression.term, reading(expression.term)});
    return static_cast<bool>(readings.back());
  }

  Term reading(Term probe) const {
    const Term found = whole_reading(probe);
    return is_several(found) ? values_of_several(found)[choice_for(found)->index] : found;
  }

  Term whole_reading(Term probe) const {
    const auto& readings = instant_.label.readings;
    if (const auto own = std::ranges::find(readings, probe, &Reading::probe); own != readings.end()) return own->value;
    for (const Term component : instant_.next) {
      if (const Term held = as_observation(model_)->read(probe, component)) return held;
    }
    return {};
  }

  Term comparison(const Formula& atom) const {
    const Operators& op = operators();
    const std::array heads = {op.equal, op.unequal, op.less, op.at_most, op.greater, op.at_least};
    const Symbol head = heads[static_cast<std::size_t>(atom.kind) - static_cast<std::size_t>(Formula::Kind::equal)];
    const Term left = value(atom.expressions[0]);
    const Term right = value(atom.expressions[1]);
    const bool asks_order = head != op.equal && head != op.unequal;
    if (sort_of_expression(left) != sort_of_expression(right) ||
        (asks_order && sort_of_expression(left) != Sort::integer)) {
      throw InputError(atom.where, "--symbolic compares integers with integers, and booleans only by '=' and '!='");
    }
    return head(left, right);
  }

  Term value(const Expression& expression) const {
    if (expression.kind >= Expression::Kind::add) return arithmetic(expression);
    const Term leaf = expression.kind == Expression::Kind::probe ? reading(expression.term) : expression.term;
    if (sort_of_expression(leaf)) return leaf;
    throw InputError(expression.where,
                     fmt::format("--symbolic covers integers and booleans, but this is {}", to_text(leaf)));
  }

  Term arithmetic(const Expression& expression) const {
    const Operators& op = operators();
    const Term left = value(expression.operands[0]);
    const Term right = value(expression.operands[1]);
    if (sort_of_expression(left) != Sort::integer || sort_of_expression(right) != Sort::integer) {
      throw InputError(expression.where, "this arithmetic is on a boolean");
    }
    if (expression.kind == Expression::Kind::add) return op.add(left, right);
    return expression.kind == Expression::Kind::subtract ? op.subtract(left, right) : op.multiply(left, right);
  }

  const Model& model_;
  const Successor& instant_;
  std::vector<Choice> choices_;
};

}  // namespace

std::optional<Target> target_of(BuiltIn check) {
  if (check == BuiltIn::error) return Target{Target::Kind::error};
  if (check == BuiltIn::causality) return Target{Target::Kind::causality};
  if (check == BuiltIn::deadlock) return Target{Target::Kind::nothing};  // every state has an instant
  if (check == BuiltIn::hang || check == BuiltIn::failure) return Target{Target::Kind::nothing};
  return std::nullopt;
}

std::optional<Target> target_of(const Property& property) {
  if (property.kind == Property::Kind::reachable) return Target{Target::Kind::truth, &property.formula};
  if (const Formula* invariant = property.invariant()) return Target{Target::Kind::falsity, invariant};
  return std::nullopt;
}

Term hit_condition(const Target& target, const Model& model, const Successor& instant) {
  if (target.formula == nullptr) {
    const Fault::Kind wanted = target.kind == Target::Kind::causality ? Fault::Kind::causality : Fault::Kind::error;
    return Term::boolean(target.kind != Target::Kind::nothing && instant.fault && instant.fault->kind == wanted);
  }
  // An instant that ends the run has no settled signals, so it is no position for a formula.
  if (instant.halts()) return Term::boolean(false);
  const Term truth = InstantFormula(model, instant).with_all_values(*target.formula);
  return target.kind == Target::Kind::truth ? truth : negated(truth);
}

}  // namespace ravel::symbolic
