#include "semantics/cml/machine/abstract_machine.hpp"

#include <algorithm>

#include "semantics/cml/syntax/values.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::cml {
namespace {

// A function that is called more often than this between two waits is taken to give an unknown value.
constexpr std::uint32_t most_entries_of_users = 40;
constexpr std::uint32_t most_entries_of_library = 1500;
constexpr std::size_t most_calls_thawed = 64;
// The numbers of a thread's real objects are far below this.
constexpr std::size_t first_made = std::size_t{1} << 28U;

Term applied_primitive(const Primitive& primitive, const Terms& arguments) {
  if (primitive.name.starts_with("as")) return arguments[0];
  if (std::ranges::count(arguments, unknown) != 0) return unknown;
  if (std::ranges::count(arguments, unknown_count) != 0) return unknown_count;
  try {
    return primitive.apply(arguments.data());
  } catch (const WrongType&) {
    return unknown;
  } catch (const Raised&) {
    return unknown;
  }
}

Term selected_part(const Instruction& instruction, Term whole) {
  if (is_unknown(whole)) return whole;
  if (instruction.op != Op::field) return instruction.index < whole.size() ? whole[instruction.index] : unknown;
  try {
    return field_of(whole, instruction.datum);
  } catch (const WrongType&) {
    return unknown;
  }
}

}  // namespace

Term AbstractRun::fetch(const Operand& operand) const {
  const Term value = operand.constant ? operand.constant : calls.back().registers[operand.place];
  return value ? value : unknown;
}

void AbstractRun::yield(const Program& program, Term value) {
  if (at(program).target != no_register) calls.back().registers[at(program).target] = value;
  ++calls.back().address;
}

