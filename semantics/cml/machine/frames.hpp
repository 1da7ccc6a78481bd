// How the machine writes an evaluation context: as a chain of frames, one for each call that waits for a value.
#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "semantics/cml/machine/compiler/code.hpp"

namespace ravel::cml {

namespace head {
inline const Symbol frame{"%frame"};
}

struct Frame {
  Address address;
  Address site;    // of a library function: the user's instruction that led to it
  Term rest;       // the caller's frame
  TermSpan saved;  // the values of FrameLayout::saved_at

  static Frame of(Term term) { return {index_of(term[0]), index_of(term[1]), term[2], term.args().subspan(3)}; }
};

// For each address, some registers in ascending order.
using RegistersByAddress = std::vector<std::vector<Register>>;

// Which registers a frame holds.
class FrameLayout {
 public:
  // Those that are `chosen`, or all if that is empty.
  FrameLayout(const Program& program, RegistersByAddress chosen) : program_(program), chosen_(std::move(chosen)) {
    all_.resize(std::ranges::max_element(program.functions, {}, &Function::registers)->registers);
    std::iota(all_.begin(), all_.end(), 0);
  }

  bool saves_all() const { return chosen_.empty(); }
  std::span<const Register> saved_at(Address address) const {
    if (!saves_all()) return chosen_[address];
    return std::span(all_).first(program_.functions[program_.code[address].function].registers);
  }

 private:
  const Program& program_;
  RegistersByAddress chosen_;
  std::vector<Register> all_;
};

}  // namespace ravel::cml
