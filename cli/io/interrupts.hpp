// Ctrl-C, and the signals that would otherwise end the program without a word.
#pragma once

namespace ravel::cli {

inline constexpr const char* interruption = "interrupted by Ctrl-C";

// From now on Ctrl-C calls request_stop, and a closed pipe or a file over its size limit is an error of `write`.
// If the stop is still not heeded a second later, another Ctrl-C ends the program.
void handle_signals();

// From now on this signal counts as Ctrl-C too.
void interrupt_on(int signal);

bool was_interrupted();
// Whether Ctrl-C was pressed since the last call. Withdraws any stop, so that rules can run again for the report.
bool take_interrupt();
// The same, for a command that has nothing to report after Ctrl-C: throws ResourceExhausted.
void end_if_interrupted();

}  // namespace ravel::cli
