// The sets `instant` and `normal`. They rewrite a whole program: [[σ, stat]], where σ has tick and the interface.
#pragma once

#include <functional>
#include <optional>

#include "semantics/esterel/rules/exec.hpp"

namespace ravel::esterel {

// Is told of each rewriting, as the paper's controller is.
using StepListener = std::function<void(const Step& step)>;

// `body` under the declarations of the main module.
Stat whole_program(const Program& program, Stat body);

// [normal-loop] [normal-end] The program once no rule applies that the schedule permits.
Stat normal(const Context& context, const Schedule& schedule, Stat program, const StepListener& listen);

// [instant-loop] [instant-end] The program of the next instant, from the normal form of this one. Its body is `nothing`
// once it has terminated. Undefined where `terminated` is.
std::optional<Stat> next_instant(const Context& context, Stat normal_form);

}  // namespace ravel::esterel
