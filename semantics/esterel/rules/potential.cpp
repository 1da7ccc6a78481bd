#include "semantics/esterel/rules/potential.hpp"

#include <algorithm>

#include "semantics/core/terms/lists.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::esterel {
namespace {

constexpr std::uint32_t to_terminate = 0;
constexpr std::uint32_t to_pause = 1;
constexpr std::uint32_t to_raise(std::uint32_t trap) { return UINT32_MAX - trap; }

Potential united(Potential one, const Potential& other) {
  one.endings.insert(other.endings.begin(), other.endings.end());
  append(one.emissions, other.emissions);
  one.has_open_test = one.has_open_test || other.has_open_test;
  return one;
}

// emit S : {S}, true, ∅      X := exp : ∅, true, ∅
Potential potential_action(const Statement& action) {
  if (action.kind != Statement::Kind::emit) return {{to_terminate}};
  return {{to_terminate}, {&action}};
}

// present S then stat1 else stat2 end : S1 ∪ S2, β1 ∨ β2, T1 ∪ T2, and `if` likewise
// Constructively, a test of signals that are known counts only the branch that it will take. A count is data, so an
// occurrence may or may not be the last.
Potential potential_test(const Context& context, const Memory& memory, Stat test, Stat then, Stat otherwise) {
  const Case& tested = context.statement(test.source()).cases[test.index()];
  const bool is_foreseen = context.causality == Causality::constructive && test.form() != Form::conditional;
  const Truth truth = is_foreseen ? sig_presence(context, memory, tested.test) : Truth::unknown;
  if (truth == Truth::no) return potential(context, memory, otherwise);
  Potential result = potential(context, memory, then);
  if (truth == Truth::yes && tested.counter == no_cell) return result;
  result.has_open_test = result.has_open_test || (is_foreseen && truth == Truth::unknown);
  return united(std::move(result), potential(context, memory, otherwise));
}

// stat1; stat2 : S1 ∪ S2, β2, T1 ∪ T2 if β1, and else S1, false, T1
Potential potential_seq(const Context& context, const Memory& memory, Stat sequence) {
  Potential head = potential(context, memory, sequence.part(0));
  if (head.endings.erase(to_terminate) == 0) return head;
  return united(std::move(head), potential(context, memory, sequence.part(1)));
}

// loop stat end : S, false, T
// Constructively a marked loop counts for nothing, since to execute it is an error.
Potential potential_loop(const Context& context, const Memory& memory, Stat loop) {
  if (loop.form() == Form::marked_loop && context.causality == Causality::constructive) return {{to_pause}};
  Potential body = potential(context, memory, loop.body());
  if (body.endings.erase(to_terminate) != 0) body.endings.insert(to_pause);
  return body;
}

// stat1 || stat2 : S1 ∪ S2, β1 ∧ β2, T1 ∪ T2
// Constructively, a trap also drops out if another branch is sure to raise an outer one.
Potential potential_parallel(const Context& context, const Memory& memory, Stat parallel) {
  Potential all;
  std::uint32_t least = to_terminate;
  for (const Stat branch : parallel.under_way()) {
    const Potential one = potential(context, memory, branch);
    least = std::max(least, *one.endings.begin());
    all = united(std::move(all), one);
  }
  if (context.causality == Causality::potential) least = std::min(least, to_pause);
  all.endings.erase(all.endings.begin(), all.endings.lower_bound(least));
  return all;
}

// trap T in stat end : S, β ∨ T ∈ traps, traps − {T}
Potential potential_trap(const Context& context, const Memory& memory, Stat trap) {
  Potential body = potential(context, memory, trap.body());
  if (body.endings.erase(to_raise(trap.source())) != 0) body.endings.insert(to_terminate);
  return body;
}

// The closure, with each signal of its own settled that has none of these emissions.
Stat settled(Stat closure, const std::vector<const Statement*>& emissions) {
  Memory locals = unclose({}, closure);
  for (auto& [id, state] : locals.signals) {
    if (std::ranges::find(emissions, id, &Statement::signal) == emissions.end()) state.is_settled = true;
  }
  return local_values(locals, closure);
}

// [[σ, stat]] : S, β, T
// Constructively, a local signal that stat cannot emit will be absent, which may rule out more. None is taken to be
// present, since stat itself may not run: that would be a guess.
Potential potential_closure(const Context& context, const Memory& memory, Stat closure) {
  Potential body = potential(context, unclose(memory, closure), closure.body());
  const Stat wiser = body.has_open_test ? settled(closure, body.emissions) : closure;
  return wiser == closure ? body : potential_closure(context, memory, wiser);
}

// signal S in stat end : rm_declared(S, σl), β, T
// Signals have unique names, so a closure has nothing to hide. A declaration that is yet to be entered has: what it
// emits belongs to the signal's next life.
Potential potential_signal(const Context& context, const Memory& memory, Stat declaration) {
  const Statement& source = context.statement(declaration.source());
  Potential body = potential_closure(context, memory, signal_closure(source.id, source.signals, declaration.body()));
  std::erase_if(body.emissions,
                [&](const Statement* emit) { return std::ranges::count(source.signals, emit->signal) != 0; });
  return body;
}

}  // namespace

Potential potential(const Context& context, const Memory& memory, Stat stat) {
  check_resources();
  const Statement& source = context.statement(stat.source());
  switch (stat.form()) {
    case Form::nothing:
    case Form::resumed:
      return {{to_terminate}};
    case Form::halt:
    case Form::pause:
    case Form::suspended:
    case Form::spinning:
      return {{to_pause}};
    case Form::exit:
      return {{to_raise(source.trap->id)}};
    case Form::action:
      return potential_action(source);
    case Form::conditional:
    case Form::present:
    case Form::guard:
      return potential_test(context, memory, stat, stat.part(0), stat.part(1));
    case Form::suspend_guard:
      return potential_test(context, memory, stat, stat.as(Form::suspended), stat.body());
    case Form::sequence:
      return potential_seq(context, memory, stat);
    case Form::loop:
    case Form::marked_loop:
      return potential_loop(context, memory, stat);
    case Form::parallel:
      return potential_parallel(context, memory, stat);
    case Form::trap:
      return potential_trap(context, memory, stat);
    case Form::signal:
      return potential_signal(context, memory, stat);
    case Form::signal_closure:
      return potential_closure(context, memory, stat);
    default:
      return potential(context, memory, stat.body());
  }
}

Stat new_potentials(const Context& context, const Memory& memory, Stat stat) {
  check_resources();
  if (stat.is_held_back()) return stat;
  if (stat.form() != Form::signal_closure) {
    return stat.map_under_way([&](Stat part) { return new_potentials(context, memory, part); });
  }
  const Stat closure = settled(stat, potential(context, unclose(memory, stat), stat.body()).emissions);
  return closure.with_body(new_potentials(context, unclose(memory, closure), closure.body()));
}

}  // namespace ravel::esterel
