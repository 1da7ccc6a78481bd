#include "semantics/manifold/machine/values.hpp"

namespace ravel::manifold {
namespace {

struct ValueHeads {
  Symbol character{"char"}, bits{"bits"}, process{"&process"}, port{"&port"}, event{"&event"};
};

const ValueHeads& value_heads() {
  static const ValueHeads heads;
  return heads;
}

Index index_at(Term value, std::size_t position) { return static_cast<Index>(value[position].as_integer()); }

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
std::string_view contents_of(Term value) { return (value.is_string() ? value : value[0]).as_string(); }

Term process_value(Pid id) { return value_heads().process(Term::integer(id)); }

Term port_value(PortId port, bool is_source) {
  return value_heads().port(Term::integer(port.process), Term::integer(port.port), Term::integer(is_source ? 1 : 0));
}

Term event_value(Event event) {
  return value_heads().event(Term::integer(event.owner), Term::integer(event.name), Term::integer(event.depth));
}

Pid owner_of(Term value) { return type_of(value) >= Type::process ? index_at(value, 0) : no_process; }
PortId port_in(Term value) { return {index_at(value, 0), index_at(value, 1)}; }
bool is_source_port(Term value) { return index_at(value, 2) != 0; }
Event event_in(Term value) { return {index_at(value, 1), index_at(value, 0), index_at(value, 2)}; }

std::string printed(const Catalog& catalog, Term value) {
  switch (type_of(value)) {
    case Type::character:
    case Type::string:
    case Type::bits:
      return std::string(contents_of(value));
    case Type::process:
      return catalog.name_of(owner_of(value));
    case Type::port:
      return catalog.name_of(port_in(value));
    case Type::event:
      return catalog.events[event_in(value).name];
    default:
      return to_text(value);
  }
}

Term shown(const Catalog& catalog, Term value) {
  return type_of(value) >= Type::process ? Symbol("ref")(Term::constant(printed(catalog, value))) : value;
}

}  // namespace ravel::manifold
