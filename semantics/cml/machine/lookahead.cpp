#include "semantics/cml/machine/lookahead.hpp"

#include <array>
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

bool ends_or_exits(const ActiveThread& stopped) {
  return stopped.thread.action.is(action::end) || stopped.thread.action.is(action::exit_process);
}

}  // namespace

Lookahead::Lookahead(const Machine& machine)
    : machine_(machine),
      cautious_(with_cautious_equality(machine.program())),
      trial_(cautious_ ? *cautious_ : machine.program(), machine.layout(), without_small_steps(machine.settings())),
      statuses_(statuses_to_try(machine.program())) {}

std::optional<QuietEnd> Lookahead::quiet_end(const ActiveThread& stopped) const {
  if (!stopped.thread.action.is(action::run)) return std::nullopt;
  QuietEnd quiet;
  for (const Term status : statuses_) {
    const ActiveThread after = after_doit(stopped, status);
    if (!ends_or_exits(after) || stopped.heap.has_more_published_in(after.heap)) return std::nullopt;
    quiet.may_exit = quiet.may_exit || after.thread.action.is(action::exit_process);
    for (const Term each : after.heap.published().subspan(stopped.heap.published().size())) {
      quiet.variables.push_back(each[1]);
    }
  }
  return quiet;
}

bool Lookahead::is_last_call_of_doit(const ActiveThread& stopped) const {
  if (!stopped.thread.action.is(action::run)) return false;
  return std::ranges::all_of(std::array{0, 1},
                             [&](int status) { return ends_or_exits(after_doit(stopped, Term::integer(status))); });
}

ActiveThread Lookahead::after_doit(const ActiveThread& caller, Term status) const {
  OwnAccesses no_accesses;
  return trial_.resume(caller, {.is_event = false}, status, no_accesses);
}

void Lookahead::label_exports(ActiveThread& stopped) const {
  const Term next = stopped.thread.action;
  const bool uses_own_cell = next.is(action::own_access);
  if (!uses_own_cell && !is_last_call_of_doit(stopped)) return;
  if (!stopped.heap.exports_hinted_objects(next)) return;
  OwnAccesses all{OwnAccesses::any_number};
  ActiveThread later = uses_own_cell ? machine_.resume(stopped, {.is_event = false}, unit(), all) : stopped;
  if (is_last_call_of_doit(later)) later = machine_.start(within_doit(later), later.thread.action[0], unit(), all);
  stopped.heap.label_exports_as(next, later.heap);
}

ActiveThread within_doit(ActiveThread caller) {
  caller.thread.stack = {};
  caller.thread.in_doit = true;
  return caller;
}

}  // namespace ravel::cml
