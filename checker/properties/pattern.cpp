#include "checker/properties/pattern.hpp"

#include <algorithm>

#include "checker/properties/terms.hpp"
#include "checker/properties/tokens.hpp"

namespace ravel {
namespace {

bool have_one_head(Term pattern, Term value) {
  if (!pattern.is_application() || !value.is_application()) return pattern.is_list() && value.is_list();
  return pattern.head() == value.head() || name_one_process(pattern.head().name(), value.head().name());
}

bool matches_part(const Expression& pattern, Term value) {
  if (pattern.kind == Expression::Kind::wildcard) return true;
  if (pattern.kind == Expression::Kind::literal && pattern.term == value) return true;
  return have_one_head(pattern.term, value) && std::ranges::equal(pattern.operands, value.args(), matches_part);
}

}  // namespace

Expression read_pattern(const SourceFile& text) {
  Cursor cursor(properties::tokens_of(text));
  const Token& opener = cursor.peek();
  const bool has_braces = cursor.accept("{");
  Expression pattern = properties::read_event_pattern(cursor);
  if (has_braces) cursor.expect_closing("}", opener);
  if (!cursor.at_end()) cursor.fail_expecting("the end of the pattern");
  return pattern;
}

bool matches(const Expression& pattern, Term event) {
  const bool is_bare_name = pattern.kind == Expression::Kind::literal && pattern.term.is_application();
  return is_bare_name ? have_one_head(pattern.term, event) : matches_part(pattern, event);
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
