// How values are written as terms.
//
// Integers, reals, strings and tuples are themselves. A constructor is the head of an application, with one argument
// or none. All else has a head that starts with %, which no constructor of the user's can have.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "semantics/core/terms/indices.hpp"
#include "semantics/core/terms/term.hpp"

namespace ravel::cml {

namespace head {
inline const Symbol tuple = Term::tuple({}).head();
inline const Symbol cons{"::"};
inline const Symbol some{"SOME"};
inline const Symbol closure{"%closure"};      // as the evaluator writes a function
inline const Symbol record{"%record"};        // sorted labels, fields...
inline const Symbol vector{"%vector"};        // length, tree
inline const Symbol character{"%character"};  // code
inline const Symbol word{"%word"};            // value
inline const Symbol large{"%large"};          // decimal digits
inline const Symbol exception{"%exception"};  // tag, argument if any
inline const Symbol tag{"%tag"};              // name, and what tells it from others of that name
}  // namespace head

// Thrown by an operation that meets a value of another type. The thread is stuck.
struct WrongType {
  std::string_view expected;
  Term found;
};

// Thrown by an operation that raises an exception of the language.
struct Raised {
  Term packet;
};

// The tag of an exception that the library declares.
Term library_tag(std::string_view name);
[[noreturn]] void raise_library(std::string_view name);

inline Term unit() {
  static const Term value = Term::tuple({});
  return value;
}

inline constexpr int word_bits = 63;
Term word(std::uint64_t bits);
Term character(char value);
Term none();
Term nil();
inline Term cons(Term first, Term rest) { return head::cons(Term::tuple({first, rest})); }
Term list_of(TermSpan elements);

// These throw WrongType.
void check_unit(Term value);
std::array<Term, 2> pair_of(Term value);
Term function_of(Term value);
bool truth_of(Term value);
std::int64_t integer_of(Term value);
double real_of(Term value);
std::string_view string_of(Term value);
char character_of(Term value);
std::uint64_t word_of(Term value);
std::vector<Term> elements_of(Term list);

// A record whose labels are 1, 2, ... is a tuple. `labels` are strings, in the order of `label_precedes`.
bool label_precedes(std::string_view left, std::string_view right);
Term record_of(Term labels, TermSpan fields);
Term field_of(Term record, Term label);

// A vector is a shallow tree, so that changing one element of an array copies little. A bad index raises Subscript.
Term vector_of(TermSpan elements);
std::int64_t vector_length(Term vector);
Term vector_element(Term vector, std::int64_t index);
Term vector_with(Term vector, std::int64_t index, Term element);

}  // namespace ravel::cml
