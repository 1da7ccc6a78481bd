// The names of threads, channels, cells and conditions.
//
// What a thread makes is at first its own. It gets a shared name when another thread may come to know it: a number
// in its family, which says what it is, what the program calls it and which thread made it.
#pragma once

#include <functional>
#include <string>

#include "semantics/cml/syntax/values.hpp"

namespace ravel::cml {

namespace head {
inline const Symbol name{"%name"};      // number, family, and perhaps a serial number
inline const Symbol own{"%own"};        // number, sort
inline const Symbol unnamed{"%fresh"};  // number, sort: about to get a shared name
inline const Symbol family{"%family"};  // sort, label, maker, rank
}  // namespace head

// What a name names. Each is also the label of what no `val` has bound.
namespace sort {
inline const Term thread = Term::string("thread");
inline const Term channel = Term::string("channel");
inline const Term condition = Term::string("nack");
inline const Term reference = Term::string("ref");
inline const Term array = Term::string("array");
inline const Term ivar = Term::string("ivar");
inline const Term mvar = Term::string("mvar");
inline const Term mailbox = Term::string("mailbox");
inline const Term multicast = Term::string("mchan");
inline const Term port = Term::string("port");
inline const Term exception = Term::string("exception");
inline const Term other = Term::string("other");  // what the user never sees
}  // namespace sort

// Whether things of this sort hold a value, and so are components.
inline bool has_content(Term of_sort) {
  return of_sort != sort::channel && of_sort != sort::thread && of_sort != sort::multicast &&
         of_sort != sort::exception && of_sort != sort::other;
}

// `maker` is a thread, or none for the main one.
Term make_family(Term of_sort, Term label, Term maker = {});
inline Term make_name(Term family, std::size_t ordinal) { return head::name(number(ordinal), family); }
// In a program that can tell the order of threads, each but the main one has its place in that order.
inline Term with_serial_number(Term thread, Term serial) { return head::name(thread[0], thread[1], serial); }
inline Term serial_number_of(Term thread) { return thread.size() == 3 ? thread[2] : number(0); }
// The label of a thread that runs a function of this name.
Term thread_label(std::string_view function);
Term main_thread();
// RunCML.shutdown holds this name, so a thread can reach the name exactly if it may come to call that function.
Term right_to_shut_down();

inline bool is_shared(Term value) { return value.is(head::name); }
inline Term family_of(Term name) { return name[1]; }
inline Term label_of(Term name) { return family_of(name)[1]; }
inline Term maker_of(Term name) { return family_of(name)[2]; }
// None if the value is no name.
inline Term sort_of(Term value) {
  if (is_shared(value)) return family_of(value)[0];
  return value.is(head::own) || value.is(head::unnamed) ? value[1] : Term();
}

// Throws WrongType.
Term channel_of(Term value);

// The order of components. Number comes before family, since fork[2] tends to talk to philosopher[2].
inline bool name_precedes(Term left, Term right) {
  if (left[0] != right[0]) return left[0].as_integer() < right[0].as_integer();
  const Term left_rank = family_of(left)[3];
  const Term right_rank = family_of(right)[3];
  if (left_rank != right_rank) return left_rank.as_integer() < right_rank.as_integer();
  return std::is_lt(compare(left, right));
}

// As a constant: `reply`, `fork[2]`, `server/worker[3]`.
Term full_name(Term name);

// A list of the names in a term, in the order in which they first occur; no term if there is none.
Term names_in(Term term);
// Replaces each name for which `replacement` gives another.
Term renamed(Term term, const std::function<Term(Term)>& replacement);

}  // namespace ravel::cml
