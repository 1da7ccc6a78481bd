// A configuration as people read it.
#pragma once

#include "semantics/core/model/view.hpp"
#include "semantics/toolbus/rules/program.hpp"

namespace ravel::toolbus {

StateView view_of(const Program& program, TermSpan configuration);

}  // namespace ravel::toolbus
