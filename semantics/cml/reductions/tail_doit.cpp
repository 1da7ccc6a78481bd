#include "semantics/cml/reductions/tail_doit.hpp"

#include <boost/unordered/unordered_flat_set.hpp>

namespace ravel::cml {
namespace {

// Stands for every status that is not tried by itself. It is no number, so each operation on it is stuck.
const Term any_status = Term::constant("%any-status");

bool holds_any_status(Term value) {
  boost::unordered_flat_set<Term> seen;
  for (std::vector<Term> rest{value}; !rest.empty();) {
    const Term part = rest.back();
    rest.pop_back();
    if (part == any_status) return true;
    if (part.is_application() && seen.insert(part).second)
      rest.insert(rest.end(), part.args().begin(), part.args().end());
  }
  return false;
}

template <bool WantsEqual>
Term cautious_comparison(const Term* operands) {
  if (holds_any_status(operands[0]) || holds_any_status(operands[1])) throw WrongType{"a known status", any_status};
  return primitive_named(WantsEqual ? "equal" : "<>").apply(operands);
}

// Equality does not look at the parts of its operands, and would just call `SOME any_status` different from `SOME 3`.
std::optional<Program> with_cautious_equality(const Program& program) {
  static constexpr Primitive equal{"equal", 2, cautious_comparison<true>};
  static constexpr Primitive unequal{"<>", 2, cautious_comparison<false>};
  if (!program.has_other_statuses) return std::nullopt;
  Program cautious = program;
  for (Instruction& instruction : cautious.code) {
    if (instruction.primitive == nullptr) continue;
    if (instruction.primitive->name == equal.name) instruction.primitive = &equal;
    if (instruction.primitive->name == unequal.name) instruction.primitive = &unequal;
  }
  return cautious;
}

Settings without_small_steps(Settings settings) {
  settings.small_steps = false;
  return settings;
}

// Success and failure, unless the program may shut down with any number. Then each number in a pattern is tried too.
Terms statuses_to_try(const Program& program) {
  Terms all{number(0), number(1)};
  if (!program.has_other_statuses) return all;
  all.push_back(any_status);
  for (const Instruction& instruction : program.code) {
    if (instruction.op != Op::jump_unless_equal) continue;
    const Term pattern = instruction.operands[1].constant;
    if (pattern.is_integer() && !contains(all, pattern)) all.push_back(pattern);
  }
  return all;
}

}  // namespace

TailDoit::TailDoit(const Machine& machine, const ObservedNames& observed)
    : cautious_(with_cautious_equality(machine.program())),
      machine_(cautious_ ? *cautious_ : machine.program(), machine.layout(), without_small_steps(machine.settings())),
      observed_(observed),
      statuses_(statuses_to_try(machine.program())) {}

ActiveThread TailDoit::applied_to(ActiveThread caller, bool is_first_effect, const Evaluator& evaluator) const {
  if (observed_.has_last_steps() && !is_first_effect) return caller;
  if (!std::ranges::all_of(statuses_, [&](Term status) { return ends_quietly(caller, status); })) return caller;
  ActiveThread main = caller;
  main.thread.stack = {};
  main.thread.in_doit = true;
  // [doit] exports what the function holds, so no `val` within it gives a new name. Pins of format 1 have such names.
  if (!machine_.settings().halts_on_failure) main.heap.fix_labels(caller.thread.action);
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
