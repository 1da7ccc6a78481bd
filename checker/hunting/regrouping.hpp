// Orders the steps of a run so that a process goes on for as long as it can.
#pragma once

#include "checker/hunting/actions.hpp"

namespace ravel {

// Which steps keep their order, beside those of one mover.
enum class Caution : std::uint8_t {
  none,
  changes,  // those that change the same member
  all,      // those that share any member, and all that are global or that a check watches
};

// Where there is a choice, the member that came first moves first. The result may not be a possible run.
Script regrouped(const Actions& actions, Caution caution);

}  // namespace ravel
