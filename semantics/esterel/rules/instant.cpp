#include "semantics/esterel/rules/instant.hpp"

#include "semantics/esterel/rules/expand.hpp"
#include "semantics/esterel/rules/potential.hpp"
#include "semantics/esterel/rules/terminated.hpp"

namespace ravel::esterel {

Stat whole_program(const Program& program, Stat body) {
  std::vector<SignalId> globals;
  for (SignalId id = 0; id < program.signals.size(); ++id) {
    if (id == tick_signal || program.signals[id].is_interface()) globals.push_back(id);
  }
  return signal_closure(program.root->id, globals, body);
}

// The paper takes new potentials before each rewriting. They only ever shrink, and no step disables another, so it
// comes to the same to take them when no thread can move.
Stat normal(const Context& context, const Schedule& schedule, Stat program, const StepListener& listen) {
  for (;;) {
    if (const std::optional<Step> step = exec(context, schedule, {}, program)) {
      listen(*step);
      program = step->next;
      continue;
    }
    const Stat settled = new_potentials(context, {}, program);
    if (settled == program) return program;
    program = settled;
  }
}

std::optional<Stat> next_instant(const Context& context, Stat normal_form) {
  if (!terminated(context.program, normal_form)) return std::nullopt;
  return expand_signal_closure(context, normal_form);
}

}  // namespace ravel::esterel
