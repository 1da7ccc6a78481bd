// The set `potential`, and the constructive analysis, which is the same but for what it makes of known signals.
#pragma once

#include <cstdint>
#include <vector>

#include "semantics/esterel/machine/exec.hpp"

namespace ravel::esterel::machine {

// One object serves many analyses, to spare their allocations.
class Potential {
 public:
  // The paper's new_potentials: settles each signal that `resumption` can no longer emit. Says whether any was new.
  bool settle(const Semantics& semantics, const Resumption& resumption, Memory& memory);

  // What the last analysis found may still be executed.
  const std::vector<const Statement*>& emissions() const { return emissions_; }
  // An input whose presence it would have liked to know, or no_signal.
  SignalId undecided() const { return undecided_; }

 private:
  // The paper's β and T together: bit k says that the statement may have the Completion k.
  using Codes = std::uint64_t;

  Codes potential(const Resumption& resumption);
  Codes potential(const Statement& statement) { return potential(Resumption::start(statement)); }
  Codes potential_body(const Resumption& resumption);
  Codes potential_cases(const Resumption& resumption);
  Codes potential_suspend(const Resumption& suspend);
  Codes potential_sequence(const Resumption& sequence);
  Codes potential_loop(const Resumption& loop);
  Codes potential_parallel(const Resumption& parallel);
  Codes potential_fresh_signals(const Statement& declaration);
  bool rm_declared(const Statement& declaration, std::size_t first);
  Truth outcome(const Case& test);

  const Program* program_ = nullptr;
  bool constructive_ = true;
  std::vector<std::uint8_t> signals_;  // a local signal stands for its next life, once its declaration is passed
  std::vector<std::uint8_t> emittable_;
  std::vector<const Statement*> emissions_;
  SignalId undecided_ = no_signal;
  std::size_t open_tests_ = 0;
  // Each outermost fresh declaration is one `visit_`. What is known of those within it lasts for that visit.
  std::vector<std::uint64_t> last_visits_;
  std::uint64_t visit_ = 0;
  int fresh_depth_ = 0;
};

}  // namespace ravel::esterel::machine
