#include "semantics/core/model/patterns.hpp"

#include <algorithm>

namespace ravel {
namespace {

// The `[2]` that `text` starts with, or nothing.
std::string_view take_instance_number(std::string_view& text) {
  const std::size_t end = text.starts_with('[') ? text.find_first_not_of("0123456789", 1) : std::string_view::npos;
  if (end == std::string_view::npos || end == 1 || text[end] != ']') return {};
  const std::string_view number = text.substr(0, end + 1);
  text.remove_prefix(number.size());
  return number;
}

// The `#2` that ends the name of a second place or declaration. No pattern can spell it, and dead code can change it.
bool is_place_number(std::string_view text) {
  return text.size() > 1 && text[0] == '#' && text.find_first_not_of("0123456789", 1) == std::string_view::npos;
}

bool have_one_head(Term pattern, Term value) {
  if (!pattern.is_application() || !value.is_application()) return pattern.is_list() && value.is_list();
  return pattern.head() == value.head() || means_instance(pattern.head().name(), value.head().name());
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

bool means_instance(std::string_view written, std::string_view name) {
  for (;; written.remove_prefix(1), name.remove_prefix(1)) {
    if (written.empty() && is_place_number(name)) return true;
    const std::string_view wanted = take_instance_number(written);
    const std::string_view number = take_instance_number(name);
    if (!wanted.empty() && wanted != (number.empty() ? "[1]" : number)) return false;
    if (written.empty() || name.empty() || written[0] != name[0]) return written.empty() && name.empty();
  }
}

}  // namespace ravel
