// The static constraints on a script (5.1, 6.10), and the types of its terms.
#pragma once

#include <memory>

#include "semantics/core/text/diagnostics.hpp"
#include "semantics/core/text/scanner.hpp"
#include "semantics/toolbus/syntax/script.hpp"

namespace ravel::toolbus {

// Null after an error. Text that is not whole is a lone definition, which leans on the script around it.
std::unique_ptr<Script> parse_and_check(const MappedText& text, bool is_whole, Diagnostics& diagnostics);

}  // namespace ravel::toolbus
