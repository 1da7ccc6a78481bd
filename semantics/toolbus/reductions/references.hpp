// The ids that a configuration still refers to. Any integer in a place that may hold an id counts as one.
#pragma once

#include <boost/unordered/unordered_flat_set.hpp>
#include <vector>

#include "semantics/toolbus/reductions/id_uses.hpp"

namespace ravel::toolbus {

struct References {
  std::vector<Term> pids;
  boost::unordered_flat_set<Term> tool_numbers;
};

// A process refers to its own id. A tool does not.
References references_in(const Program& program, const IdUses& uses, TermSpan configuration);

}  // namespace ravel::toolbus
