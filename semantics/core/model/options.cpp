#include "semantics/core/model/options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <unordered_set>

#include "semantics/core/text/cursor.hpp"
#include "semantics/core/text/diagnostics.hpp"
#include "semantics/core/text/scanner.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel {
namespace {

// Reads the values of one --domain.
class DomainReader {
 public:
  explicit DomainReader(std::string_view values) : scanner_(text_) {
    text_.substitute(values, {});
    scanner_ = Scanner(text_);
  }

  void read_into(std::vector<Term>& values) {
    do {
      const Term first = value(0);
      if (first.is_integer() && accept("..")) {
        add_range(first, value(0), values);
      } else {
        values.push_back(first);
      }
    } while (accept(","));
    if (!scanner_.at_end()) scanner_.reject_character();
  }

 private:
  static void add_range(Term first, Term last, std::vector<Term>& values) {
    constexpr std::uint64_t most_values = 1'000'000;
    if (!last.is_integer() || last.as_integer() < first.as_integer()) {
      throw InputError({}, "a range runs from an integer up to another, as in 0..2");
    }
    const auto width = static_cast<std::uint64_t>(last.as_integer()) - static_cast<std::uint64_t>(first.as_integer());
    if (width >= most_values) throw InputError({}, "a range may hold at most 1,000,000 values");
    for (std::uint64_t offset = 0; offset <= width; ++offset) {
      values.push_back(Term::integer(first.as_integer() + static_cast<std::int64_t>(offset)));
    }
  }

  bool accept(std::string_view symbol) {
    scanner_.skip_blanks();
    return scanner_.accept(symbol);
  }

  Term value(int depth) {
    if (depth > max_nesting) throw InputError({}, "nesting is more than 1,000 deep");
    if (accept("[")) return Term::list(parts("]", depth));
    if (scanner_.at_end()) throw InputError({}, "a value is missing");
    if (scanner_.peek() == '"') return Term::string(scanner_.take_quoted());
    if (is_digit(scanner_.peek(scanner_.peek() == '-' ? 1 : 0))) return number();
    if (!is_letter(scanner_.peek())) scanner_.reject_character();
    const Symbol name(scanner_.take_while([](char c) { return is_word_character(c) || c == '-'; }));
    return accept("(") ? Term::apply(name, parts(")", depth)) : name();
  }

  Term number() {
    const std::size_t start = scanner_.offset();
    scanner_.accept("-");
    scanner_.take_while(is_digit);
    if (!scanner_.accept_fraction()) return Term::integer(parse_integer(scanner_.text_from(start), {}));
    return Term::real(parse_real(scanner_.text_from(start), {}));
  }

  Terms parts(std::string_view closer, int depth) {
    Terms all;
    if (accept(closer)) return all;
    do {
      all.push_back(value(depth + 1));
    } while (accept(","));
    if (!accept(closer)) throw InputError({}, fmt::format("expected '{}'", closer));
    return all;
  }

  MappedText text_;
  Scanner scanner_;
};

}  // namespace

std::vector<std::string> ModelOptions::all(std::string_view name) const {
  const auto found = by_language.find(name);
  return found == by_language.end() ? std::vector<std::string>() : found->second;
}

std::optional<std::string> ModelOptions::last(std::string_view name) const {
  const std::vector<std::string> values = all(name);
  return values.empty() ? std::nullopt : std::optional(values.back());
}

std::int64_t ModelOptions::number(std::string_view name, std::int64_t otherwise) const {
  const std::optional<std::string> text = last(name);
  if (!text) return otherwise;
  std::int64_t value = 0;
  const auto [end, problem] = std::from_chars(text->data(), text->data() + text->size(), value);
  if (problem != std::errc() || end != text->data() + text->size() || value < 0) {
    throw InputError({}, fmt::format("--{} takes a whole number that is not negative, not '{}'", name, *text));
  }
  return value;
}

std::string_view ModelOptions::choice(std::string_view name, std::initializer_list<std::string_view> allowed) const {
  const std::optional<std::string> text = last(name);
  if (!text) return *allowed.begin();
  if (const auto* found = std::ranges::find(allowed, *text); found != allowed.end()) return *found;
  throw InputError({}, fmt::format("--{} takes {}, not '{}'", name, joined(allowed, " or "), *text));
}

std::vector<std::pair<std::string, std::string>> ModelOptions::defined() const {
  std::vector<std::pair<std::string, std::string>> pairs;
  for (const std::string& definition : definitions) {
    const std::size_t equals = definition.find('=');
    if (definition.empty() || !is_word_character(definition[0]) || is_digit(definition[0])) {
      throw InputError({}, fmt::format("-D takes NAME or NAME=VALUE, not '{}'", definition));
    }
    pairs.emplace_back(definition.substr(0, equals), equals == std::string::npos ? "1" : definition.substr(equals + 1));
  }
  return pairs;
}

std::optional<std::vector<Term>> ModelOptions::domain(std::string_view type) const {
  std::vector<Term> values;
  for (const std::string_view given : domains) {
    const std::size_t equals = given.find('=');
    if (equals == std::string_view::npos || given.substr(0, equals) != type) continue;
    try {
      DomainReader(given.substr(equals + 1)).read_into(values);
    } catch (const InputError& error) {
      throw InputError({}, fmt::format("in --domain {}: {}", given, error.what()));
    }
  }
  std::unordered_set<Term> seen;
  std::erase_if(values, [&](Term value) { return !seen.insert(value).second; });
  return values.empty() ? std::nullopt : std::optional(values);
}

}  // namespace ravel
