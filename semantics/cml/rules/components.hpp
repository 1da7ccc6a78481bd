// The components of a configuration C, K, P.
//
// Each starts with its name and the list of the shared names that it mentions, and they stand in the order of their
// names. A channel is only a name. A condition is a cell. Of a thread that has ended, only the name is left, in K.
#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>

#include "semantics/cml/rules/actions.hpp"
#include "semantics/cml/syntax/names.hpp"

namespace ravel::cml {

namespace head {
inline const Symbol thread{"%thread"};
inline const Symbol cell{"%cell"};
inline const Symbol issued{"%issued"};        // name, nothing, how many names a family has given out: a part of K
inline const Symbol abandoned{"%abandoned"};  // name, mentions, a thread that was blocked when RunCML.doit returned
inline const Symbol result{"%result"};        // main's name, nothing, the value of a Mini-CML program as it is shown
inline const Symbol object{"%object"};        // sort, label, strength, content: an entry of a thread's own heap
inline const Symbol draft{"%draft"};
}  // namespace head

inline Term name_of(Term component) { return component[0]; }
inline TermSpan mentions_of(Term component) { return component[1].args(); }
inline bool contains(TermSpan terms, Term wanted) { return std::ranges::find(terms, wanted) != terms.end(); }
inline Term list_if_any(TermSpan elements) { return elements.empty() ? Term() : Term::list(elements); }

// A list of the shared names in these terms; no term if there is none.
Term shared_names_in(std::initializer_list<Term> terms);

// A place in the user's program, as the Evaluator numbers them. 0 is nowhere.
using Site = std::uint32_t;

// A thread ⟨π, E[action]⟩.
struct Thread {
  Term name;
  Term action;
  Site site;     // what led to the action
  Term stack;    // E, as the Evaluator writes it
  Term heap;     // a list of the objects that only this thread knows
  Term marks;    // a note for whoever chooses names, which no rule reads
  bool in_doit;  // it runs the function that RunCML.doit was given

  static Thread of(Term term) {
    return {term[0], term[2], index_of(term[3]), term[4], term[5], term[6], bool(term[7])};
  }
  Term term() const {
    return head::thread(name, shared_names_in({action, stack, heap}), action, number(site), stack, heap, marks,
                        in_doit ? number(1) : Term());
  }
};

// Any thread but the top level while it waits for RunCML.doit.
inline bool is_running(Term component) { return component.is(head::thread) && !component[2].is(action::await); }

// A ref, an array, a synchronisation variable, a mailbox, a port or a condition that several threads may know.
struct Cell {
  Term name;
  Term content;
  Term variables = {};  // a list of top-level variables that are bound to this cell, which no rule reads

  static Cell of(Term term) { return {term[0], term[2], term[3]}; }
  Term term() const { return head::cell(name, shared_names_in({content}), content, variables); }
};

// What has become of a thread, before the rest of the configuration is consulted.
struct Draft {
  Term component;  // no term if the thread has ended
  // A list of (family, content) for each `head::unnamed` in the draft.
  Term exports = {};
  // A list of (cell, name) for each top-level variable that has been bound to a ref.
  Term published = {};
  Term marks = {};  // the thread's, as they were when it made the exports

  static Draft of(Term term) { return term.is(head::draft) ? Draft{term[0], term[1], term[2], term[3]} : Draft{term}; }
  Term term() const { return is_final() ? component : head::draft(component, exports, published, marks); }
  bool is_final() const { return component && !component.is(head::result) && !exports && !published; }
  bool has_ended() const { return !component || component.is(head::result); }
};

}  // namespace ravel::cml
