// ToolBus, for the command line.
#pragma once

#include "semantics/core/language.hpp"

namespace ravel::toolbus {

const Language& language();

}  // namespace ravel::toolbus
