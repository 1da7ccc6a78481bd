// The stepper in a terminal.
#pragma once

#include "cli/command.hpp"
#include "cli/stepper/session.hpp"

namespace ravel::cli {

// Obeys the lines of standard input until they end.
Exit step_in_terminal(Session& session, const Invocation& invocation);

}  // namespace ravel::cli
