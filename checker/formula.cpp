#include "checker/formula.hpp"

#include <algorithm>

namespace ravel {

bool Formula::is_temporal() const {
  return kind >= Kind::always || std::ranges::any_of(operands, &Formula::is_temporal);
}

const Formula* Property::invariant() const {
  if (kind != Kind::temporal || formula.kind != Formula::Kind::always) return nullptr;
  return formula.operands[0].is_temporal() ? nullptr : &formula.operands[0];
}

}  // namespace ravel
