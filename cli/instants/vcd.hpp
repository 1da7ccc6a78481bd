// A run as a Value Change Dump (IEEE 1364), which waveform viewers read.
#pragma once

#include <string>

#include "explorer/search/trace.hpp"
#include "semantics/core/model/reactive.hpp"

namespace ravel::cli {

// Instant n lasts from time 10n to 10n + 10. A signal `S` is a wire, and its value is `?S`.
std::string vcd_text(const Reactive& reactive, const Trace& trace);

}  // namespace ravel::cli
