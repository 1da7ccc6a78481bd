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
  std::string definition;
  ProcessView view;
  bool excused = false;  // by may-block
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
// What to pass to --may-block, to excuse those that look like servers.
std::vector<std::string> likely_servers(std::span<const Blocked> blocked);

}  // namespace ravel::cli
