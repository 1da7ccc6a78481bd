// The stepper in a browser.
#pragma once

#include "cli/stepper/session.hpp"

namespace ravel::cli {

// Prints the page's address and serves it until Ctrl-C, on 127.0.0.1 alone. Port 0 is any free one.
void serve(Session& session, int port);

}  // namespace ravel::cli
