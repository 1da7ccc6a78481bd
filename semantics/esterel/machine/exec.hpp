// The set `exec`, many steps at a time.
#pragma once

#include <optional>
#include <vector>

#include "semantics/core/model/step.hpp"
#include "semantics/esterel/machine/memory.hpp"
#include "semantics/esterel/machine/resumption.hpp"
#include "semantics/esterel/rules/faults.hpp"

namespace ravel::esterel::machine {

// One pass of `exec` over a resumption. It takes `memory` as mem and leaves it as mem', and has no other effect.
//
// The paper rewrites once and starts again at the root. Here a pass goes on in each thread until that one must
// wait. The result is the same, since no step disables another.
class Execution final : private Operands {
 public:
  // `trail` may be null. It receives the places of what is executed.
  Execution(const Setup& setup, Memory& memory, Arena& arena, std::vector<Span>* trail)
      : setup_(setup), program_(setup.program), memory_(memory), arena_(arena), trail_(trail) {}

  Resumption exec(const Resumption& resumption);

  Question question;  // the first that a thread waits for
  FailedThreads failures;
  bool has_emitted = false;

 private:
  Term cell(CellId id) const override { return memory_.cells[id]; }
  std::optional<Term> current(SignalId id, Span where) override;
  Term answer(const Question& asked) override;
  bool defers_questions() const override { return true; }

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
  bool are_readable(const std::vector<ValueRead>& reads) const;
  void note_incidents(const Evaluation& eval);
  void took(RuleName rule, Span where);
  void passed(RuleName rule, Span where);
  void wait_for(const Statement& statement, Evaluation& eval);
  Evaluation evaluation() { return {setup_, *this}; }

  const Setup& setup_;
  const Program& program_;
  Memory& memory_;
  Arena& arena_;
  std::vector<Span>* trail_;
  Question unanswered_;  // the last that an evaluation has asked in vain
};

}  // namespace ravel::esterel::machine
