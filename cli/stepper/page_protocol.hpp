// What the live page asks of a session, and what it is told. cli/page/types.js has the shapes.
#pragma once

#include <string>

#include "cli/stepper/session.hpp"

namespace ravel::cli {

// Carries out one command, and returns all that the page does not know yet. Throws InputError for what is no command.
std::string answer_page(Session& session, const std::string& request);

}  // namespace ravel::cli
