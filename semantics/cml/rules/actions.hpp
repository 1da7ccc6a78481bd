// What sequential evaluation asks of the concurrent rules.
#pragma once

#include "semantics/core/terms/term.hpp"

namespace ravel::cml {

// What a thread has stopped for.
namespace action {
inline const Symbol sync{"%sync"};              // event
inline const Symbol access{"%access"};          // cell, request
inline const Symbol own_access{"%own-access"};  // a ref or array that only this thread knows, request
inline const Symbol spawn{"%spawn"};            // function, argument
inline const Symbol print{"%print"};            // text
inline const Symbol pick{"%pick"};              // how many numbers there are to pick from
inline const Symbol reduce{"%reduce"};          // rule, and what the Evaluator needs: under --small-steps
inline const Symbol fail{"%fail"};              // rule, message
inline const Symbol limit{"%limit"};            // message
inline const Symbol run{"%run"};                // function, and see `hands_over_heap`: RunCML.doit
inline const Symbol await{"%await"};            // the top level waits for RunCML.doit to return
inline const Symbol shutdown{"%shutdown"};      // status, the right to shut down
inline const Symbol exit_process{"%exit"};      // status
inline const Symbol end{"%end"};                // value
}  // namespace action

// A call of RunCML.doit has a second operand if the top level has no further use for its own channels and cells.
inline bool hands_over_heap(Term next) { return next.is(action::run) && next.size() == 2; }

// What an access asks of a cell: the constructors of `Request` in machine/library/events.sml.
namespace request {
// Of a ref or an array.
inline const Symbol read{"%Read"};
inline const Symbol write{"%Write"};
inline const Symbol read_at{"%ReadAt"};
inline const Symbol write_at{"%WriteAt"};
// Of an I-variable, an M-variable or a condition, which holds an option.
inline const Symbol put{"%Put"};
inline const Symbol get{"%Get"};
inline const Symbol get_poll{"%GetPoll"};
inline const Symbol take{"%Take"};
inline const Symbol take_poll{"%TakePoll"};
inline const Symbol swap{"%Swap"};
// Of a mailbox or a port, which holds the list [the port's multicast channel, messages...].
inline const Symbol enqueue{"%Enqueue"};
inline const Symbol dequeue{"%Dequeue"};
inline const Symbol dequeue_poll{"%DequeuePoll"};
inline const Symbol subscribe{"%Subscribe"};
// These two change other cells than the one that they are addressed to.
inline const Symbol copy_to{"%CopyTo"};
inline const Symbol multicast{"%Multicast"};
}  // namespace request

}  // namespace ravel::cml
