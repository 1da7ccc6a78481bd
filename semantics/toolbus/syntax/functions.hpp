// The functions of expressions: those of 6.5 and 6.9, and those that the interpreters add.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "semantics/core/terms/term.hpp"
#include "semantics/core/text/source.hpp"

namespace ravel::toolbus {

struct Function {
  // What becomes of the arguments before `apply` sees them, or what stands in for `apply`.
  enum class Form : std::uint8_t {
    strict,
    equal,
    not_equal,
    quote,
    is_var,
    is_result_var,
    process_id,
    process_name,
    current_time,
  };
  std::string_view name;
  std::size_t arity;
  std::array<Term, 3> parameters;  // their types
  Term result;
  Term (*apply)(TermSpan arguments, Span where);  // throws Failure where the function is undefined
  Form form = Form::strict;
};

std::span<const Function> all_functions();
const Function* find_function(std::string_view name);

// [ms-eq] Equal, or lists with the same elements in another order.
bool equal_as_multisets(Term left, Term right);

}  // namespace ravel::toolbus
