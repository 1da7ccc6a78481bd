#include "checker/symbolic/expressions.hpp"

#include <algorithm>
#include <unordered_set>

#include "semantics/core/model/readings.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::symbolic {
namespace {

bool has_head_among(Term term, std::initializer_list<Symbol> heads) {
  return std::ranges::any_of(heads, [&](Symbol head) { return term.is(head); });
}

Term connected(Symbol connective, bool decisive, Term left, Term right) {
  if (left.is_boolean()) return left == Term::boolean(decisive) ? left : right;
  if (right.is_boolean()) return right == Term::boolean(decisive) ? right : left;
  return connective(left, right);
}

void gather_subexpressions(Term term, std::unordered_set<Term>& seen, std::vector<Term>& found) {
  if (!seen.insert(term).second) return;
  check_resources();
  if (!term.is(operators().unknown)) {
    for (const Term part : (term.is(operators().call) ? name_of(term) : term).args()) {
      gather_subexpressions(part, seen, found);
    }
  }
  if (sort_of_expression(term)) found.push_back(term);
}

}  // namespace

bool is_comparison(Term term) {
  const Operators& op = operators();
  return has_head_among(term, {op.equal, op.unequal, op.less, op.at_most, op.greater, op.at_least});
}

std::optional<Sort> sort_of_expression(Term term) {
  const Operators& op = operators();
  while (term.is(op.choice)) term = term[1];
  if (has_head_among(term, {op.unknown, op.call})) return sort_of(term);
  if (term.is_integer() || is_big_integer(term) ||
      has_head_among(term, {op.add, op.subtract, op.multiply, op.divide, op.remainder})) {
    return Sort::integer;
  }
  if (term.is_boolean() || is_comparison(term) || has_head_among(term, {op.both, op.either, op.negation})) {
    return Sort::boolean;
  }
  return std::nullopt;
}

Term negated(Term condition) {
  return condition.is_boolean() ? Term::boolean(condition == Term::boolean(false)) : operators().negation(condition);
}

Term both(Term left, Term right) { return connected(operators().both, false, left, right); }

Term either(Term left, Term right) { return connected(operators().either, true, left, right); }

std::vector<Term> subexpressions(TermSpan terms) {
  std::unordered_set<Term> seen;
  std::vector<Term> found;
  for (const Term term : terms) gather_subexpressions(term, seen, found);
  return found;
}

}  // namespace ravel::symbolic
