#include "checker/properties/pattern.hpp"

#include "checker/properties/terms.hpp"
#include "checker/properties/tokens.hpp"

namespace ravel {

Term read_pattern(const SourceFile& text) {
  Cursor cursor(properties::tokens_of(text));
  const Token& opener = cursor.peek();
  const bool has_braces = cursor.accept("{");
  const Expression pattern = properties::read_event_pattern(cursor);
  if (has_braces) cursor.expect_closing("}", opener);
  if (!cursor.at_end()) cursor.fail_expecting("the end of the pattern");
  return pattern_term(pattern);
}

Term pattern_term(const Expression& pattern) {
  if (pattern.kind == Expression::Kind::wildcard) return wildcard();
  if (pattern.operands.empty()) return pattern.term;
  Terms parts;
  for (const Expression& operand : pattern.operands) parts.push_back(pattern_term(operand));
  return pattern.term.with_args(parts);
}

}  // namespace ravel
