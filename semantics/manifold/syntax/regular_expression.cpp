#include "semantics/manifold/syntax/regular_expression.hpp"

#include <fmt/core.h>

#include <optional>

#include "semantics/core/text/cursor.hpp"
#include "semantics/core/text/diagnostics.hpp"
#include "semantics/core/text/scanner.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::manifold {
namespace {

using Operation = RegularExpression::Operation;
using Code = std::vector<RegularExpression::Instruction>;
using CharacterSet = std::bitset<256>;

constexpr std::size_t longest_code = 100'000;
constexpr int most_repeats = 255;
constexpr int unbounded = -1;

std::optional<Type> type_named(std::string_view name) {
  constexpr std::pair<std::string_view, Type> types[] = {{"bool", Type::boolean}, {"eventref", Type::event},
                                                         {"float", Type::real},   {"int", Type::integer},
                                                         {"portref", Type::port}, {"procref", Type::process}};
  for (const auto& [known, type] : types) {
    if (name == known) return type;
  }
  return std::nullopt;
}

CharacterSet word_characters() {
  CharacterSet set;
  for (int code = 0; code < 128; ++code) set[code] = is_word_character(static_cast<char>(code));
  return set;
}

int length_of(const Code& code) { return static_cast<int>(code.size()); }

class ExpressionCompiler {
 public:
  ExpressionCompiler(std::string_view text, Span where) : text_(text), where_(where) {}

  RegularExpression compile() {
    result_.code = alternatives(0);
    if (!text_.empty()) fail("has a \\) with no \\(");
    if (extractions_ % 2 != 0) fail("has a \\\" without its partner");
    result_.code.push_back({Operation::accept});
    result_.has_extraction = extractions_ > 0;
    return std::move(result_);
  }

 private:
  [[noreturn]] void fail(std::string_view problem) const {
    throw InputError(where_, fmt::format("this regular expression {}", problem));
  }

  bool accept(std::string_view prefix) {
    if (!text_.starts_with(prefix)) return false;
    text_.remove_prefix(prefix.size());
    return true;
  }

  char take() {
    const char first = text_.front();
    text_.remove_prefix(1);
    return first;
  }

  void extend(Code& code, const Code& more) const {
    if (code.size() + more.size() > longest_code) fail("is too large");
    append(code, more);
  }

  Code alternatives(int depth) {
    if (depth > max_nesting) fail("is nested more than 1,000 deep");
    Code code;
    std::vector<int> jumps;
    Code branch = concatenation(depth);
    while (accept("\\|")) {
      code.push_back({Operation::fork, length_of(branch) + 2});
      extend(code, branch);
      jumps.push_back(length_of(code));
      code.push_back({Operation::jump});
      branch = concatenation(depth);
    }
    extend(code, branch);
    for (const int jump : jumps) code[jump].operand = length_of(code) - jump;
    return code;
  }

  Code concatenation(int depth) {
    Code code;
    while (!text_.empty() && !text_.starts_with("\\|") && !text_.starts_with("\\)")) {
      Code piece = atom(depth);
      while (const std::optional<std::pair<int, int>> range = repetition())
        piece = repeated(piece, range->first, range->second);
      extend(code, piece);
    }
    return code;
  }

  std::optional<int> number() {
    if (text_.empty() || !is_digit(text_.front())) return std::nullopt;
    int value = 0;
    while (!text_.empty() && is_digit(text_.front())) {
      value = value * 10 + (take() - '0');
      if (value > most_repeats) fail("repeats more than 255 times");
    }
    return value;
  }

  std::optional<std::pair<int, int>> repetition() {
    if (accept("*")) return {{0, unbounded}};
    if (accept("+")) return {{1, unbounded}};
    if (accept("?")) return {{0, 1}};
    if (!accept("\\{")) return std::nullopt;
    const std::optional<int> least = number();
    const bool is_range = accept(",");
    while (accept(" ")) {
    }
    const std::optional<int> most = is_range ? number() : least;
    if ((!least && !most) || !accept("\\}")) fail("has a \\{ that is not \\{m\\}, \\{m,\\}, \\{,n\\} or \\{m,n\\}");
    if (most && *most < least.value_or(0)) fail("has a range of repetitions that runs backwards");
    return {{least.value_or(0), most.value_or(unbounded)}};
  }

  Code repeated(const Code& piece, int least, int most) const {
    Code code;
    for (int count = 0; count < least; ++count) extend(code, piece);
    if (most == unbounded) {
      code.push_back({Operation::fork, length_of(piece) + 2});
      extend(code, piece);
      code.push_back({Operation::jump, -length_of(piece) - 1});
    }
    for (int left = most - least; left > 0; --left) {
      code.push_back({Operation::fork, left * (length_of(piece) + 1)});
      extend(code, piece);
    }
    return code;
  }

  Code one_of(const CharacterSet& set) {
    result_.sets.push_back(set);
    return {{Operation::character, static_cast<int>(result_.sets.size() - 1)}};
  }

  Code exactly(char character) { return one_of(CharacterSet().set(static_cast<unsigned char>(character))); }

  Code with_text(Operation operation, std::string text) {
    result_.texts.push_back(std::move(text));
    return {{operation, static_cast<int>(result_.texts.size() - 1)}};
  }

