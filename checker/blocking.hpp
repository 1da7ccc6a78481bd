// Which processes may wait for ever.
#pragma once

#include <span>
#include <string>

#include "semantics/core/model.hpp"

namespace ravel {

// A name excuses one process, as `Fork[2]` does, or all of a definition, as `Fork` does.
bool may_block(const Unfinished& process, std::span<const std::string> excused);

}  // namespace ravel
