#include "semantics/toolbus/syntax/functions.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "semantics/core/model/failure.hpp"
#include "semantics/core/terms/arithmetic.hpp"
#include "semantics/core/terms/lists.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/text.hpp"
#include "semantics/toolbus/syntax/values.hpp"

namespace ravel::toolbus {
namespace {

// --- Numbers.

Term unless_overflowed(Term result, std::string_view function, TermSpan arguments, Span where) {
  if (!result) fail(where, "integer overflow in " + to_text(Term::apply(Symbol(function), arguments)));
  return result;
}

Term integer_sum(TermSpan in, Span where) {
  return unless_overflowed(checked_sum(in[0].as_integer(), in[1].as_integer()), "add", in, where);
}

Term integer_difference(TermSpan in, Span where) {
  return unless_overflowed(checked_difference(in[0].as_integer(), in[1].as_integer()), "sub", in, where);
}

Term integer_product(TermSpan in, Span where) {
  return unless_overflowed(checked_product(in[0].as_integer(), in[1].as_integer()), "mul", in, where);
}

std::int64_t divisor(TermSpan in, Span where) {
  if (in[1].as_integer() == 0) fail(where, "division of " + to_text(in[0]) + " by zero");
  return in[1].as_integer();
}

// Both interpreters round towards zero.
Term integer_quotient(TermSpan in, Span where) {
  return unless_overflowed(checked_quotient(in[0].as_integer(), divisor(in, where)), "div", in, where);
}

Term integer_remainder(TermSpan in, Span where) { return checked_remainder(in[0].as_integer(), divisor(in, where)); }

Term integer_magnitude(TermSpan in, Span where) {
  return in[0].as_integer() >= 0 ? in[0]
                                 : unless_overflowed(checked_difference(0, in[0].as_integer()), "abs", in, where);
}

template <class Order>
Term integer_order(TermSpan in, Span /*where*/) {
  return Term::boolean(Order()(in[0].as_integer(), in[1].as_integer()));
}

template <class Order>
Term real_order(TermSpan in, Span /*where*/) {
  return Term::boolean(Order()(in[0].as_real(), in[1].as_real()));
}

Term finite_real(double value, Span where) {
  if (!std::isfinite(value)) fail(where, "the result is not a finite real number");
  return Term::real(value == 0 ? 0.0 : value);
}

template <class Operation>
Term real_binary(TermSpan in, Span where) {
  return finite_real(Operation()(in[0].as_real(), in[1].as_real()), where);
}

template <double (*Operation)(double)>
Term real_unary(TermSpan in, Span where) {
  return finite_real(Operation(in[0].as_real()), where);
}

// Time is counted in seconds.
Term from_milliseconds(TermSpan in, Span /*where*/) {
  const std::int64_t amount = in[0].as_integer();
  return amount % 1000 == 0 ? Term::integer(amount / 1000) : Term::real(static_cast<double>(amount) / 1000);
}

// --- Lists.

// [mk-term-list] What is no list counts as a list of itself.
TermSpan elements(const Term& term) { return term.is_list() ? term.args() : TermSpan(&term, 1); }

Term nonempty(Term list, std::string_view function, Span where) {
  if (list.size() == 0) fail(where, std::string(function) + "([]) is undefined: the list is empty");
  return list;
}

bool remove_one(Terms& list, Term element) {
  check_resources();
  const auto found = std::ranges::find(list, element);
  if (found == list.end()) return false;
  list.erase(found);
  return true;
}

// [ms-diff]
Terms multiset_difference(TermSpan left, TermSpan right) {
  Terms rest(left);
  for (const Term element : right) remove_one(rest, element);
  return rest;
}

// [ms-inter]
Term list_intersection(TermSpan in, Span /*where*/) {
  Terms available(elements(in[1]));
  Terms common;
  for (const Term element : elements(in[0])) {
    if (remove_one(available, element)) common.push_back(element);
  }
  return Term::list(common);
}

// Doubling a value in a loop would fill the memory within one level of the search.
void limit_length(std::size_t length, Span where) {
  if (length > 100'000) reach_limit(where, "a list or a string grows beyond 100,000 elements");
}

Term list_join(TermSpan in, Span where) {
  Terms all(elements(in[0]));
  append(all, elements(in[1]));
  limit_length(all.size(), where);
  return Term::list(all);
}

Term string_concatenation(TermSpan in, Span where) {
  limit_length(in[0].as_string().size() + in[1].as_string().size(), where);
  return Term::string(std::string(in[0].as_string()).append(in[1].as_string()));
}

// Positions count from 1.
std::size_t list_position(TermSpan in, Span where) {
  const std::int64_t position = in[1].as_integer();
  if (position < 1 || position > static_cast<std::int64_t>(in[0].size())) {
    fail(where, "there is no element " + to_text(in[1]) + " in a list of " + counted(in[0].size(), "element"));
  }
  return static_cast<std::size_t>(position - 1);
}

// A table is a list of pairs [key, value].
std::size_t table_position(TermSpan in, Span where) {
  for (std::size_t position = 0; position < in[0].size(); ++position) {
    const Term pair = in[0][position];
    if (!pair.is_list() || pair.size() != 2) fail(where, shown_text(pair) + " is not a pair [key, value]");
    if (pair[0] == in[1]) return position;
  }
  return in[0].size();
}

Term table_get(TermSpan in, Span where) {
  const std::size_t position = table_position(in, where);
  return position < in[0].size() ? in[0][position][1] : Term::list({});
}

Term table_put(TermSpan in, Span where) {
  Terms pairs(in[0].args());
  const std::size_t position = table_position(in, where);
  pairs.resize(std::max(pairs.size(), position + 1));
  pairs[position] = Term::list({in[1], in[2]});
  return Term::list(pairs);
}

// --- Terms.

bool is_plain_application(Term term) { return term.is_application() && !term.is_boolean() && !term.is(placeholder); }

Term as_application(Term term, Span where) {
  if (!term.is_application() || term.is(placeholder)) fail(where, shown_text(term) + " is not an application");
  return term;
}

template <bool (Term::*Test)() const>
Term is_of_kind(TermSpan in, Span /*where*/) {
  return Term::boolean((in[0].*Test)());
}

// [interp-functions]
Term signatures(TermSpan /*in*/, Span /*where*/) {
  Terms all;
  for (const Function& function : all_functions()) {
    Terms parameters;
    for (const Term type : std::span(function.parameters).first(function.arity))
      parameters.push_back(placeholder(type));
    all.push_back(Symbol("function")(Term::apply(Symbol(function.name), parameters), placeholder(function.result)));
  }
  return Term::list(all);
}

bool is_true(Term term) { return term == Term::boolean(true); }

std::vector<Function> functions_on_numbers() {
  using namespace types;
  return {
      {"not", 1, {boolean}, boolean, [](TermSpan in, Span) { return Term::boolean(!is_true(in[0])); }},
      {"and", 2, {boolean, boolean}, boolean, [](TermSpan in, Span) { return is_true(in[0]) ? in[1] : in[0]; }},
      {"or", 2, {boolean, boolean}, boolean, [](TermSpan in, Span) { return is_true(in[0]) ? in[0] : in[1]; }},
      {"add", 2, {integer, integer}, integer, integer_sum},
      {"sub", 2, {integer, integer}, integer, integer_difference},
      {"mul", 2, {integer, integer}, integer, integer_product},
      {"div", 2, {integer, integer}, integer, integer_quotient},
      {"mod", 2, {integer, integer}, integer, integer_remainder},
      {"abs", 1, {integer}, integer, integer_magnitude},
      {"less", 2, {integer, integer}, boolean, integer_order<std::less<>>},
      {"less-equal", 2, {integer, integer}, boolean, integer_order<std::less_equal<>>},
      {"greater", 2, {integer, integer}, boolean, integer_order<std::greater<>>},
      {"greater-equal", 2, {integer, integer}, boolean, integer_order<std::greater_equal<>>},
      {"sec", 1, {integer}, integer, [](TermSpan in, Span) { return in[0]; }},
      {"msec", 1, {integer}, any, from_milliseconds},
      {"radd", 2, {real, real}, real, real_binary<std::plus<>>},
      {"rsub", 2, {real, real}, real, real_binary<std::minus<>>},
      {"rmul", 2, {real, real}, real, real_binary<std::multiplies<>>},
      {"rdiv", 2, {real, real}, real, real_binary<std::divides<>>},
      {"rabs", 1, {real}, real, real_unary<::fabs>},
      {"rless", 2, {real, real}, boolean, real_order<std::less<>>},
      {"rless-equal", 2, {real, real}, boolean, real_order<std::less_equal<>>},
      {"rgreater", 2, {real, real}, boolean, real_order<std::greater<>>},
      {"rgreater-equal", 2, {real, real}, boolean, real_order<std::greater_equal<>>},
      {"sqrt", 1, {real}, real, real_unary<::sqrt>},
      {"sin", 1, {real}, real, real_unary<::sin>},
      {"cos", 1, {real}, real, real_unary<::cos>},
      {"atan", 1, {real}, real, real_unary<::atan>},
      {"exp", 1, {real}, real, real_unary<::exp>},
      {"log", 1, {real}, real, real_unary<::log>},
  };
}

std::vector<Function> functions_on_lists() {
  using namespace types;
  const auto member = [](TermSpan in, Span) { return Term::boolean(std::ranges::count(elements(in[1]), in[0]) > 0); };
  const auto subset = [](TermSpan in, Span) {
    return Term::boolean(multiset_difference(elements(in[0]), elements(in[1])).empty());
  };
  const auto diff = [](TermSpan in, Span) { return Term::list(multiset_difference(elements(in[0]), elements(in[1]))); };
  const auto next = [](TermSpan in, Span where) {
    return Term::list(nonempty(in[0], "next", where).args().subspan(1));
  };
  const auto replace = [](TermSpan in, Span where) { return in[0].with(list_position(in, where), in[2]); };
  return {
      {"first", 1, {list}, any, [](TermSpan in, Span where) { return nonempty(in[0], "first", where)[0]; }},
      {"next", 1, {list}, list, next},
      {"join", 2, {any, any}, list, list_join},
      {"member", 2, {any, any}, boolean, member},
      {"subset", 2, {any, any}, boolean, subset},
      {"diff", 2, {any, any}, list, diff},
      {"inter", 2, {any, any}, list, list_intersection},
      {"size", 1, {any}, integer, [](TermSpan in, Span) { return number(elements(in[0]).size()); }},
      {"index", 2, {list, integer}, any, [](TermSpan in, Span where) { return in[0][list_position(in, where)]; }},
      {"replace", 3, {list, integer, any}, list, replace},
      {"get", 2, {list, any}, any, table_get},
      {"put", 3, {list, any, any}, list, table_put},
      {"is-empty", 1, {any}, boolean, [](TermSpan in, Span) { return Term::boolean(elements(in[0]).empty()); }},
  };
}

std::vector<Function> functions_on_terms() {
  using namespace types;
  using enum Function::Form;
  return {
      {"equal", 2, {any, any}, boolean, nullptr, equal},
      {"not-equal", 2, {any, any}, boolean, nullptr, not_equal},
      {"quote", 1, {any}, any, nullptr, quote},
      {"concat", 2, {string, string}, string, string_concatenation},
      {"fun", 1, {any}, string, [](TermSpan in, Span where) { return as_application(in[0], where).head().as_term(); }},
      {"args", 1, {any}, list, [](TermSpan in, Span where) { return Term::list(as_application(in[0], where).args()); }},
      {"is-bool", 1, {any}, boolean, is_of_kind<&Term::is_boolean>},
      {"is-int", 1, {any}, boolean, is_of_kind<&Term::is_integer>},
      {"is-real", 1, {any}, boolean, is_of_kind<&Term::is_real>},
      {"is-str", 1, {any}, boolean, is_of_kind<&Term::is_string>},
      {"is-bstr", 1, {any}, boolean, is_of_kind<&Term::is_string>},
      {"is-list", 1, {any}, boolean, is_of_kind<&Term::is_list>},
      {"is-appl", 1, {any}, boolean, [](TermSpan in, Span) { return Term::boolean(is_plain_application(in[0])); }},
      {"is-var", 1, {any}, boolean, nullptr, is_var},
      {"is-result-var", 1, {any}, boolean, nullptr, is_result_var},
      {"process-id", 0, {}, integer, nullptr, process_id},
      {"process-name", 0, {}, string, nullptr, process_name},
      {"current-time", 0, {}, integer, nullptr, current_time},
      {"functions", 0, {}, list, signatures},
  };
}

}  // namespace

std::span<const Function> all_functions() {
  static const std::vector<Function> table = [] {
    std::vector<Function> all;
    for (const auto& group : {functions_on_numbers(), functions_on_lists(), functions_on_terms()}) {
      append(all, group);
    }
    return all;
  }();
  return table;
}

const Function* find_function(std::string_view name) {
  const auto found = std::ranges::find(all_functions(), name, &Function::name);
  return found == all_functions().end() ? nullptr : &*found;
}

bool equal_as_multisets(Term left, Term right) {
  if (!left.is_list() || !right.is_list()) return left == right;
  return left.size() == right.size() && multiset_difference(left.args(), right.args()).empty();
}

}  // namespace ravel::toolbus
