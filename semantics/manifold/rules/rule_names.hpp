// The names of the rules of both dialects.
#pragma once

#include <span>

#include "semantics/core/model/language.hpp"

namespace ravel::manifold {

// In the order of `rule_table`.
// clang-format off
enum class RuleName : RuleId {
  // Rutten and Thiébaux
  ac1a, ac1b, ac1c, ac1d, ac1e, ac1f, ac1g, ac2a, ac2b, ac2c, ac2d, ac2e, ac2f, ac2g, ac3a, ac3b, ac3c, hd2a, hd2b,
  hd2c, hd2d, se1a, se1b, se2a, se2b, se2c, pr1c, pr1d, pr1e, pr2e, pr2f, pr2g, pr3s, pr4b, pr5a, pr5b, ap2b, ap2d,
  ap2h, ap2j, rule1, rule2, rule3, rule4, rule5, rule6, rule7, rule8, rule9, atomic_put, atomic_take,
  // Arbab
  start, preempt, ignore, expire, sequence, finish, terminate, abort, halt, call, return_, bind_dynamic,
  dereference, choose, assign, reference, activate, instantiate, deactivate, shutdown, cancel, do_, raise, guard,
  getunit, connect, dead_pipeline, leftover, flush, rebundle, reject, constant, operands, compute, variable, alarm,
  pass, count, trigger, check, port_of, print, action,
};
// clang-format on

std::span<const Rule> rule_table();

}  // namespace ravel::manifold
