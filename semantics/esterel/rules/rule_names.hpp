// The rules, under the names of Bertot's rule sets. papers/esterel.md has a row for each.
#pragma once

#include <span>

#include "semantics/core/model/language.hpp"
#include "semantics/core/model/rule_set.hpp"

namespace ravel::esterel {

// In the order of `rule_table`.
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

std::span<const Rule> rule_table();

}  // namespace ravel::esterel
