// A guess at which blocked threads are meant to wait for ever. Only hints rest on it.
#pragma once

#include "semantics/cml/machine/compiler/code.hpp"

namespace ravel::cml {

// It is between two rounds of a loop, and it offers to receive, or to send what nobody can ask for any more.
bool looks_like_server(const Program& program, const Thread& thread, TermSpan configuration);

}  // namespace ravel::cml
