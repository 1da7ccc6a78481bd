// The set `exec`: mem ⊢ stat ⇒ stat', mem'.
#pragma once

#include <optional>
#include <vector>

#include "semantics/core/model/step.hpp"
#include "semantics/esterel/rules/evaluate.hpp"
#include "semantics/esterel/machine/resumption.hpp"

namespace ravel::esterel {

struct Semantics {
  const Program& program;
  Causality causality = Causality::constructive;
  bool bounded = true;  // integers have 32 bits
};

// One pass of `exec` over a resumption. It takes `memory` as mem and leaves it as mem', and has no other effect.
//
// The paper rewrites once and starts again at the root. Here a pass goes on in each thread until that one must
// wait, unless it is told to take just one step. The result is the same, since no step disables another.
class Execution {
 public:
  // `trail` may be null. It receives the places of what is executed.
  Execution(const Semantics& semantics, Memory& memory, Arena& arena, std::vector<Span>* trail)
      : semantics_(semantics), program_(semantics.program), memory_(memory), arena_(arena), trail_(trail) {}

  // Allows one elementary step of this statement, or none at all. Entering and leaving statements takes no step.
  void restrict_to(const Statement* statement) {
    restricted_ = true;
    permitted_ = statement;
  }

  Resumption exec(const Resumption& resumption);

  Question question;  // the first that a thread waits for
  // A thread that fails stays where it is, and the others go on. So the fault, which is that of the first such
  // statement in the program, does not depend on the order of steps.
  std::optional<Fault> fault;
  std::optional<RuleName> last_step;
  bool has_emitted = false;

 private:
  Resumption exec_pause(const Resumption& pause);
  Resumption exec_action(const Statement& action);
  bool exec_assign(const Statement& assign, Evaluation& eval);
  bool exec_emit(const Statement& emit, Evaluation& eval);
  bool exec_call(const Statement& call, Evaluation& eval);
  Resumption exec_test(const Resumption& test);
  Truth exec_if(const Statement& statement, const Case& branch);
  Truth exec_present(const Statement& statement, const Case& branch);
  Truth count_down(const Statement& statement, const Case& guard);
  Resumption exec_watching(const Resumption& watching);
  Resumption exec_suspend(const Resumption& suspend);
  Resumption exec_sequence(const Resumption& sequence);
  Resumption exec_loop(const Resumption& loop);
  Resumption exec_parallel(const Resumption& parallel);
  Resumption exec_trap(const Resumption& trap);
  Resumption exec_closure(const Resumption& closure);

  void update(CellId cell, Term value);
  Resumption exec_body(const Resumption& resumption);
  Resumption around(const Statement& statement, const Resumption& body, std::uint32_t index = 0);
  bool may_step(const Statement& statement, const std::vector<ValueRead>& reads) const;
  void took(RuleName rule, Span where);
  void passed(RuleName rule, Span where);
  void wait_for(const Statement& statement, Evaluation& eval);
  void fail(const Statement& statement, Fault found);
  Evaluation evaluation() const { return {program_, memory_, semantics_.bounded}; }

  const Semantics& semantics_;
  const Program& program_;
  Memory& memory_;
  Arena& arena_;
  std::vector<Span>* trail_;
  bool restricted_ = false;
  const Statement* permitted_ = nullptr;
  std::uint32_t failed_ = UINT32_MAX;
};

}  // namespace ravel::esterel
