// The calls that a running thread is in. Those of earlier steps stay terms, and come back one at a time, as needed.
#pragma once

#include <vector>

#include "semantics/cml/machine/frames.hpp"

namespace ravel::cml {

class CallStack {
 public:
  // `older` is a Thread::stack.
  CallStack(const Program& program, const FrameLayout& layout, Term older)
      : program_(program), layout_(layout), older_(older) {}

  // --- The innermost call.
  const Instruction& current() const { return program_.code[calls_.back().address]; }
  // The user's instruction that it is at, or that led to it.
  Address site() const { return current().span ? calls_.back().address : calls_.back().site; }
  Term& at(Register place) { return registers_[calls_.back().base + place]; }
  Term fetch(const Operand& operand) const {
    return operand.constant ? operand.constant : registers_[calls_.back().base + operand.place];
  }
  void advance() { ++calls_.back().address; }
  void jump(Address address) { calls_.back().address = address; }

  // Without the calls that are still terms.
  std::size_t depth() const { return calls_.size(); }

  void push(Address address, Address from) {
    const std::size_t base = calls_.empty() ? 0 : calls_.back().base + function_at(calls_.back().address).registers;
    const std::size_t top = base + function_at(address).registers;
    // A long top level has very many registers, which its first call should not have to move.
    if (registers_.capacity() < top) registers_.reserve(2 * top);
    if (registers_.size() < top) registers_.resize(top);
    if (layout_.saves_all()) std::ranges::fill(std::span(registers_).subspan(base, top - base), Term());
    calls_.push_back({address, from, base});
  }
  void pop() { calls_.pop_back(); }

  // Whether any call is left. If so, it is now the innermost.
  bool has_caller() {
    if (!calls_.empty() || !older_) return !calls_.empty();
    const Frame frame = Frame::of(older_);
    push(frame.address, frame.site);
    const std::span<const Register> places = layout_.saved_at(frame.address);
    for (std::size_t index = 0; index < frame.saved.size(); ++index) at(places[index]) = frame.saved[index];
    older_ = frame.rest;
    return true;
  }

  // As a Thread::stack.
  Term frozen() const {
    Term rest = older_;
    for (const Activation& call : calls_) {
      Terms parts{number(call.address), number(function_at(call.address).is_users ? 0 : call.site), rest};
      for (const Register place : layout_.saved_at(call.address)) parts.push_back(registers_[call.base + place]);
      rest = Term::apply(head::frame, parts);
    }
    return rest;
  }

 private:
  struct Activation {
    Address address;
    Address site;
    std::size_t base;  // of its registers
  };

  const Function& function_at(Address address) const { return program_.functions[program_.code[address].function]; }

  const Program& program_;
  const FrameLayout& layout_;
  Term older_;  // the frames below calls_
  std::vector<Activation> calls_;
  std::vector<Term> registers_;
};

}  // namespace ravel::cml
