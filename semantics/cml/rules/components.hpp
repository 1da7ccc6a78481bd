// The components of a configuration C, K, P.
//
// Each starts with its name and the list of the shared names that it mentions, and they stand in the order of their
// names. A channel is only a name. A condition is a cell. A thread that has ended is no longer there.
#pragma once

#include <algorithm>
#include <initializer_list>

#include "semantics/cml/compiler/code.hpp"
#include "semantics/cml/values/actions.hpp"
#include "semantics/cml/values/names.hpp"

namespace ravel::cml {

namespace head {
inline const Symbol thread{"%thread"};
inline const Symbol cell{"%cell"};
inline const Symbol result{"%result"};  // main's name, nothing, the value of a Mini-CML program as a string
inline const Symbol watch{"%watch"};    // see probes.hpp
inline const Symbol frame{"%frame"};
inline const Symbol object{"%object"};  // sort, label, strength, content: an entry of a thread's own heap
inline const Symbol draft{"%draft"};
}  // namespace head

inline Term name_of(Term component) { return component[0]; }
inline TermSpan mentions_of(Term component) { return component[1].args(); }
inline bool contains(TermSpan terms, Term wanted) { return std::ranges::find(terms, wanted) != terms.end(); }

// A list of the shared names in these terms; no term if there is none.
Term shared_names_in(std::initializer_list<Term> terms);

// A thread ⟨π, E[action]⟩.
struct Thread {
  Term name;
  Term action;
  Address site;  // the user's instruction that led to the action
  Term stack;    // E, as a chain of frames
  Term heap;     // a list of the objects that only this thread knows
  // The last name of each family that the thread has given out since it last waited. It counts on from there, so
  // that the names in a run of spawns do not depend on how soon the first threads end.
  Term marks;

  static Thread of(Term term) { return {term[0], term[2], index_of(term[3]), term[4], term[5], term[6]}; }
  Term term() const {
    return head::thread(name, shared_names_in({action, stack, heap}), action, number(site), stack, heap, marks);
  }
};

inline bool is_running(Term component) { return component.is(head::thread) && !component[2].is(action::await); }

// Whether a thread keeps its marks while it is about to do this.
inline bool continues_run(Term next) {
  return next.is(action::spawn) || next.is(action::print) || next.is(action::reduce) || next.is(action::run);
}
// The number of the mark in this family; 0 if there is none.
std::size_t mark_of(Term marks, Term family);
Term with_mark(Term marks, Term name);

// A function's call that waits for a value.
struct Frame {
  Address address;
  Address site;    // of a library function: the user's instruction that led to it
  Term rest;       // the caller's frame
  TermSpan saved;  // the values of Instruction::saved

  static Frame of(Term term) { return {index_of(term[0]), index_of(term[1]), term[2], term.args().subspan(3)}; }
};

// A ref, an array, a synchronisation variable, a mailbox, a port or a condition that several threads may know.
struct Cell {
  Term name;
  Term content;
  Term variables = {};  // a list of the top-level variables that are this cell and that a property watches

  static Cell of(Term term) { return {term[0], term[2], term[3]}; }
  Term term() const { return head::cell(name, shared_names_in({content}), content, variables); }
};

// What has become of a thread, before the rest of the configuration is consulted.
struct Draft {
  Term component;  // no term if the thread has ended
  // A list of (family, mark, content) for each `head::unnamed` in the draft.
  Term exports = {};
  // A list of (cell, name) for each top-level variable that has been bound to a ref.
  Term published = {};

  static Draft of(Term term) { return term.is(head::draft) ? Draft{term[0], term[1], term[2]} : Draft{term}; }
  Term term() const { return is_final() ? component : head::draft(component, exports, published); }
  bool is_final() const { return component && !component.is(head::result) && !exports && !published; }
};

}  // namespace ravel::cml
