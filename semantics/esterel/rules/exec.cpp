#include "semantics/esterel/rules/exec.hpp"

#include "semantics/core/terms/resources.hpp"
#include "semantics/esterel/rules/elementary.hpp"
#include "semantics/esterel/rules/terminated.hpp"

namespace ravel::esterel {
namespace {

// The step of a part, as the step that `rule` derives from it for the whole.
Step derived(RuleName rule, Step step, Stat next) {
  step.premises |= only(rule);
  step.next = next;
  return step;
}

std::optional<Step> exec_action(const Context& context, const Schedule& schedule, const Memory& memory, Stat action) {
  const Statement& source = context.statement(action.source());
  if (source.kind == Statement::Kind::emit) {
    if (std::optional<Step> step = exec_announce(context, memory, action)) return step;
  }
  if (!schedule.permits(source)) return std::nullopt;
  if (source.kind == Statement::Kind::emit) return exec_emit(context, memory, action);
  return (source.kind == Statement::Kind::call ? exec_call : exec_assign)(context, memory, action);
}

// [exec-seq-head] stat1; stat2 ⇒ stat1'; stat2   if stat1 ⇒ stat1'
std::optional<Step> exec_seq_head(const Context& context, const Schedule& schedule, const Memory& memory, Stat stat) {
  std::optional<Step> head = exec(context, schedule, memory, stat.part(0));
  if (!head) return std::nullopt;
  const Stat next = stat.with_part(0, head->next);
  return derived(RuleName::exec_seq_head, *std::move(head), next);
}

// [exec-seq-tail] stat1; stat2 ⇒ stat2'   if stat1 has terminated and stat2 ⇒ stat2'
std::optional<Step> exec_seq_tail(const Context& context, const Schedule& schedule, const Memory& memory, Stat stat) {
  std::optional<Step> tail = exec(context, schedule, memory, stat.part(1));
  if (!tail) return std::nullopt;
  tail->passed.push_back(stat.part(0));
  tail->premises |= only(RuleName::exec_seq_tail);
  return tail;
}

// [instantaneous-loop] A marked loop is to be executed, or one whose body does nothing.
Step instantaneous_loop(const Context& context, const Memory& memory, Stat loop) {
  return {{Form::spinning, loop.source()}, memory, RuleName::instantaneous_loop, &context.statement(loop.source())};
}

// [exec-loop] loop stat end ⇒ stat'; loop stat end   if stat ⇒ stat'. The copy is marked until the next instant.
std::optional<Step> exec_loop(const Context& context, const Schedule& schedule, const Memory& memory, Stat loop) {
  if (has_terminated(context.program, loop.body())) return instantaneous_loop(context, memory, loop);
  std::optional<Step> round = exec(context, schedule, memory, loop.body());
  if (!round) return std::nullopt;
  const Stat next = Stat::sequence(round->next, loop.as(Form::marked_loop));
  return derived(RuleName::exec_loop, *std::move(round), next);
}

// [exec-parallel] stat1 || stat2 ⇒ stat1' || stat2   if stat1 ⇒ stat1'
//                 stat1 || stat2 ⇒ stat1 || stat2'   if stat2 ⇒ stat2'
std::optional<Step> exec_parallel(const Context& context, const Schedule& schedule, const Memory& memory, Stat stat) {
  for (std::size_t index = 0; index < stat.size(); ++index) {
    std::optional<Step> branch = exec(context, schedule, memory, stat.part(index));
    if (!branch) continue;
    const Stat next = stat.with_part(index, branch->next);
    return derived(RuleName::exec_parallel, *std::move(branch), next);
  }
  return std::nullopt;
}

// [exec-watching] do stat watching S ⇒ do stat' watching S   if stat ⇒ stat'
// [exec-trap]     trap T in stat end ⇒ trap T in stat' end   likewise, and so for a `suspend` that is not suspended
std::optional<Step> exec_body(const Context& context, const Schedule& schedule, const Memory& memory, Stat stat) {
  std::optional<Step> body = exec(context, schedule, memory, stat.body());
  if (!body) return std::nullopt;
  body->next = stat.with_body(body->next);
  if (stat.form() == Form::watching) body->premises |= only(RuleName::exec_watching);
  if (stat.form() == Form::trap) body->premises |= only(RuleName::exec_trap);
  return body;
}

// [exec-suspend] suspend stat when S ⇒ suspended stat   if S is present, once `expand` has raised the guard
std::optional<Step> exec_suspend(const Context& context, const Memory& memory, Stat guard) {
  std::optional<Step> step = exec_present(context, memory, guard, guard.as(Form::suspended), guard.as(Form::suspend));
  if (step && step->next.form() == Form::suspended) step->premises |= only(RuleName::exec_suspend);
  return step;
}

// [exec-var] var X in stat end ⇒ [ρl, stat]
Step exec_var(const Statement& source, const Memory& memory, Stat declaration) {
  return {var_closure(source.id, source.cells, declaration.body()), memory, RuleName::exec_var, &source};
}

// [exec-signal] signal S in stat end ⇒ [[σl, stat]]
Step exec_signal(const Statement& source, const Memory& memory, Stat declaration) {
  return {signal_closure(source.id, source.signals, declaration.body()), memory, RuleName::exec_signal, &source};
}

// ρ ⊢ [ρl, stat] ⇒ [ρl', stat'], ρ'   if ρ ∪ ρl ⊢ stat ⇒ stat', ρ' ∪ ρl', and [[σl, stat]] likewise
std::optional<Step> exec_closure(const Context& context, const Schedule& schedule, const Memory& memory, Stat closure) {
  std::optional<Step> body = exec(context, schedule, unclose(memory, closure), closure.body());
  if (!body) return std::nullopt;
  body->next = local_values(body->memory, closure).with_body(body->next);
  body->memory = remove_links(std::move(body->memory), closure);
  return body;
}

}  // namespace

std::optional<Step> exec(const Context& context, const Schedule& schedule, const Memory& memory, Stat stat) {
  check_resources();
  const Statement& source = context.statement(stat.source());
  switch (stat.form()) {
    case Form::action:
      return exec_action(context, schedule, memory, stat);
    case Form::conditional:
      return schedule.permits(source) ? exec_if(context, memory, stat) : std::nullopt;
    case Form::present:
    case Form::guard:
      return schedule.permits(source) ? exec_present(context, memory, stat, stat.part(0), stat.part(1)) : std::nullopt;
    case Form::suspend_guard:
      return schedule.permits(source) ? exec_suspend(context, memory, stat) : std::nullopt;
    case Form::sequence:
      return (has_terminated(context.program, stat.part(0)) ? exec_seq_tail : exec_seq_head)(context, schedule, memory,
                                                                                             stat);
    case Form::loop:
      return exec_loop(context, schedule, memory, stat);
    case Form::marked_loop:
      return instantaneous_loop(context, memory, stat);
    case Form::parallel:
      return exec_parallel(context, schedule, memory, stat);
    case Form::watching:
    case Form::trap:
    case Form::suspend:
      return exec_body(context, schedule, memory, stat);
    case Form::var:
      return exec_var(source, memory, stat);
    case Form::signal:
      return exec_signal(source, memory, stat);
    case Form::var_closure:
    case Form::signal_closure:
      return exec_closure(context, schedule, memory, stat);
    default:
      return std::nullopt;
  }
}

}  // namespace ravel::esterel
