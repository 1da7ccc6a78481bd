#include "semantics/cml/compiler/builder.hpp"

#include <boost/container/flat_set.hpp>
#include <map>

namespace ravel::cml {
namespace {

using RegisterSet = boost::container::flat_set<Register>;

bool can_stop(Op op) { return op == Op::call || op == Op::rule || op >= Op::access; }

}  // namespace

JumpLabel Builder::new_label() {
  labels_.push_back(0);
  return static_cast<JumpLabel>(labels_.size() - 1);
}

void Builder::add(Instruction instruction) {
  instruction.handler = handler;
  instruction.function = id;
  code_.push_back(std::move(instruction));
}

// One pass from the end is enough, since no jump goes back.
void Builder::find_saved_registers() {
  std::vector<bool> is_target(code_.size() + 1);
  for (const Address address : labels_) is_target[address] = true;
  std::map<Address, RegisterSet> needed_at;
  RegisterSet needed;
  const auto also_needed_at = [&](JumpLabel label) {
    const RegisterSet& there = needed_at[labels_[label]];
    needed.insert(boost::container::ordered_unique_range, there.begin(), there.end());
  };
  for (auto address = static_cast<Address>(code_.size()); address-- > 0;) {
    Instruction& instruction = code_[address];
    if (!instruction.goes_on()) needed.clear();
    if (instruction.jumps()) also_needed_at(instruction.index);
    needed.erase(instruction.target);
    if (instruction.op == Op::handle) needed.erase(instruction.target + 1);
    if (instruction.handler != 0) also_needed_at(instruction.handler);
    if (can_stop(instruction.op)) instruction.saved.assign(needed.begin(), needed.end());
    for (const Operand& operand : instruction.operands) {
      if (!operand.constant) needed.insert(operand.place);
    }
    if (is_target[address]) needed_at[address] = needed;
  }
}

void Builder::finish(Program& program) {
  find_saved_registers();
  function.entry = static_cast<Address>(program.code.size());
  for (Instruction& instruction : code_) {
    if (instruction.jumps()) instruction.index = function.entry + labels_[instruction.index];
    if (instruction.handler != 0) instruction.handler = function.entry + labels_[instruction.handler];
    program.code.push_back(std::move(instruction));
  }
  program.functions[id] = std::move(function);
}

}  // namespace ravel::cml
