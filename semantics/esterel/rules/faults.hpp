// What has gone wrong in an instant.
#pragma once

#include <span>
#include <vector>

#include "semantics/core/model/step.hpp"
#include "semantics/esterel/rules/front.hpp"
#include "semantics/esterel/rules/record.hpp"

namespace ravel::esterel {

// A thread that fails stays where it is, and the others go on. Of each kind the first such statement in the program
// counts, so the order of steps makes no difference.
struct FailedThreads {
  const Statement* failed = nullptr;
  std::optional<Fault> error = {};      // of `failed`
  const Statement* spinning = nullptr;  // a loop whose round took no time

  void fail(const Statement& statement, Fault found) {
    if (failed != nullptr && failed->id <= statement.id) return;
    failed = &statement;
    error = std::move(found);
  }
  void spin(const Statement& loop) {
    if (spinning == nullptr || loop.id < spinning->id) spinning = &loop;
  }
};

// At most one error and one fault of causality. `points` are those of the threads that have not stopped, and
// `emissions` are those of the potential.
std::vector<Fault> faults_of(const Program& program, Causality causality, Record& record, const FailedThreads& threads,
                             const std::vector<ExecutionPoint>& points, std::span<const Statement* const> emissions);

}  // namespace ravel::esterel
