// What is left of a process expression, as a term. Each shape ends in what comes after it.
#pragma once

#include <vector>

#include "semantics/toolbus/syntax/script.hpp"
#include "semantics/toolbus/syntax/values.hpp"

namespace ravel::toolbus {

class Program;

// One call of a definition. It stands for the path of calls that led to it, so a loop meets the same frames again.
struct Frame {
  Term term;

  static Frame root(const Script& script, const Definition& definition) {
    return {Term::tuple({script.key, number(script.index_of(definition)), Term(), Term(), number(0)})};
  }
  Frame call(Index node, bool is_dynamic, const Script& script, const Definition& callee) const {
    return {Term::tuple({script.key, number(script.index_of(callee)), term, number(node),
                         number(dynamic_depth() + (is_dynamic ? 1 : 0))})};
  }
  Term script() const { return term[0]; }
  Index definition() const { return index_of(term[1]); }
  Frame caller() const { return {term[2]}; }  // no term for a root
  Index call_node() const { return index_of(term[3]); }
  Index dynamic_depth() const { return index_of(term[4]); }  // how many of its calls went through a variable
};

namespace control {
inline const Term done = Term::constant("done");
inline const Symbol at{"at"};                  // (frame, node, next)
inline const Symbol leave{"leave"};            // (frame, first variable, count, next): the end of their scope
inline const Symbol merging{"merging"};        // ([branch, ...], next)
inline const Symbol disrupting{"disrupting"};  // (frame, the node that may take over, the body, next)

inline Term next_of(Term control) { return control[control.size() - 1]; }
}  // namespace control

// One variable of one frame.
struct Cell {
  Term id;
  Frame frame;
  const Script* script;
  const Variable* variable;
};

// [assign1-2] A formal that is passed by reference is the caller's cell.
Cell cell_of(const Program& program, Frame frame, Index variable);

// The cells that are in scope, the outermost first.
std::vector<Cell> layout_of(const Program& program, Term control);

// A node in a frame.
struct Place {
  Frame frame;
  Index node;
};

// The nodes that a control has yet to run.
std::vector<Place> pending_places(Term control);

}  // namespace ravel::toolbus
