// The rules of `exec` for actions and tests. The others only pass a step on to a part.
#pragma once

#include <optional>

#include "semantics/esterel/rules/exec.hpp"

namespace ravel::esterel {

// Each is undefined while it waits for a signal. One whose evaluation goes wrong becomes `failed`, and so stays in the
// potential: the other threads go on, and nothing that depends on it does.
std::optional<Step> exec_assign(const Context& context, const Memory& memory, Stat assign);
std::optional<Step> exec_emit(const Context& context, const Memory& memory, Stat emit);
std::optional<Step> exec_call(const Context& context, const Memory& memory, Stat call);
std::optional<Step> exec_if(const Context& context, const Memory& memory, Stat conditional);
std::optional<Step> exec_present(const Context& context, const Memory& memory, Stat test, Stat then, Stat otherwise);

// Defined for an emission that waits for its value, as long as its signal is not known to be present.
std::optional<Step> exec_announce(const Context& context, const Memory& memory, Stat emit);

}  // namespace ravel::esterel
