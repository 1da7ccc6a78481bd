// The notation of process expressions as terms (5.1 and each section of chapter 6), and its way back to a script.
#pragma once

#include <span>
#include <string>

#include "semantics/toolbus/syntax/script.hpp"

namespace ravel::toolbus {

namespace notation {
inline const Symbol atom{"atom"};         // ("snd-msg", argument, ...), or ("create", "P", [actual, ...], result)
inline const Symbol assign{"asg"};        // (variable, expression)
inline const Symbol execute{"exec"};      // (tool(actual, ...), result)
inline const Symbol timed{"timed"};       // (atom, delay(3))
inline const Symbol call{"call"};         // ("P", actual, ...)
inline const Symbol let{"letin"};         // ([var("X", int), ...], body)
inline const Symbol conditional{"cond"};  // (test, then) or (test, then, else)
inline const Symbol dot{"dot"}, plus{"plus"}, star{"star"}, merge{"merge"}, prefer{"prefer"}, disrupt{"disrupt"};
inline const Term delta = atom(Term::string("delta"));

inline const Symbol variable{"var"}, result{"result"};  // ("X")
inline const Symbol entry{"entry"};                     // (variable, value)

inline bool is_variable(Term term) { return term.is(variable) && term.size() == 1 && term[0].is_string(); }
// Of a kind of node that is a binary operator.
Symbol operator_for(Node::Kind kind);

struct Formal {
  Term name;  // a string
  Term type;
};
}  // namespace notation

// [t2p] The text of a definition with this body. Throws Failure if the term is no process expression.
std::string term2proc(Term expression, std::span<const notation::Formal> formals);

}  // namespace ravel::toolbus
