#include "semantics/cml/rules/components.hpp"

namespace ravel::cml {

Term shared_names_in(std::initializer_list<Term> terms) {
  Terms all;
  for (const Term term : terms) {
    const std::size_t earlier = all.size();
    for (const Term name : names_in(term).args()) {
      if (is_shared(name) && !contains(TermSpan(all).first(earlier), name)) all.push_back(name);
    }
  }
  return all.empty() ? Term() : Term::list(all);
}

std::size_t mark_of(Term marks, Term family) {
  const auto found = std::ranges::find(marks.args(), family, family_of);
  return found == marks.args().end() ? 0 : index_of((*found)[0]);
}

Term with_mark(Term marks, Term name) {
  Terms all(marks.args());
  const auto found = std::ranges::find(all, family_of(name), family_of);
  if (found == all.end()) {
    all.push_back(name);
  } else {
    *found = name;
  }
  return Term::list(all);
}

}  // namespace ravel::cml
