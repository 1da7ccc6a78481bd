// Reads a T script.
#pragma once

#include <memory>

#include "semantics/core/text/diagnostics.hpp"
#include "semantics/core/text/scanner.hpp"
#include "semantics/toolbus/syntax/script.hpp"

namespace ravel::toolbus {

// After a syntax error it goes on at the next definition, and in the end returns null.
std::unique_ptr<Script> parse(const MappedText& text, Diagnostics& diagnostics);

}  // namespace ravel::toolbus
