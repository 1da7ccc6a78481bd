#include "semantics/manifold/rules/v1/input_modes.hpp"

#include <set>

#include "semantics/core/text/text.hpp"
#include "semantics/manifold/syntax/values.hpp"

namespace ravel::manifold::v1 {
namespace {

using Pieces = std::vector<std::string>;

// Without a size the text stays whole. The last piece may be shorter, as that of a file may.
Pieces pieces_of_characters(std::string_view text, std::size_t size) {
  Pieces pieces;
  for (std::size_t count = 0; !text.empty(); ++count) {
    const std::size_t length = std::max<std::size_t>(first_character(text).bytes, 1);
    if (count == 0 || (size > 0 && count % size == 0)) pieces.emplace_back();
    pieces.back() += text.substr(0, length);
    text.remove_prefix(length);
  }
  return pieces;
}

Pieces pieces_between(std::string_view text, std::string_view separators) {
  Pieces pieces;
  do {
    const std::size_t end = std::min(text.find_first_of(separators), text.size());
    pieces.emplace_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  } while (!text.empty());
  return pieces;
}

// A number or a boolean is one line and one token, and stays what it is so that a program can compute with it.
std::vector<Term> units_in(Term contents, std::string_view mode, std::size_t size) {
  const std::string text = contents.is_string() ? std::string(contents.as_string()) : to_text(contents);
  Pieces pieces;
  if (mode == "char" || mode == "string") {
    pieces = pieces_of_characters(text, mode == "char" ? 1 : size);
  } else if (mode == "bits") {
    pieces = pieces_of_characters(bits_of_text(text), size);
  } else if (contents.is_string() && mode == "line") {
    pieces = pieces_between(text, "\n");
  } else if (contents.is_string() && mode == "token") {
    pieces = pieces_between(text, " \t\r\n");
    std::erase(pieces, "");
  } else {
    return {contents};
  }
  std::vector<Term> units;
  for (const std::string& piece : pieces) units.push_back(mode == "bits" ? bits_value(piece) : Term::string(piece));
  return units;
}

}  // namespace

void apply_input_mode(const Program& program, Process& reader, TermSpan operands) {
  const std::vector<Name>& formals = program.definition_of(reader.id).formals;
  const auto position = static_cast<std::size_t>(std::ranges::find(formals, "mode", &Name::text) - formals.begin());
  if (position == formals.size()) return;
  const std::string mode = text_in(operands[position]).value_or("");
  const Term size = operands.back();
  const bool has_size = position + 1 < operands.size() && size.is_integer() && size.as_integer() > 0;
  std::vector<Term> units;
  std::set<Term, CanonicalOrder> seen;
  for (const Term contents : program.catalog.unit_values) {
    for (const Term unit : units_in(contents, mode, has_size ? static_cast<std::size_t>(size.as_integer()) : 0)) {
      if (seen.insert(unit).second) units.push_back(unit);
    }
  }
  if (units != program.catalog.unit_values) reader.arguments = {Term::list(units)};
}

}  // namespace ravel::manifold::v1
