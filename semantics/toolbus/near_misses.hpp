// For a message that finds no partner, the atom that comes nearest to being one.
#pragma once

#include <functional>

#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

// `may_yet_come` says whether some other process may still come to a partner for an atom.
std::vector<Remark> near_misses_of(const Program& program, TermSpan configuration, Slot stuck,
                                   const std::function<bool(const Attempt&)>& may_yet_come);

}  // namespace ravel::toolbus
