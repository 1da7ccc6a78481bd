// What a request does to a cell.
#pragma once

#include <optional>

#include "semantics/cml/rules/actions.hpp"
#include "semantics/cml/rules/rule_names.hpp"
#include "semantics/cml/syntax/names.hpp"

namespace ravel::cml {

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
