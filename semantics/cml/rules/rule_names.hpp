// The rules by name. papers/cml.md sets them beside the slides.
#pragma once

#include <span>

#include "semantics/core/model/language.hpp"
#include "semantics/core/model/rule_set.hpp"

namespace ravel::cml {

// In the order of `rule_table`.
enum class RuleName : RuleId {
  spawn,
  nack,
  rendezvous,
  condition,
  choice_left,
  choice_right,
  wrapper,
  abort_wrapper,
  delta,
  beta,
  let,
  always,
  channel,
  sync_guarded,
  never_evt,
  recv_evt,
  send_evt,
  guard,
  with_nack,
  wrap_guarded,
  wrap_event,
  choose_both_guarded,
  choose_left_guarded,
  choose_right_guarded,
  choose_events,
  abort_guarded,
  stuck,
  uncaught,
  handler,
  print,
  cell,
  sync_var,
  mailbox,
  multicast,
  join,
  timeout,
  random,
  shutdown,
  doit,
  doit_returns,
};

std::span<const Rule> rule_table();

}  // namespace ravel::cml
