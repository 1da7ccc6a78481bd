// Sequential evaluation (B.3.4): what one thread does alone, from one action to the next.
#pragma once

#include <cstdint>

#include "semantics/cml/compiler/rule_names.hpp"
#include "semantics/cml/rules/components.hpp"

namespace ravel::cml {

struct Settings {
  bool small_steps = false;
  bool urgent = false;
  std::int64_t max_calls = 0;
  std::size_t max_queue = 0;
};

struct Evaluation {
  Draft draft;
  RuleSet rules;  // those that were folded into it
};

// A new thread, which applies `function` to `argument`.
Evaluation start(const Program& program, const Settings& settings, const Thread& blank, Term function, Term argument);
// The thread's action has yielded `value`. Those of `nacks` that are its own are set.
Evaluation resume(const Program& program, const Settings& settings, const Thread& thread, Term value,
                  TermSpan nacks = {});

}  // namespace ravel::cml
