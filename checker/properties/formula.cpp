#include "checker/properties/formula.hpp"

#include <algorithm>

namespace ravel {
namespace {

void add_probes(const Expression& expression, std::vector<const Expression*>& probes) {
  if (expression.kind == Expression::Kind::probe) probes.push_back(&expression);
  for (const Expression& operand : expression.operands) add_probes(operand, probes);
}

void add_probes(const Formula& formula, std::vector<const Expression*>& probes) {
  for (const Formula& operand : formula.operands) add_probes(operand, probes);
  for (const Expression& expression : formula.expressions) add_probes(expression, probes);
}

struct Context {
  bool is_universal;
  bool is_negated = false;
  bool is_under_always = false;
  bool is_under_another = false;
};

Context context_of_operand(const Formula& formula, std::size_t index, Context context) {
  using Kind = Formula::Kind;
  if (formula.kind == Kind::negation || (formula.kind == Kind::implication && index == 0)) {
    context.is_universal = !context.is_universal;
    context.is_negated = !context.is_negated;
  }
  if (formula.kind < Kind::always) return context;
  if (formula.kind != Kind::next) {
    context.is_universal = formula.kind == Kind::always || (formula.kind == Kind::until && index == 0);
  }
  const bool means_always = formula.kind == (context.is_negated ? Kind::eventually : Kind::always);
  (means_always ? context.is_under_always : context.is_under_another) = true;
  return context;
}

void note_context(Formula& formula, const Context& context) {
  formula.is_universal = context.is_universal;
  formula.is_only_under_always = context.is_under_always && !context.is_under_another;
  for (std::size_t index = 0; index < formula.operands.size(); ++index) {
    note_context(formula.operands[index], context_of_operand(formula, index, context));
  }
}

}  // namespace

void Property::note_contexts() { note_context(formula, {.is_universal = kind == Kind::temporal}); }

bool Formula::is_temporal() const {
  return kind >= Kind::always || std::ranges::any_of(operands, &Formula::is_temporal);
}

std::vector<const Expression*> Formula::probes() const {
  std::vector<const Expression*> found;
  add_probes(*this, found);
  return found;
}

const Formula* Property::invariant() const {
  if (kind != Kind::temporal || formula.kind != Formula::Kind::always) return nullptr;
  return formula.operands[0].is_temporal() ? nullptr : &formula.operands[0];
}

}  // namespace ravel
