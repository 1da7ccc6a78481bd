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

}  // namespace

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
