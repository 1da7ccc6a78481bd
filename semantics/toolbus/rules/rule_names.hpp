// The rules by name. papers/toolbus.md has a row for each.
#pragma once

#include <span>

#include "semantics/core/model/language.hpp"
#include "semantics/core/model/rule_set.hpp"

namespace ravel::toolbus {

// In the order of `rule_table`.
enum class RuleName : RuleId {
  tau,
  exp_plus,
  exp_call,
  as_2,
  exp_iter,
  exp_mrg,
  exp_let,
  msg_trans,
  asg,
  exp_ift,
  exp_ifte,
  create_trans,
  snd_note,
  rec_note,
  no_note,
  subscribe,
  unsubscribe,
  time_trans,
  exp_delay,
  exp_timeout,
  exp_abs_delay,
  exp_abs_timeout,
  pick,
  def_tcp,
  exp_rec_connect,
  cm_disconnect,
  exp_execute,
  cm_terminate,
  cm_eval,
  cm_value,
  cm_cancel,
  cm_do,
  cm_event,
  cm_ack_event,
  attach_monitor_trans,
  detach_monitor_trans,
  nu_log,
  nu_view,
  nu_ctl,
  continuation_trans,
  shutdown_trans,
  reconfigure_trans,
  restart_trans,
  printf,
  dynamic_call,
  biased_choice,
  disrupt,
  request,
  response,
};

std::span<const Rule> rule_table();

}  // namespace ravel::toolbus
