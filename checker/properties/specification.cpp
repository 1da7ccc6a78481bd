#include "checker/properties/specification.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "checker/check.hpp"
#include "checker/properties/formula_reader.hpp"
#include "checker/properties/terms.hpp"
#include "checker/properties/tokens.hpp"

namespace ravel {
namespace {

// How many tokens the name of a property has, if the tokens start with one and its colon.
std::size_t length_of_label(std::span<const Token> tokens) {
  for (std::size_t count = 0; count < tokens.size(); ++count) {
    const Token& token = tokens[count];
    if (token.kind == Token::Kind::symbol && token.text == ":") return count;
    const bool is_word = token.kind == Token::Kind::name || token.kind == Token::Kind::integer;
    const bool is_hyphen = token.kind == Token::Kind::symbol && token.text == "-";
    if (!(is_word || is_hyphen) || (count > 0 && tokens[count - 1].span.end != token.span.begin)) break;
  }
  return 0;
}

bool starts_may_block(std::span<const Token> tokens) {
  return tokens.size() > 3 && tokens[0].text + tokens[1].text + tokens[2].text == "may-block";
}

// An entry starts a line, and may run on over the following ones.
std::vector<std::vector<Token>> entries_of(const SourceFile& file) {
  const std::vector<Token> tokens = properties::tokens_of(file);
  std::vector<std::vector<Token>> entries;
  for (std::size_t index = 0; index + 1 < tokens.size(); ++index) {
    const std::span<const Token> rest = std::span(tokens).subspan(index);
    const std::uint32_t gap = index == 0 ? 0 : tokens[index - 1].span.end;
    const bool starts_line =
        std::string_view(file.text).substr(gap, rest[0].span.begin - gap).find('\n') != std::string::npos;
    if (index == 0 || (starts_line && (length_of_label(rest) > 0 || starts_may_block(rest)))) entries.emplace_back();
    entries.back().push_back(rest[0]);
  }
  for (std::vector<Token>& entry : entries) {
    const Span last = entry.back().span;
    entry.push_back({Token::Kind::end, {}, {last.file, last.end, last.end}});
  }
  return entries;
}

class SpecificationReader {
 public:
  SpecificationReader(const Vocabulary& vocabulary, Positions positions, Diagnostics& diagnostics)
      : vocabulary_(vocabulary), positions_(positions), diagnostics_(diagnostics) {}

  void read(const SourceFile& file) {
    reporting_errors([&] {
      for (const std::vector<Token>& entry : entries_of(file)) reporting_errors([&] { read_entry(entry); });
    });
  }

  Specification specification;

 private:
  void reporting_errors(const std::function<void()>& read_part) {
    try {
      read_part();
    } catch (const InputError& error) {
      diagnostics_.add(error.diagnostic());
    }
  }

  void read_entry(const std::vector<Token>& tokens) {
    Cursor cursor(tokens);
    const std::size_t label_length = length_of_label(tokens);
    if (label_length == 0 && starts_may_block(tokens)) return read_may_block(cursor);
    if (label_length == 0) {
      throw InputError(tokens[0].span, "a property starts with its name and a colon, as in 'safe: always P.N < 3'");
    }
    std::string name;
    while (!cursor.accept(":")) name += cursor.advance().text;
    claim_name(name, join(tokens[0].span, tokens[label_length - 1].span));
    const properties::Watcher watcher{vocabulary_, specification.observed};
    specification.properties.push_back(
        properties::FormulaReader(cursor, watcher, positions_, diagnostics_).read_property());
    specification.properties.back().name = std::move(name);
  }

  void claim_name(const std::string& name, Span where) {
    // These two are common words, and a property that bears one of them clashes only with a check that is asked for.
    const bool is_free = name == name_of(BuiltIn::hang) || name == name_of(BuiltIn::failure);
    if (!is_free && std::ranges::count(built_in_names, name) != 0) {
      diagnostics_.error(where, fmt::format("'{}' is the name of a built-in check", name));
    } else if (!names_.insert(name).second) {
      diagnostics_.error(where, fmt::format("there is already a property named '{}'", name));
    }
  }

  void read_may_block(Cursor& cursor) {
    cursor.rewind(3);
    do {
      const Span start = cursor.peek().span;
      const std::string& name = specification.observed.may_block.emplace_back(properties::read_process_name(cursor));
      check_may_block(name, cursor.span_from(start), vocabulary_, diagnostics_);
    } while (cursor.accept(",") || !cursor.at_end());
  }

  const Vocabulary& vocabulary_;
  Positions positions_;
  Diagnostics& diagnostics_;
  std::set<std::string> names_;
};

}  // namespace

Specification read_specification(std::span<const SourceFile* const> files, const Vocabulary& vocabulary,
                                 Positions positions, Diagnostics& diagnostics) {
  SpecificationReader reader(vocabulary, positions, diagnostics);
  for (const SourceFile* file : files) reader.read(*file);
  return std::move(reader.specification);
}

void check_may_block(const std::string& name, Span where, const Vocabulary& vocabulary, Diagnostics& diagnostics) {
  const std::vector<std::string> known = vocabulary.definitions();
  const std::string definition = name.substr(0, name.find('['));
  if (std::ranges::count(known, definition) != 0 || std::ranges::count(known, name) != 0) return;
  diagnostics.error(
      where, fmt::format("may-block names no process of the model: '{}'{}", name, did_you_mean(definition, known)));
}

}  // namespace ravel
