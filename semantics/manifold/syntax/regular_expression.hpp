// The regular expressions of version 1.0 (appendix A), compiled for a backtracking matcher.
#pragma once

#include <bitset>
#include <string>
#include <string_view>
#include <vector>

#include "semantics/core/text/source.hpp"
#include "semantics/manifold/syntax/values.hpp"

namespace ravel::manifold {

struct RegularExpression {
  enum class Operation : std::uint8_t {
    character,  // one of `sets[operand]`
    bits,       // `texts[operand]`, in which '.' is either bit
    typed,      // a whole unit of the Type `operand`
    line_start,
    line_end,
    unit_start,
    unit_end,
    word_start,
    word_end,
    repeat_register,  // what register `operand` holds
    open_register,
    close_register,
    extraction,  // either of a pair of \"
    literal,     // `texts[operand]` goes into the extracted value
    fork,        // go on, or else `operand` instructions further
    jump,
    accept,
  };
  struct Instruction {
    Operation operation;
    int operand = 0;
  };

  std::vector<Instruction> code;
  std::vector<std::bitset<256>> sets;
  std::vector<std::string> texts;
  bool has_extraction = false;
  bool has_back_reference = false;
  bool has_bits = false;
  bool anchors_at_unit_end = false;
};

// `text` is as it stands between the quotes. Throws InputError at `where`.
RegularExpression compile_regular_expression(std::string_view text, Span where);

}  // namespace ravel::manifold
