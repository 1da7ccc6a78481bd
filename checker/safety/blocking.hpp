// Which processes may wait for ever.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "semantics/core/model/model.hpp"

namespace ravel {

// A name excuses one process, as `Fork[2]` does, or all of a definition, as `Fork` does.
bool may_block(const Unfinished& process, std::span<const std::string> excused);

// The unfinished processes that are not excused by `may_block`.
std::vector<Unfinished> blocked_processes(const Model& model, TermSpan configuration,
                                          std::span<const std::string> may_block);

}  // namespace ravel
