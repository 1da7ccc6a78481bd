#include "semantics/cml/machine/compiler/builder.hpp"

namespace ravel::cml {

JumpLabel Builder::new_label() {
  labels_.push_back(0);
  return static_cast<JumpLabel>(labels_.size() - 1);
}

void Builder::add(Instruction instruction) {
  instruction.handler = handler;
  instruction.function = id;
  code_.push_back(std::move(instruction));
}

void Builder::finish(Program& program) {
  function.entry = static_cast<Address>(program.code.size());
  for (Instruction& instruction : code_) {
    if (instruction.jumps()) instruction.index = function.entry + labels_[instruction.index];
    if (instruction.handler != 0) instruction.handler = function.entry + labels_[instruction.handler];
    program.code.push_back(std::move(instruction));
  }
  program.functions[id] = std::move(function);
}

}  // namespace ravel::cml
