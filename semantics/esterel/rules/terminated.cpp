#include "semantics/esterel/rules/terminated.hpp"

#include "semantics/core/terms/resources.hpp"

namespace ravel::esterel {
namespace {

// stat1; stat2 → false, traps   if stat1 → false, traps
// stat1; stat2 → β, traps       if stat1 → true, ∅ and stat2 → β, traps
std::optional<Termination> terminated_seq(const Program& program, Stat sequence) {
  std::optional<Termination> head = terminated(program, sequence.part(0));
  return head && head->has_terminated ? terminated(program, sequence.part(1)) : std::move(head);
}

// loop stat end → false, traps   if stat → false, traps
std::optional<Termination> terminated_loop(const Program& program, Stat loop) {
  std::optional<Termination> body = terminated(program, loop.body());
  return body && body->has_terminated ? std::nullopt : std::move(body);
}

// [terminated-parallel] stat1 || stat2 → β1 ∧ β2, traps1 ∪ traps2
std::optional<Termination> terminated_parallel(const Program& program, Stat parallel) {
  Termination all{true};
  for (const Stat branch : parallel.under_way()) {
    const std::optional<Termination> one = terminated(program, branch);
    if (!one) return std::nullopt;
    all.has_terminated = all.has_terminated && one->has_terminated;
    all.traps.insert(one->traps.begin(), one->traps.end());
  }
  return all;
}

// [terminated-trap] trap T in stat end → true, ∅          if stat → β, {T}
//                   trap T in stat end → β, traps − {T}   otherwise
std::optional<Termination> terminated_trap(const Program& program, Stat trap) {
  std::optional<Termination> body = terminated(program, trap.body());
  if (body && body->traps.erase(trap.source()) != 0 && body->traps.empty()) return Termination{true};
  return body;
}

}  // namespace

std::optional<Termination> terminated(const Program& program, Stat stat) {
  check_resources();
  switch (stat.form()) {
    case Form::nothing:
    case Form::resumed:
      return Termination{true};
    // [terminated-halt] [terminated-pause] halt → false, ∅
    case Form::halt:
    case Form::pause:
    case Form::suspended:
      return Termination{false};
    // [terminated-exit] exit T → false, {T}
    case Form::exit:
      return Termination{false, {program.numbered[stat.source()]->trap->id}};
    case Form::sequence:
      return terminated_seq(program, stat);
    case Form::loop:
      return terminated_loop(program, stat);
    case Form::parallel:
      return terminated_parallel(program, stat);
    case Form::trap:
      return terminated_trap(program, stat);
    case Form::watching:
    case Form::suspend:
    case Form::var_closure:
    case Form::signal_closure:
      return terminated(program, stat.body());
    default:
      return std::nullopt;
  }
}

bool has_terminated(const Program& program, Stat stat) {
  const std::optional<Termination> result = terminated(program, stat);
  return result && result->has_terminated;
}

bool is_over(const Program& program, Stat stat) {
  const std::optional<Termination> result = terminated(program, stat);
  return result && (result->has_terminated || !result->traps.empty());
}

}  // namespace ravel::esterel
