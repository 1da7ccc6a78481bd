// The rules, under the names of Bertot's rule sets. papers/esterel.md has a row for each.
#pragma once

#include <array>
#include <cstdint>

#include "semantics/core/language.hpp"

namespace ravel::esterel {

enum class RuleName : RuleId {
  instant_loop,
  instant_end,
  normal_loop,
  normal_end,
  exec_assign,
  exec_emit,
  exec_call,
  exec_if_true,
  exec_if_false,
  exec_present_then,
  exec_present_else,
  exec_seq_head,
  exec_seq_tail,
  exec_loop,
  exec_parallel,
  exec_watching,
  exec_suspend,
  exec_trap,
  exec_var,
  exec_signal,
  potential,
  terminated_halt,
  terminated_pause,
  terminated_exit,
  terminated_parallel,
  terminated_trap,
  expand_seq,
  expand_loop,
  expand_parallel,
  expand_watching,
  expand_suspend,
  expand_closure,
  causal_loop,
  instantaneous_loop,
};

inline constexpr auto rule_table = std::to_array<Rule>({
    {"instant-loop", "Appendix", "react to an event, and go on in the next instant"},
    {"instant-end", "Appendix", "the program has terminated"},
    {"normal-loop", "Appendix", "take an elementary step"},
    {"normal-end", "Appendix", "every thread has terminated or paused"},
    {"exec-assign", "Appendix", "assign to a variable"},
    {"exec-emit", "Appendix", "emit a signal"},
    {"exec-call", "", "call a host procedure, or start or finish a task"},
    {"exec-if-true", "Appendix", "a condition is true"},
    {"exec-if-false", "Appendix", "a condition is false"},
    {"exec-present-then", "Appendix", "a test or a guard finds its signal present"},
    {"exec-present-else", "Appendix", "a test or a guard finds its signal absent"},
    {"exec-seq-head", "Appendix", "run the head of a sequence"},
    {"exec-seq-tail", "Appendix", "the head has terminated: run the tail"},
    {"exec-loop", "Appendix", "start a round of a loop"},
    {"exec-parallel", "Appendix", "run a branch of ||"},
    {"exec-watching", "Appendix", "run the body of an abortion"},
    {"exec-suspend", "", "a suspended body stays as it is"},
    {"exec-trap", "Appendix", "run the body of a trap"},
    {"exec-var", "Appendix", "declare variables"},
    {"exec-signal", "Appendix", "declare fresh local signals"},
    {"potential", "Appendix", "settle the signals that nothing can emit any more"},
    {"terminated-halt", "Appendix", "halt stops its thread"},
    {"terminated-pause", "", "pause stops its thread until the next instant"},
    {"terminated-exit", "Appendix", "exit raises its trap"},
    {"terminated-parallel", "Appendix", "every branch has stopped, and the outermost exit wins"},
    {"terminated-trap", "Appendix", "a trap catches its exit"},
    {"expand-seq", "Appendix", "resume the head of a sequence"},
    {"expand-loop", "Appendix", "resume a round of a loop"},
    {"expand-parallel", "Appendix", "resume the branches that have not terminated"},
    {"expand-watching", "Appendix", "raise the guard of an abortion"},
    {"expand-suspend", "", "raise the guard of a suspension"},
    {"expand-closure", "Appendix", "resume under a trap or a declaration, with local signals not yet emitted"},
    {"causal-loop", "1.2.2", "neither exec nor terminated applies"},
    {"instantaneous-loop", "1.2.2", "a round of a loop ends in the instant in which it starts"},
});
static_assert(rule_table.size() == static_cast<std::size_t>(RuleName::instantaneous_loop) + 1);

class RuleSet {
 public:
  void add(RuleName rule) { bits_ |= std::uint64_t{1} << static_cast<unsigned>(rule); }
  std::uint64_t bits() const { return bits_; }

 private:
  std::uint64_t bits_ = 0;
};

}  // namespace ravel::esterel
