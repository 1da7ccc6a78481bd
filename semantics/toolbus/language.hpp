// ToolBus, for the command line.
#pragma once

#include "semantics/core/model/language.hpp"

namespace ravel::toolbus {

const Language& language();

}  // namespace ravel::toolbus
