// What a file's words tell of its part in a program.
#pragma once

#include "semantics/core/model/outline.hpp"
#include "semantics/core/text/source.hpp"

namespace ravel::cml {

Outline outline_of(const SourceFile& file);

}  // namespace ravel::cml
