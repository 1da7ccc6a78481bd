// What a request does to a cell. The requests are the constructors of `Request` in library/events.sml.
#pragma once

#include <optional>

#include "semantics/cml/rules/rules.hpp"
#include "semantics/cml/values/names.hpp"

namespace ravel::cml {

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

struct Reply {
  Term content;
  Term value;
  Term received = {};  // the message, if one has left a queue
};

// Throws WrongType unless `cell` is of a sort that takes the request.
void check_request(Term cell, Term wanted);
// A request to a ref or an array, which never waits.
Reply serve_memory(Term wanted, Term content);
// Nothing, if the request must wait.
std::optional<Reply> serve(Term wanted, Term content);

inline bool reaches_other_cells(Term wanted) { return wanted.is(request::copy_to) || wanted.is(request::multicast); }
RuleName rule_of_cell(Term of_sort);

inline Term set_condition() { return head::some(unit()); }
inline std::size_t queue_length(Term content) { return content.size() - 1; }
Term enqueued(Term content, Term message);

}  // namespace ravel::cml
