#include "semantics/cml/reductions/tail_doit.hpp"

namespace ravel::cml {
namespace {

Settings without_small_steps(Settings settings) {
  settings.small_steps = false;
  return settings;
}

// Success and failure, unless the program may shut down with any number. Then each number in a pattern is tried, and
// for all others a value that is no number, on which every operation is stuck.
Terms statuses_to_try(const Program& program) {
  Terms all{number(0), number(1)};
  if (!program.has_other_statuses) return all;
  all.push_back(Term::constant("%any-status"));
  for (const Instruction& instruction : program.code) {
    if (instruction.op != Op::jump_unless_equal) continue;
    const Term pattern = instruction.operands[1].constant;
    if (pattern.is_integer() && !contains(all, pattern)) all.push_back(pattern);
  }
  return all;
}

}  // namespace

TailDoit::TailDoit(const Machine& machine, const ObservedNames& observed)
    : machine_(machine.program(), machine.layout(), without_small_steps(machine.settings())),
      observed_(observed),
      statuses_(statuses_to_try(machine.program())) {}

ActiveThread TailDoit::applied_to(ActiveThread caller, bool is_first_effect, const Evaluator& evaluator) const {
  if (observed_.has_last_steps() && !is_first_effect) return caller;
  if (!std::ranges::all_of(statuses_, [&](Term status) { return ends_quietly(caller, status); })) return caller;
  ActiveThread main = caller;
  main.thread.stack = {};
  main.thread.in_doit = true;
  main = evaluator.start(std::move(main), caller.thread.action[0], unit());
  // A property that sees the function end needs a step for it.
  if (main.thread.action.is(action::end) && observed_.has_end_of(label_of(main.thread.name))) return caller;
  return main;
}

bool TailDoit::ends_quietly(const ActiveThread& caller, Term status) const {
  OwnAccesses no_accesses;
  const ActiveThread after = machine_.resume(caller, {.is_event = false}, status, no_accesses);
  const TermSpan bound = after.heap.published().subspan(caller.heap.published().size());
  if (std::ranges::any_of(bound, [&](Term each) { return observed_.has_variable(each[1]); })) return false;
  const Term next = after.thread.action;
  if (observed_.has_last_steps()) return bound.empty() && next.is(action::end);
  return next.is(action::end) || (next.is(action::exit_process) && !observed_.has_exit_status());
}

}  // namespace ravel::cml
