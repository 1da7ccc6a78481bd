// The contents of units (1.0, 5.14). Integers, reals, strings and booleans are the core's own terms.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "semantics/core/terms/term.hpp"
#include "semantics/manifold/syntax/names.hpp"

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

// [5.14.5, 5.14.6] Characters and strings are bit strings, of eight bits for each byte. The bits of numbers and
// booleans are left to the implementation, so no rule sees them.
bool has_known_bits(Term value);
// The binary digits of such a value.
std::string bits_in(Term value);
std::string bits_of_text(std::string_view text);
// Nothing unless the value's bits are known, and make whole bytes.
std::optional<std::string> text_in(Term value);

Term process_value(Pid id);
// A reference gives one side of a port: as a source, or as a sink.
Term port_value(PortId port, bool is_source);
Term event_value(Event event);

// The process that a reference names or that owns what it names; no_process for any other term.
Pid owner_of(Term value);
PortId port_in(Term value);
bool is_source_port(Term value);
Event event_in(Term value);

// What a name stands for if it is bound to a constant, which gives the value at each use.
inline Term as_constant(Term value) { return Term::list({value}); }
inline bool is_constant(Term meaning) { return meaning.is_list(); }

}  // namespace ravel::manifold