std::vector<Address> AbstractRun::places(const Program& program) const {
  std::vector<Address> found;
  for (const Call& call : calls) found.push_back(program.code[call.address].span ? call.address : call.site);
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

bool is_loop(const Program& program, FunctionId function) {
  const Function& inner = program.functions[function];
  if (!inner.is_users || inner.is_recursive || !inner.enclosing) return inner.is_users && inner.is_recursive;
  const Instruction* first = &program.code[program.functions[*inner.enclosing].entry];
  while (first->op == Op::rule || first->op == Op::move || first->op == Op::sibling) ++first;
  const bool is_its_whole_body =
      first->op == Op::closure && first->index == function && (first + 1)->op == Op::give_back;
  return is_its_whole_body && is_loop(program, *inner.enclosing);
}

std::uint32_t time_of_making(Term value) {
  const bool is_made = value.is(head::own) && index_of(value[0]) >= first_made;
  return is_made ? static_cast<std::uint32_t>(index_of(value[0]) - first_made) : 0;
}

AbstractRun AbstractMachine::thawed(const FrameLayout& layout, Term stack) const {
  AbstractRun run;
  for (; stack && run.calls.size() < most_calls_thawed; stack = Frame::of(stack).rest) {
    const Frame frame = Frame::of(stack);
    std::vector<Term> registers(program_.functions[program_.code[frame.address].function].registers);
    for (std::size_t index = 0; index < frame.saved.size(); ++index)
      registers[layout.saved_at(frame.address)[index]] = frame.saved[index];
    run.calls.push_back({frame.address, frame.site, std::move(registers)});
  }
  std::ranges::reverse(run.calls);
  return run;
}

bool AbstractMachine::enter(AbstractRun& run, Term function, Term argument) const {
  if (!function.is(head::closure)) return false;
  const Function& code = program_.function_of(function);
  const auto id = static_cast<FunctionId>(function[0].as_integer());
  if (++run.entries[id] > (code.is_users ? most_entries_of_users : most_entries_of_library)) return false;
  AbstractRun::Call callee{code.entry, 0, std::vector<Term>(code.registers)};
  callee.registers[argument_register] = argument;
  callee.registers[closure_register] = function;
  for (const auto& [position, place] : code.captures) callee.registers[place] = function[position + 1];
  if (is_loop(program_, id)) {
    callee.loop = id;
    callee.since = ++run.clock;
  }
  run.calls.push_back(std::move(callee));
  return true;
}

AbstractMachine::Stop AbstractMachine::advance(AbstractRun& run) {
  check_resources();
  while (!run.calls.empty() && fuel_ > 0) {
    --fuel_;
    if (const std::optional<Stop> stop = execute(run, run.at(program_))) return *stop;
  }
  return Stop::end;
}

void AbstractMachine::give_back(AbstractRun& run, Term value) const {
  run.calls.pop_back();
  if (!run.calls.empty()) run.yield(program_, value);
}

std::optional<AbstractMachine::Stop> AbstractMachine::execute(AbstractRun& run, const Instruction& instruction) const {
  const auto operand = [&](std::size_t index) { return run.fetch(instruction.operands[index]); };
  Address& address = run.calls.back().address;
  if (instruction.jumps()) {
    if (instruction.op != Op::jump && is_unknown(operand(0))) return Stop::fork;
    const bool goes_on = instruction.op == Op::jump_unless ? operand(0) == Term::boolean(true)
                         : instruction.op == Op::jump_unless_equal
                             ? operand(0) == operand(1)
                             : instruction.op != Op::jump && operand(0).is(Symbol(instruction.datum));
    address = goes_on ? address + 1 : instruction.index;
    return {};
  }
  switch (instruction.op) {
    case Op::call:
    case Op::tail_call:
      return call(run, instruction);
    case Op::give_back:
      if (run.calls.back().loop) return Stop::loop_result;
      give_back(run, operand(0));
      return {};
    case Op::raise:
      raise(run, operand(0));
      return {};
    case Op::handle:
    case Op::rule:
    case Op::label:
    case Op::publish:
      ++address;
      return {};
    case Op::access:
    case Op::effect:
      return Stop::effect;
    case Op::stuck:
    case Op::run:
      return Stop::end;
    default:
      run.yield(program_, value_of(run, instruction));
      return {};
  }
}

std::optional<AbstractMachine::Stop> AbstractMachine::call(AbstractRun& run, const Instruction& instruction) const {
  const Address from = instruction.span ? run.calls.back().address : run.calls.back().site;
  if (!enter(run, run.fetch(instruction.operands[0]), run.fetch(instruction.operands[1]))) {
    instruction.op == Op::tail_call ? give_back(run, unknown) : run.yield(program_, unknown);
    return {};
  }
  AbstractRun::Call& callee = run.calls.back();
  callee.site = from;
  const bool enters_loop = callee.loop.has_value();
  if (instruction.op == Op::tail_call) {
    const auto caller = run.calls.end() - 2;
    if (!enters_loop) std::tie(callee.loop, callee.since) = std::tie(caller->loop, caller->since);
    run.calls.erase(caller);
  }
  return enters_loop ? std::optional(Stop::loop) : std::nullopt;
}

void AbstractMachine::raise(AbstractRun& run, Term packet) const {
  while (!run.calls.empty() && run.at(program_).handler == 0) run.calls.pop_back();
  if (run.calls.empty()) return;
  run.calls.back().address = run.at(program_).handler;
  run.calls.back().registers[run.at(program_).target] = packet;
}

Term AbstractMachine::value_of(AbstractRun& run, const Instruction& instruction) const {
  Terms operands;
  for (const Operand& operand : instruction.operands) operands.push_back(run.fetch(operand));
  switch (instruction.op) {
    case Op::move:
      return operands[0];
    case Op::construct:
      return Term::apply(Symbol(instruction.datum), operands);
    case Op::record:
      return record_of(instruction.datum, operands);
    case Op::part:
    case Op::element:
    case Op::field:
      return selected_part(instruction, operands[0]);
    case Op::closure:
      operands.insert(operands.begin(), number(instruction.index));
      return Term::apply(head::closure, operands);
    case Op::sibling:
      return operands[0].is(head::closure) ? operands[0].with(0, number(instruction.index)) : unknown;
    case Op::primitive:
      return applied_primitive(*instruction.primitive, operands);
    case Op::make:
      return head::own(number(first_made + ++run.clock), operands[0]);
    default:
      return unknown;
  }
}

}  // namespace ravel::cml
