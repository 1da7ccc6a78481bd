// From source files to a kernel program.
#pragma once

#include <memory>

#include "semantics/core/model/language.hpp"
#include "semantics/esterel/syntax/kernel/program.hpp"

namespace ravel::esterel {

// Checks every module, whether it is run or not. Null after an error.
std::unique_ptr<Program> elaborate(const LoadRequest& request);

}  // namespace ravel::esterel
