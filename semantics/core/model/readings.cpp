#include "semantics/core/model/readings.hpp"

namespace ravel {
namespace {

Symbol head_of_several() {
  static const Symbol head{"<several>"};
  return head;
}

Symbol head_of_individuals() {
  static const Symbol head{"<individual>"};
  return head;
}

}  // namespace

Term individual(Term label, Term identity) { return head_of_individuals()(label, identity); }

bool is_individual(Term value) { return value.is(head_of_individuals()); }

Term big_integer(std::string_view digits) { return Term::constant(digits); }

bool is_big_integer(Term value) {
  if (!value.is_application() || value.size() != 0) return false;
  std::string_view digits = value.head().name();
  if (digits.starts_with('-')) digits.remove_prefix(1);
  return !digits.empty() && digits.find_first_not_of("0123456789") == std::string_view::npos;
}

Term several(Term group, TermSpan values) {
  Terms parts{group};
  parts.insert(parts.end(), values.begin(), values.end());
  return Term::apply(head_of_several(), parts);
}

bool is_several(Term reading) { return reading.is(head_of_several()); }

}  // namespace ravel
