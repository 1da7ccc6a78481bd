// Who is left waiting at the end of a run.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "checker/check.hpp"
#include "checker/traces/endings.hpp"

namespace ravel::cli {

// A process that waits for ever.
struct Blocked {
  ProcessView view;
  bool excused = false;      // by may-block
  bool is_harmless = false;  // it does not hang: it is idle, or left over
};
// Those of `stuck`, and after them, if nothing at all can move, those that may block.
std::vector<Blocked> describe_blocked(const Program& program, TermSpan configuration,
                                      std::span<const Unfinished> stuck);
// The same for a configuration that has no step.
std::vector<Blocked> describe_deadlock(const Program& program, TermSpan configuration);
// At the end of a trace: `stuck` if a check names any, or else those of the deadlock in which it ends, if it does.
std::vector<Blocked> blocked_after(const Program& program, const Trace& trace, std::span<const Unfinished> stuck);
// What explains the end of a check's trace, the cause first: the fault, or each wait.
std::vector<Remark> causes_of(const Program& program, const CheckResult& check);
// A sentence that leads to the check `hang`, if some of them are harmless.
std::string advice_on(std::span<const Blocked> blocked);
// Whether its `stuck` hang, and are to be told as a HangStory.
bool shows_a_hang(const CheckResult& check);

}  // namespace ravel::cli
