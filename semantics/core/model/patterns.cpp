#include "semantics/core/model/patterns.hpp"

#include <algorithm>

namespace ravel {
namespace {

bool have_one_head(Term pattern, Term value) {
  if (!pattern.is_application() || !value.is_application()) return pattern.is_list() && value.is_list();
  return pattern.head() == value.head() || name_one_process(pattern.head().name(), value.head().name());
}

bool matches_part(Term pattern, Term value) {
  if (pattern == value || pattern == wildcard()) return true;
  return have_one_head(pattern, value) && std::ranges::equal(pattern.args(), value.args(), matches_part);
}

}  // namespace

Term wildcard() {
  static const Term underscore = Term::constant("_");
  return underscore;
}

bool matches(Term pattern, Term event) {
  if (pattern == wildcard()) return true;
  const bool is_bare_name = pattern.is_application() && pattern.size() == 0 && !pattern.head().name().empty();
  return is_bare_name ? have_one_head(pattern, event) : matches_part(pattern, event);
}

bool name_one_process(std::string_view one, std::string_view other) {
  constexpr std::string_view first_instance = "[1]";
  for (;; one.remove_prefix(1), other.remove_prefix(1)) {
    if (one.starts_with(first_instance)) one.remove_prefix(first_instance.size());
    if (other.starts_with(first_instance)) other.remove_prefix(first_instance.size());
    if (one.empty() || other.empty() || one[0] != other[0]) return one.empty() && other.empty();
  }
}

}  // namespace ravel
