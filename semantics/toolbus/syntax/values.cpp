#include "semantics/toolbus/syntax/values.hpp"

#include <algorithm>
#include <utility>

#include "semantics/core/terms/memo.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::toolbus {
namespace {

template <class Relation>
bool pairwise(Term left, Term right, Relation related) {
  check_resources();
  return std::ranges::equal(left.args(), right.args(), related);
}

bool have_one_shape(Term left, Term right) {
  if (left.is_list()) return right.is_list() && left.size() == right.size();
  return left.is_application() && right.is(left.head()) && left.size() == right.size();
}

bool is_list_of(Term type) { return type.is(types::list.head()) && type.size() == 1; }

bool has_hole(Term term) {
  check_resources();
  return term.is(hole) || std::ranges::any_of(term.args(), has_hole);
}

// [match1-4] to [match1-7] A hole takes a value of its type, and the same value each time it occurs.
bool fill(Term gap, Term value, Match::Bindings& bindings) {
  if (has_hole(value) || !has_type(value, gap[1])) return false;
  for (const Match::Binding& earlier : bindings) {
    if (earlier.local == index_of(gap[0])) return earlier.value == value;
  }
  bindings.push_back({index_of(gap[0]), value});
  return true;
}

bool may_have_type(Term pattern, Term type) {
  if (pattern.is(placeholder)) return types_overlap(outermost(pattern[0]), outermost(type));
  return has_type(pattern, outermost(type));
}

void print(Term term, std::string& text) {
  check_resources();
  if (term.size() == 0) {
    text += to_text(term);
    return;
  }
  if (term.is_application()) text += term.head().name();
  char separator = term.is_list() ? '[' : '(';
  for (const Term argument : term.args()) {
    text += std::exchange(separator, ',');
    print(argument, text);
  }
  text += term.is_list() ? ']' : ')';
}

}  // namespace

bool has_type(Term value, Term type) {
  if (type == types::any) return true;
  if (type == types::integer && value.is_integer()) return true;
  if (value.is(placeholder)) return value[0] == type || outermost(value[0]) == type;
  if (type == types::integer) return false;
  if (type == types::boolean) return value.is_boolean();
  if (type == types::real) return value.is_real();
  if (type == types::string || type == types::bytes) return value.is_string();
  if (type == types::list) return value.is_list();
  if (is_list_of(type)) {
    return value.is_list() && std::ranges::all_of(value.args(), [&](Term each) { return has_type(each, type[0]); });
  }
  if (type.is_application() && type.size() == 0) return value.is(type.head());
  return have_one_shape(type, value) && pairwise(value, type, has_type);
}

Term outermost(Term type) {
  if (type.is_list()) return types::list;
  return type.size() == 0 ? type : type.head()();
}

bool types_overlap(Term left, Term right) {
  if (left == types::any || right == types::any) return true;
  const auto family = [](Term type) {
    if (type.is_boolean()) return types::boolean;
    return type == types::bytes ? types::string : outermost(type);
  };
  if (family(left) != family(right)) return false;
  if (left == outermost(left) || right == outermost(right)) return true;
  if (is_list_of(right)) std::swap(left, right);
  if (is_list_of(right)) return true;  // the empty list
  if (is_list_of(left))
    return std::ranges::all_of(right.args(), [&](Term each) { return types_overlap(left[0], each); });
  return pairwise(left, right, types_overlap);
}

bool match(Term left, Term right, Match& found) {
  if (left.is(hole)) return fill(left, right, found.left);
  if (right.is(hole)) return fill(right, left, found.right);
  if (left == right) return !has_hole(left);
  if (left.is(placeholder) && has_type(right, left[0]) && !has_hole(right)) return true;
  if (right.is(placeholder)) return has_type(left, right[0]) && !has_hole(left);
  return have_one_shape(left, right) && pairwise(left, right, [&](Term a, Term b) { return match(a, b, found); });
}

bool does_match(Term left, Term right) {
  Match ignored;
  return match(left, right, ignored);
}

Term filled_in(Term left, Term right) {
  check_resources();
  if (left == right || right.is(hole) || right.is(placeholder)) return left.is(hole) ? right : left;
  if (left.is(hole) || left.is(placeholder)) return right;
  Terms arguments;
  for (std::size_t index = 0; index < left.size(); ++index) arguments.push_back(filled_in(left[index], right[index]));
  return left.with_args(arguments);
}

bool may_match(Term left, Term right) {
  if (left == right) return true;
  if (left.is(placeholder)) return may_have_type(right, left[0]);
  if (right.is(placeholder)) return may_have_type(left, right[0]);
  return have_one_shape(left, right) && pairwise(left, right, may_match);
}

Term without_holes(Term pattern) {
  if (pattern.is(hole)) return placeholder(pattern[1]);
  if (!has_hole(pattern)) return pattern;
  Terms arguments;
  for (const Term argument : pattern.args()) arguments.push_back(without_holes(argument));
  return pattern.with_args(arguments);
}

Term shown(Term term) {
  check_resources();
  if (term.is(hole)) return Term::constant(std::string(name_of(term[2])) + "?");
  if (term.is(placeholder)) return Term::constant("<" + printed(term[0]) + ">");
  if (term.size() == 0) return term;
  // Remembered, or a value that grows with each step would be walked whole for each label.
  static TermCache known;
  return known.get(term, {}, [&] {
    Terms arguments;
    for (const Term argument : term.args()) arguments.push_back(shown(argument));
    return term.with_args(arguments);
  });
}

std::string printed(Term term) {
  std::string text;
  print(shown(term), text);
  return text;
}

Term rewrite(Term term, const std::function<Term(Term)>& replacement) {
  if (const Term replaced = replacement(term)) return replaced;
  if (term.size() == 0) return term;
  check_resources();
  Terms parts;
  for (const Term part : term.args()) parts.push_back(rewrite(part, replacement));
  return term.with_args(parts);
}

}  // namespace ravel::toolbus
