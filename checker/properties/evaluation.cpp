#include "checker/properties/evaluation.hpp"

#include <algorithm>
#include <boost/container/small_vector.hpp>

#include "checker/properties/arithmetic.hpp"
#include "semantics/core/model/patterns.hpp"
#include "semantics/core/model/readings.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::properties {
namespace {

// Evaluates a formula with one value of each name that has several.
class Valuation {
 public:
  explicit Valuation(const Position& position) : position_(position) {}

  bool satisfies(const Formula& formula) {
    const auto holds = [this](const Formula& operand) { return satisfies(operand); };
    switch (formula.kind) {
      case Formula::Kind::condition:
        return value_of(formula.expressions[0]) == Term::boolean(true);
      case Formula::Kind::event:
        return std::ranges::any_of(position_.events, [&](Term event) { return matches(formula.pattern, event); });
      case Formula::Kind::negation:
        return !holds(formula.operands[0]);
      case Formula::Kind::conjunction:
        return std::ranges::all_of(formula.operands, holds);
      case Formula::Kind::disjunction:
        return std::ranges::any_of(formula.operands, holds);
      case Formula::Kind::implication:
        return !holds(formula.operands[0]) || holds(formula.operands[1]);
      default:
        return comparison_holds(formula);
    }
  }

  // Goes on to the next combination of the choices that `satisfies` has met. False if there is none.
  bool advance() {
    while (!choices_.empty() && ++choices_.back().index == choices_.back().count) choices_.pop_back();
    return !choices_.empty();
  }

 private:
  struct Choice {
    Term group;
    std::size_t count;
    std::size_t index = 0;
  };

  Term chosen_value(Term reading) {
    if (!is_several(reading)) return reading;
    const TermSpan values = values_of_several(reading);
    if (values.empty()) return {};
    auto choice = std::ranges::find_if(choices_, [&](const Choice& each) {
      return each.group == group_of_several(reading) && each.count == values.size();
    });
    if (choice == choices_.end()) choice = choices_.insert(choice, {group_of_several(reading), values.size()});
    return values[choice->index];
  }

  Term reading_of(Term probe) {
    for (const Term projection : position_.projections) {
      const TermSpan pairs = projection.args();
      for (std::size_t index = 0; index < pairs.size(); index += 2) {
        if (pairs[index] == probe) return chosen_value(pairs[index + 1]);
      }
    }
    return {};
  }

  // No term if any part is unset.
  Term value_of(const Expression& expression) {
    if (expression.kind == Expression::Kind::literal) return expression.term;
    if (expression.kind == Expression::Kind::probe) return reading_of(expression.term);
    Terms parts;
    for (const Expression& operand : expression.operands) {
      if (!parts.emplace_back(value_of(operand))) return {};
    }
    if (expression.kind == Expression::Kind::compound) return expression.term.with_args(parts);
    return calculate(expression.kind, parts[0], parts[1]);
  }

  bool comparison_holds(const Formula& atom) {
    const Term left = value_of(atom.expressions[0]);
    const Term right = value_of(atom.expressions[1]);
    if (!left || !right) return false;
    const std::partial_ordering order = order_of(left, right);
    switch (atom.kind) {
      case Formula::Kind::equal:
        return order == 0;
      case Formula::Kind::unequal:
        return order != 0;
      case Formula::Kind::less:
        return order < 0;
      case Formula::Kind::less_or_equal:
        return order <= 0;
      case Formula::Kind::greater:
        return order > 0;
      default:
        return order >= 0;
    }
  }

  const Position& position_;
  boost::container::small_vector<Choice, 2> choices_;
};

}  // namespace

bool holds_at(const Formula& formula, const Position& position) {
  Valuation valuation(position);
  for (;; check_resources()) {
    const bool holds = valuation.satisfies(formula);
    if (holds != formula.is_universal || !valuation.advance()) return holds;
  }
}

bool holds_after_a_failure(const Formula& formula, TermSpan projections) {
  return formula.is_only_under_always ? formula.is_universal : holds_at(formula, {projections});
}

}  // namespace ravel::properties
