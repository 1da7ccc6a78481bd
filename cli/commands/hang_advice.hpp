// Tells of the check `hang` where `deadlock` can say nothing.
#pragma once

#include "cli/reports/findings.hpp"

namespace ravel::cli {

// Adds advice if `deadlock` holds only because something runs for ever.
void advise_hang(const Program& program, const CheckRequest& request, Findings& findings);

}  // namespace ravel::cli
