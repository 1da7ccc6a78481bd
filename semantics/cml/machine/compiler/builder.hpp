// Collects the code of one function.
#pragma once

#include <vector>

#include "semantics/cml/machine/compiler/code.hpp"

namespace ravel::cml {

// A place in the function's code that is not yet known. 0 is none.
using JumpLabel = std::uint32_t;

class Builder {
 public:
  Builder(FunctionId identity, Function header) : id(identity), function(std::move(header)) {}

  Register new_register() { return function.registers++; }
  JumpLabel new_label();
  void place(JumpLabel label) { labels_[label] = static_cast<Address>(code_.size()); }
  // Jumps name a label in `index`.
  void add(Instruction instruction);
  // Resolves the labels and appends the function to the program.
  void finish(Program& program);

  FunctionId id;
  Function function;
  JumpLabel handler = 0;  // of the instructions that are added now

 private:
  std::vector<Instruction> code_;
  std::vector<Address> labels_{0};
};

}  // namespace ravel::cml
