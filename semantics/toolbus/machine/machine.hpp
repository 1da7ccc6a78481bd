// The rules, made fast. It gives the very steps that they give.
//
// Keeps: the graph itself. Applies: always.
//
// Messages get keys, so that only those that may match are tried against each other. What a note, a tick or a biased
// choice makes of one component is remembered, since global steps ask that in every state.
#pragma once

#include "semantics/core/model/reductions.hpp"
#include "semantics/core/terms/memo.hpp"
#include "semantics/toolbus/rules/policy.hpp"

namespace ravel::toolbus {

inline constexpr Reduction machine_reduction{"machine", Reduction::Keeps::graph,
                                             "finds the partners of messages by keys, and remembers the work of rules"};

// The class of the message, and the values of those arguments that its partners must have too.
Term key_of_message(const Attempt& attempt);

// `Base` is the policy whose steps are made fast.
template <class Base>
class Machine final : public Base {
 public:
  using Base::Base;

  Term message_key(const Attempt& attempt) const override { return key_of_message(attempt); }

  Term with_note(Process process, Term note) const override {
    return deliveries_.get(process.term, note, [&] { return Base::with_note(process, note); });
  }
  Term one_tick_later(Process process) const override {
    return ticks_.get(process.term, {}, [&] { return Base::one_tick_later(process); });
  }
  Term interest_in_time(Process process) const override {
    return interests_.get(process.term, {}, [&] { return Base::interest_in_time(process); });
  }
  Term partners_in(Term party, Term other) const override {
    return partners_.get(party, other, [&] { return Base::partners_in(party, other); });
  }

 private:
  TermCache deliveries_, ticks_, interests_, partners_;
};

}  // namespace ravel::toolbus
