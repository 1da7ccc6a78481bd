// A configuration as traces and deadlock reports show it.
#pragma once

#include "semantics/cml/compiler/code.hpp"
#include "semantics/core/model/view.hpp"

namespace ravel::cml {

StateView view_of(const Program& program, TermSpan configuration);

}  // namespace ravel::cml
