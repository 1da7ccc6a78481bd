// What a thread would go on to do if its wait ended, as far as the check `hang` needs to know.
#pragma once

#include <utility>
#include <vector>

#include "semantics/cml/machine/machine.hpp"

namespace ravel::cml {

struct Round {
  // The shared channels and cells that it, or a thread that it spawns, is seen to use.
  Terms takes_from = {};
  Terms gives_to = {};
  bool answers_anyone = false;  // it gives to a channel or cell that it will learn of later
  Terms gives_tokens_to = {};   // the mailboxes that it sends () to
  bool ends_program = false;    // it may go on to shut down or exit

  bool loops = false;          // it can come back to this wait, through a recursive function of the user's
  bool is_at_head = false;     // and then it has received nothing since that function was called
  bool counts = false;         // that function ends by the number or the list that it is given
  bool returns_data = false;   // or it returns something to a caller that goes on
  Terms told = {};             // what it gives to between the head and this wait
  bool awaits_reply = false;   // what it waits on was made in this round, or sent along with a message
  bool varies = false;         // each round waits on something else, which came with a message
  bool uses_value = false;     // its loop goes on with the value that this wait leads to
  bool then_receives = false;  // its next wait is to receive, and is not the head of a loop

  // The shared refs and arrays that were read, each with `telling_content` of what it held.
  std::vector<std::pair<Term, Term>> memory = {};
};

// What a ref or array holds, if that names a channel, a cell or a thread. Other data is taken to be unknown.
Term telling_content(Term cell, TermSpan configuration);

// Runs the thread's compiled code on unknown values, down both sides of each test that depends on them.
Round round_of(const Machine& machine, const Thread& thread, TermSpan configuration);

// Mini-CML has no recursive functions to go by, and its rules have no compiled code. So this runs the thread with a
// few sample values, and takes the first wait in the text of a loop for its head.
Round sampled_round_of(const Evaluator& evaluator, const Thread& thread);

inline bool is_giving(const Match& match) {
  return match.base == Match::Base::send || match.payload.is(request::put) || match.payload.is(request::enqueue) ||
         match.payload.is(request::multicast);
}

inline bool is_taking(const Match& match) {
  if (match.base != Match::Base::access) return match.base == Match::Base::receive || match.base == Match::Base::join;
  return match.payload.is(request::get) || match.payload.is(request::take) || match.payload.is(request::swap) ||
         match.payload.is(request::dequeue);
}

}  // namespace ravel::cml
