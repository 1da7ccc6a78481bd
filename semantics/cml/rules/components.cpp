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
  return list_if_any(all);
}

}  // namespace ravel::cml
