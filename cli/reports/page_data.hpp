// The data that the page draws. cli/page/types.js has the shapes. They are no interface: page and data travel together.
#pragma once

#include <span>

#include "checker/files/json.hpp"
#include "cli/reports/findings.hpp"
#include "cli/traces/blocked.hpp"
#include "semantics/core/model/reactive.hpp"

namespace ravel::cli {

Json step_data(const Program& program, const Successor& step, const StateView& before, const StateView& after);
// Frame 0 is the initial state, and each later one is a step with what it changed.
// `check` is the one whose trace it is, or null.
Json run_data(const Program& program, const Trace& trace, std::size_t first_frame, std::span<const Blocked> blocked,
              const CheckResult* check);
Json front_data(const Program& program, const InstantInside& inside, std::size_t moment);
Json signals_data(std::span<const PresentSignal> signals);
Json report_data(const Program& program, const Findings& findings);
// The language, the files and the signals.
Json model_data(const Program& program);

}  // namespace ravel::cli
