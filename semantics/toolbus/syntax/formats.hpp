// The formats of printf.
#pragma once

#include <string>
#include <string_view>

#include "semantics/core/text/scanner.hpp"

namespace ravel::toolbus {

// `%%` is a percent sign, and `%` with any letter prints the next term.
template <class NextArgument>
std::string apply_format(std::string_view format, NextArgument next_argument) {
  std::string text;
  for (std::size_t at = 0; at < format.size(); ++at) {
    const char after = format[at] == '%' && at + 1 < format.size() ? format[at + 1] : '\0';
    text += is_letter(after) ? next_argument() : std::string(1, format[at]);
    if (is_letter(after) || after == '%') ++at;
  }
  return text;
}

// How many arguments it takes.
inline std::size_t count_directives(std::string_view format) {
  std::size_t count = 0;
  apply_format(format, [&] { return std::to_string(++count); });
  return count;
}

}  // namespace ravel::toolbus
