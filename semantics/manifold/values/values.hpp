// The contents of units (1.0, 5.14). Integers, reals, strings and booleans are the core's own terms.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "semantics/core/terms/term.hpp"
#include "semantics/manifold/values/names.hpp"

namespace ravel::manifold {

enum class Type : std::uint8_t { opaque, boolean, integer, real, character, string, bits, process, port, event };

Type type_of(Term value);

Term character_value(std::string_view text);
// From a string of the digits 0 and 1.
Term bits_value(std::string_view digits);
// The binary digits of `0101`, `B0101`, `O17` or `XfF`. A dot stands for as many dots as a digit has bits.
std::optional<std::string> bit_digits(std::string_view text, bool allows_dots);
// The digits of a bit string, or the text of a character or a string.
std::string_view contents_of(Term value);

Term process_value(Pid id);
// A reference gives one side of a port: as a source, or as a sink.
Term port_value(PortId port, bool is_source);
Term event_value(Event event);

// The process that a reference names or that owns what it names; no_process for any other term.
Pid owner_of(Term value);
PortId port_in(Term value);
bool is_source_port(Term value);
Event event_in(Term value);

}  // namespace ravel::manifold
