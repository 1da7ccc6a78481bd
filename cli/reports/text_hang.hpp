// The cause of a hang, for the terminal.
#pragma once

#include "cli/io/layout.hpp"
#include "cli/traces/hang_story.hpp"

namespace ravel::cli {

// Each cycle or chain of waits, and then a line for those that are idle.
std::string hang_text(const Program& program, const HangStory& story, Palette palette);

}  // namespace ravel::cli
