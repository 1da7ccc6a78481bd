// Arithmetic on integers of any size. One that does not fit in 63 bits is a `head::large`.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>

#include "semantics/cml/syntax/values.hpp"

namespace ravel::cml {

inline constexpr std::int64_t max_int = (std::int64_t{1} << 62) - 1;
inline constexpr std::int64_t min_int = -max_int - 1;

enum class Arithmetic : std::uint8_t { add, subtract, multiply, div, mod, quot, rem };

inline bool is_whole(Term value) { return value.is_integer() || value.is(head::large); }

// Raises Div. Both operands must be whole.
Term calculate(Arithmetic operation, Term left, Term right);
std::strong_ordering compare_whole(Term left, Term right);
Term integer_from_digits(std::string_view digits, int base, bool is_negative);
// With ~ for its sign.
std::string whole_to_string(Term value);
double whole_to_real(Term value);
// Of a finite real without a fraction.
Term whole_from_real(double value);

}  // namespace ravel::cml
