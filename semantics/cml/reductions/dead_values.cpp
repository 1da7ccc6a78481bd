#include "semantics/cml/reductions/dead_values.hpp"

#include <boost/container/flat_set.hpp>
#include <map>

namespace ravel::cml {

// One pass from the end is enough, since no jump goes back and no function runs on into the next.
RegistersByAddress live_registers(const Program& program) {
  using RegisterSet = boost::container::flat_set<Register>;
  std::vector<bool> is_target(program.code.size() + 1);
  for (const Instruction& instruction : program.code) {
    if (instruction.jumps()) is_target[instruction.index] = true;
    is_target[instruction.handler] = true;
  }
  RegistersByAddress live(program.code.size());
  std::map<Address, RegisterSet> needed_at;
  RegisterSet needed;
  const auto also_needed_at = [&](Address target) {
    const RegisterSet& there = needed_at[target];
    needed.insert(boost::container::ordered_unique_range, there.begin(), there.end());
  };
  for (auto address = static_cast<Address>(program.code.size()); address-- > 0;) {
    const Instruction& instruction = program.code[address];
    if (!instruction.goes_on()) needed.clear();
    if (instruction.jumps()) also_needed_at(instruction.index);
    needed.erase(instruction.target);
    if (instruction.op == Op::handle) needed.erase(instruction.target + 1);
    if (instruction.handler != 0) also_needed_at(instruction.handler);
    if (instruction.can_stop()) live[address].assign(needed.begin(), needed.end());
    for (const Operand& operand : instruction.operands) {
      if (!operand.constant) needed.insert(operand.place);
    }
    if (is_target[address]) needed_at[address] = needed;
    if (address == program.functions[instruction.function].entry) needed_at.clear();
  }
  return live;
}

}  // namespace ravel::cml