  Code atom(int depth) {
    const std::size_t bytes = first_character(text_).bytes;
    if (bytes > 1) {
      Code code;
      for (std::size_t count = 0; count < bytes; ++count) append(code, exactly(take()));
      return code;
    }
    const char first = take();
    switch (first) {
      case '.':
        return one_of(CharacterSet().set().reset('\n'));
      case '^':
        return {{Operation::line_start}};
      case '$':
        return {{Operation::line_end}};
      case '[':
        return one_of(character_class());
      case '`':
        return back_quoted();
      case '\'':
        return quoted();
      case '\\':
        return escaped(depth);
      case '*':
      case '+':
      case '?':
        fail(fmt::format("has a {} with nothing before it to repeat", first));
      default:
        return exactly(first);
    }
  }

  Code escaped(int depth) {
    if (text_.empty()) fail("ends in a backslash");
    const char name = take();
    if (name >= '1' && name <= '9') {
      if (name - '0' > registers_) fail(fmt::format("refers to \\{}, before that many \\( have been opened", name));
      result_.has_back_reference = true;
      return {{Operation::repeat_register, name - '1'}};
    }
    switch (name) {
      case '(':
        return encapsulated(depth);
      case '<':
        return {{Operation::unit_start}};
      case '>':
        result_.anchors_at_unit_end = true;
        return {{Operation::unit_end}};
      case 'b':
        return {{Operation::word_start}};
      case 'e':
        return at_word_end(depth);
      case 'w':
        return one_of(word_characters());
      case 'W':
        return one_of(~word_characters());
      case '"':
        ++extractions_;
        return {{Operation::extraction}};
      case '{':
      case '}':
        fail(fmt::format("has a \\{} that repeats nothing", name));
      default:
        return exactly(unescaped(name));
    }
  }

  static char unescaped(char name) { return name == 'n' ? '\n' : name == 't' ? '\t' : name; }

  // The appendix has \e constrain the atom after it. Where a word ends at \e itself, as in editors, that does too.
  Code at_word_end(int depth) {
    const bool has_atom =
        !text_.empty() && !text_.starts_with("\\|") && !text_.starts_with("\\)") && !text_.starts_with("\\\"");
    if (!has_atom) return {{Operation::word_end}};
    if (depth > max_nesting) fail("is nested more than 1,000 deep");
    const Code next = atom(depth + 1);
    Code code{{Operation::fork, length_of(next) + 3}};
    extend(code, next);
    append(code, Code{{Operation::word_end}, {Operation::jump, length_of(next) + 2}, {Operation::word_end}});
    extend(code, next);
    return code;
  }

  Code encapsulated(int depth) {
    const int number = registers_++;
    const Code inner = alternatives(depth + 1);
    if (!accept("\\)")) fail("has a \\( with no \\)");
    if (number >= 9) return inner;
    Code code{{Operation::open_register, number}};
    extend(code, inner);
    code.push_back({Operation::close_register, number});
    return code;
  }

  CharacterSet character_class() {
    const bool is_negated = accept("^");
    const auto member = [&] {
      if (text_.empty()) fail("has a [ with no ]");
      return static_cast<unsigned char>(accept("\\n") ? '\n' : accept("\\t") ? '\t' : take());
    };
    CharacterSet set;
    do {
      const unsigned low = member();
      const bool is_range = text_.size() > 1 && text_[0] == '-' && text_[1] != ']';
      const unsigned high = is_range && accept("-") ? member() : low;
      if (high < low) fail("has a range of characters that runs backwards");
      for (unsigned code = low; code <= high; ++code) set.set(code);
    } while (!accept("]"));
    return is_negated ? (~set).reset('\n') : set;
  }

  Code back_quoted() {
    const std::size_t end = text_.find_first_of("`'");
    if (end == std::string_view::npos) fail("has a back-quote that is not closed");
    const std::string_view inside = text_.substr(0, end);
    text_.remove_prefix(end + 1);
    if (const std::optional<Type> type = type_named(inside)) return {{Operation::typed, static_cast<int>(*type)}};
    std::optional<std::string> digits = bit_digits(inside, true);
    if (!digits)
      fail(fmt::format("has `{}`, which is neither a bit string nor bool, int, float, eventref, portref or procref",
                       inside));
    result_.has_bits = true;
    return with_text(Operation::bits, std::move(*digits));
  }

  // The report's type prints a back-quote like a quote, so the name of a type is taken in either.
  Code quoted() {
    std::string literal;
    while (!accept("'")) {
      const bool is_escaped = accept("\\");
      if (text_.empty()) fail("has a literal that is not closed");
      literal += is_escaped ? unescaped(take()) : take();
    }
    if (const std::optional<Type> type = type_named(literal)) return {{Operation::typed, static_cast<int>(*type)}};
    return with_text(Operation::literal, std::move(literal));
  }

  std::string_view text_;
  Span where_;
  RegularExpression result_;
  int registers_ = 0;
  int extractions_ = 0;
};

}  // namespace

RegularExpression compile_regular_expression(std::string_view text, Span where) {
  return ExpressionCompiler(text, where).compile();
}

}  // namespace ravel::manifold
