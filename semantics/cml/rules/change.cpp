#include "semantics/cml/rules/change.hpp"

namespace ravel::cml {

Cause Cause::of(Term term) {
  return {static_cast<RuleName>(index_of(term[0])),
          term[1],
          index_of(term[2]),
          static_cast<RuleSet>(term[3].as_integer()),
          term[4],
          term[5],
          term[6],
          index_of(term[7]),
          term[8],
          term[9],
          term[10]};
}

Term Cause::term() const {
  return Term::tuple({number(static_cast<RuleId>(rule)), mover, number(site), number(premises), object, detail, partner,
                      number(partner_site), alternatives, status, verdict});
}

Change Change::setting(TermSpan conditions) const {
  if (conditions.empty()) return *this;
  Terms all(nacks.args());
  std::ranges::copy_if(conditions, std::back_inserter(all), is_shared);
  return {cause, mover, partner, newcomer, list_if_any(all)};
}

}  // namespace ravel::cml
