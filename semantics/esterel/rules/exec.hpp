// The set `exec`: mem ⊢ stat ⇒ stat', mem'.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "semantics/core/model/step.hpp"
#include "semantics/esterel/rules/evaluate.hpp"
#include "semantics/esterel/rules/memory.hpp"
#include "semantics/esterel/rules/rule_names.hpp"

namespace ravel::esterel {

// One rewriting.
struct Step {
  Stat next;
  Memory memory;

  // The rest is its derivation, which no rule reads.
  RuleName rule;  // at the leaf
  const Statement* by;
  bool is_elementary = false;  // an action or a test, and not the entering of a declaration, say
  Span where = {};             // of such a step
  RuleSet premises = 0;
  std::vector<std::pair<CellId, Term>> writes = {};  // Signal::emitted stands for a signal's new value
  bool clashes = false;
  std::optional<Fault> error = {};
  Incidents incidents = {};
  std::vector<Stat> passed = {};  // the heads of sequences that it has left behind
};

// The two rules for `||` do not exclude each other. A schedule picks one, and by default the leftmost that applies.
struct Schedule {
  bool is_restricted = false;
  const Statement* only = nullptr;  // that may then take an elementary step

  bool permits(const Statement& statement) const { return !is_restricted || &statement == only; }
};

// Undefined where each thread has stopped, has failed or waits for a signal.
std::optional<Step> exec(const Context& context, const Schedule& schedule, const Memory& memory, Stat stat);

}  // namespace ravel::esterel
