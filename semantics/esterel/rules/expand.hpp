// The set `expand`: ⊢ stat → stat', which makes a statement that has stopped ready for the next instant.
#pragma once

#include "semantics/esterel/rules/memory.hpp"

namespace ravel::esterel {

// `terminated` must be defined for `stat`, with no trap.
Stat expand(const Context& context, Stat stat);

// [expand-closure] [[σ, stat]] → [[σ', stat']], where no signal of σ' is emitted yet: the paper's `bottom`.
Stat expand_signal_closure(const Context& context, Stat closure);

// do stat watching S → present S then handler else do stat watching S, for each case in turn
Stat raise_guards(Stat watching);

}  // namespace ravel::esterel
