// The application level (kernel, A.3.3): a process's transition, and its diffusion to all the others.
#pragma once

#include <vector>

#include "semantics/core/model/model.hpp"
#include "semantics/core/terms/memo.hpp"
#include "semantics/manifold/machine/forgetting.hpp"
#include "semantics/manifold/machine/transition.hpp"

namespace ravel::manifold {

// How far a move reaches, which its process's own state decides.
struct Plan {
  std::vector<Pid> touches;   // a set: the existing processes that it reads or changes, the mover among them
  std::vector<Index> makes;   // a set of names of instances
  std::vector<Index> raises;  // a set of events
  bool raises_from_system = false;
  bool may_forget = false;  // it may leave some instance that nothing refers to

  bool is_local() const { return touches.size() == 1 && makes.empty() && raises.empty() && !may_forget; }
};

class Application {
 public:
  explicit Application(const Dialect& dialect) : dialect_(&dialect), forgetting_(dialect) {}

  void local_transitions(Term component, LocalTransitions& out) const;
  void synchronise(Party sender, Party receiver, Synchronisations& out) const;
  void global_transitions(const GlobalRequest& wide, TermSpan configuration, GlobalTransitions& out) const;

  std::vector<Move> moves_of(const Process& process) const;
  // Shows `inspect` each state in which the move may leave the mover.
  Plan plan_of(Term component, Move move, const std::function<void(const Process&)>& inspect = {}) const;
  Forgetting& forgetting() { return forgetting_; }

 private:
  void add_to_plan(Plan& plan, const Decoded& before, const Transition& step) const;
  TermVector<12> within_reach(const Plan& plan, TermSpan configuration) const;
  Term effect_of(const Transition& step, TermSpan components) const;
  Term effects_of(Move move, Pid mover, TermSpan components, bool with_labels) const;
  Configuration apply(Term effect, TermSpan configuration) const;
  Term diffact(Term component, Term signals) const;

  const Dialect* dialect_;
  Forgetting forgetting_;
  Memo<Plan> plans_;
  TermCache effects_;
  TermCache labelled_effects_;
  TermCache diffusions_;
};

}  // namespace ravel::manifold
