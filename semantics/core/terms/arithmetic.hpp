// Arithmetic on 64 bits. Each function gives no term where there is no such result.
#pragma once

#include <cstdint>

#include "semantics/core/terms/term.hpp"

namespace ravel {

inline Term checked_sum(std::int64_t left, std::int64_t right) {
  std::int64_t result = 0;
  return __builtin_add_overflow(left, right, &result) ? Term() : Term::integer(result);
}

inline Term checked_difference(std::int64_t left, std::int64_t right) {
  std::int64_t result = 0;
  return __builtin_sub_overflow(left, right, &result) ? Term() : Term::integer(result);
}

inline Term checked_product(std::int64_t left, std::int64_t right) {
  std::int64_t result = 0;
  return __builtin_mul_overflow(left, right, &result) ? Term() : Term::integer(result);
}

// These two round towards zero.
inline Term checked_quotient(std::int64_t left, std::int64_t right) {
  if (right == 0) return {};
  return right == -1 ? checked_difference(0, left) : Term::integer(left / right);
}

inline Term checked_remainder(std::int64_t left, std::int64_t right) {
  if (right == 0) return {};
  return Term::integer(right == -1 ? 0 : left % right);
}

}  // namespace ravel
