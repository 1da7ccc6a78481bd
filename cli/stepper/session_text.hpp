// What the terminal stepper shows of a session.
#pragma once

#include <string>

#include "cli/io/layout.hpp"
#include "cli/stepper/session.hpp"

namespace ravel::cli {

// The steps of the history from `begin` up to the position; of very many, the last ones.
std::string recent_steps_text(const Session& session, std::size_t begin, Palette palette);
// What can be done next, or how the run has ended. At most `most_choices` steps are listed.
std::string prospects_text(Session& session, Palette palette, std::size_t most_choices);
// Each process, where it waits and its variables; inside an instant, the signals and variables.
std::string state_text(const Session& session, Palette palette);
// The lines around what was executed last and what can run next.
std::string listing_text(const Session& session, Palette palette);

}  // namespace ravel::cli
