#include "semantics/manifold/syntax/values.hpp"

#include <bitset>

#include "semantics/core/terms/indices.hpp"
#include "semantics/core/text/scanner.hpp"

namespace ravel::manifold {
namespace {

struct ValueHeads {
  Symbol character{"char"}, bits{"bits"}, process{"&process"}, port{"&port"}, event{"&event"};
};

const ValueHeads& value_heads() {
  static const ValueHeads heads;
  return heads;
}

}  // namespace

Type type_of(Term value) {
  if (value.is_integer()) return Type::integer;
  if (value.is_real()) return Type::real;
  if (value.is_string()) return Type::string;
  if (!value.is_application()) return Type::opaque;
  if (value.size() == 0) return value.is_boolean() ? Type::boolean : Type::opaque;
  const ValueHeads& heads = value_heads();
  if (value.is(heads.process)) return Type::process;
  if (value.is(heads.port)) return Type::port;
  if (value.is(heads.event)) return Type::event;
  if (value.is(heads.character)) return Type::character;
  return value.is(heads.bits) ? Type::bits : Type::opaque;
}

Term character_value(std::string_view text) { return value_heads().character(Term::string(text)); }
Term bits_value(std::string_view digits) { return value_heads().bits(Term::string(digits)); }
std::optional<std::string> bit_digits(std::string_view text, bool allows_dots) {
  const int width = text.starts_with('X') ? 4 : text.starts_with('O') ? 3 : 1;
  if (width > 1 || text.starts_with('B')) text.remove_prefix(1);
  if (text.empty()) return std::nullopt;
  std::string digits;
  for (const char digit : text) {
    if (digit == '.' && allows_dots) {
      digits.append(width, '.');
      continue;
    }
    const std::size_t value =
        std::string_view("0123456789abcdef").find(is_upper(digit) ? static_cast<char>(digit - 'A' + 'a') : digit);
    if (value >= (1U << width)) return std::nullopt;
    for (int bit = width - 1; bit >= 0; --bit) digits += ((value >> bit) & 1U) != 0 ? '1' : '0';
  }
  return digits;
}

std::string_view contents_of(Term value) { return (value.is_string() ? value : value[0]).as_string(); }

bool has_known_bits(Term value) {
  const Type type = type_of(value);
  return type == Type::character || type == Type::string || type == Type::bits;
}

std::string bits_in(Term value) {
  return type_of(value) == Type::bits ? std::string(contents_of(value)) : bits_of_text(contents_of(value));
}

std::string bits_of_text(std::string_view text) {
  std::string bits;
  for (const char byte : text) bits += std::bitset<8>(static_cast<unsigned char>(byte)).to_string();
  return bits;
}

std::optional<std::string> text_in(Term value) {
  if (!has_known_bits(value)) return std::nullopt;
  const std::string contents(contents_of(value));
  if (type_of(value) != Type::bits) return contents;
  if (contents.size() % 8 != 0) return std::nullopt;
  std::string text;
  for (std::size_t bit = 0; bit < contents.size(); bit += 8)
    text += static_cast<char>(std::bitset<8>(contents, bit, 8).to_ulong());
  return text;
}

Term process_value(Pid id) { return value_heads().process(Term::integer(id)); }

Term port_value(PortId port, bool is_source) {
  return value_heads().port(Term::integer(port.process), Term::integer(port.port), Term::integer(is_source ? 1 : 0));
}

Term event_value(Event event) {
  return value_heads().event(Term::integer(event.owner), Term::integer(event.name), Term::integer(event.depth));
}

Pid owner_of(Term value) { return type_of(value) >= Type::process ? index_of(value[0]) : no_process; }
PortId port_in(Term value) { return {index_of(value[0]), index_of(value[1])}; }
bool is_source_port(Term value) { return index_of(value[2]) != 0; }
Event event_in(Term value) { return {index_of(value[1]), index_of(value[0]), index_of(value[2])}; }

}  // namespace ravel::manifold
