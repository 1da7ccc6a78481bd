// The atoms that concern one process alone: tau (5.5), assignment (6.5) and printf.
#pragma once

#include <string_view>

#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

void tau_step(Attempt& attempt, Moves& out);
void assignment(Attempt& attempt, Moves& out);
void print_formatted(Attempt& attempt, Moves& out);

// How many arguments a format of printf takes.
std::size_t count_directives(std::string_view format);

}  // namespace ravel::toolbus
