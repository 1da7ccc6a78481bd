#include "semantics/esterel/rules/expand.hpp"

#include "semantics/core/terms/indices.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/esterel/rules/terminated.hpp"

namespace ravel::esterel {
namespace {

// [expand-seq] stat1; stat2 → stat2'          if stat1 has terminated
//              stat1; stat2 → stat1'; stat2   otherwise, and a loop in the tail loses its mark
Stat expand_seq(const Context& context, Stat sequence) {
  const Stat head = sequence.part(0);
  const Stat tail = sequence.part(1);
  if (has_terminated(context.program, head)) return expand(context, tail);
  return Stat::sequence(expand(context, head), tail.form() == Form::marked_loop ? tail.as(Form::loop) : tail);
}

// [expand-loop] loop stat end → stat'; loop stat end
Stat expand_loop(const Context& context, Stat loop) { return Stat::sequence(expand(context, loop.body()), loop); }

// [expand-watching] do stat watching S → present S then handler else do stat' watching S
Stat expand_watching(const Context& context, Stat watching) {
  return raise_guards(watching.with_body(expand(context, watching.body())));
}

// [expand-suspend] The guard is raised. A body that was suspended is as the last expansion left it, `pre` and all.
Stat expand_suspend(const Context& context, Stat suspend) {
  const Stat body = suspend.form() == Form::suspended ? suspend.body() : expand(context, suspend.body());
  return suspend.as(Form::suspend_guard).with_body(body);
}

// What the next instant knows of a signal: pre(S), if the program has that, and the last value.
SignalState bottom(const Context& context, const Memory& memory, SignalId id) {
  const Signal& signal = context.program.signals[id];
  const SignalState& state = memory.signals.at(id);
  const Term current = signal.can_hold_value() ? current_value(context, memory, id, signal.where) : Term();
  return {.was_present = signal.pre != no_cell && (state.is_emitted || context.is_given(id)),
          .held = current ? current : state.held};
}

}  // namespace

Stat expand_signal_closure(const Context& context, Stat closure) {
  const Memory before = unclose({}, closure);
  Memory after;
  for (const auto& [id, state] : before.signals) after.signals[id] = bottom(context, before, id);
  return local_values(after, closure).with_body(expand(context, closure.body()));
}

Stat raise_guards(Stat watching) {
  Stat guarded = watching;
  for (std::size_t index = watching.size() - 1; index-- > 0;) {
    guarded = {Form::guard, watching.source(), {watching.part(index + 1), guarded}, number(index)};
  }
  return guarded;
}

Stat expand(const Context& context, Stat stat) {
  check_resources();
  if (has_terminated(context.program, stat)) return Stat::nothing();
  switch (stat.form()) {
    case Form::halt:
      return stat.with_detail(Term::integer(1));
    case Form::pause:
      return stat.as(Form::resumed);
    case Form::sequence:
      return expand_seq(context, stat);
    case Form::loop:
      return expand_loop(context, stat);
    case Form::watching:
      return expand_watching(context, stat);
    case Form::suspend:
    case Form::suspended:
      return expand_suspend(context, stat);
    case Form::signal_closure:
      return expand_signal_closure(context, stat);
    // [expand-parallel] stat1 || stat2 → stat1' || stat2'
    // [expand-closure]  [ρ, stat] → [ρ, stat'], and trap T in stat end → trap T in stat' end
    default:
      return stat.map_under_way([&](Stat part) { return expand(context, part); });
  }
}

}  // namespace ravel::esterel
