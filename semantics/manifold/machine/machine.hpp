// The steps of rules/application.hpp, found with less work. Each move is run on the few processes that it reaches,
// and what it does to them is remembered.
//
// Keeps: the graph. Applies: always.
#pragma once

#include "semantics/core/model/model.hpp"
#include "semantics/core/model/reductions.hpp"
#include "semantics/core/terms/memo.hpp"
#include "semantics/manifold/machine/plan.hpp"

namespace ravel::manifold {

inline constexpr Reduction machine_reduction{"machine", Reduction::Keeps::graph,
                                             "runs each move once for the processes that it reaches, and remembers it"};

class Machine {
 public:
  Machine(const Dialect& dialect, const Reducer& reducer) : dialect_(dialect), reducer_(reducer) {}

  void local_transitions(Term component, LocalTransitions& out) const;
  void synchronise(Party sender, Party receiver, Synchronisations& out) const;
  void global_transitions(const GlobalRequest& asked, TermSpan configuration, GlobalTransitions& out) const;

 private:
  bool may_leave_garbage(const Decoded& before, const Process& after) const {
    return reducer_.may_leave_garbage(before.process, before.references, after);
  }
  TermVector<12> within_reach(const Plan& plan, TermSpan configuration) const;
  Term effect_of(const Transition& step, TermSpan components) const;
  Term effects_of(Move move, Pid mover, TermSpan components, bool with_labels) const;
  Configuration apply(Term effect, TermSpan configuration) const;
  Term diffuse(Term component, Term signals) const;

  const Dialect& dialect_;
  const Reducer& reducer_;
  Memo<Plan> plans_;
  TermCache effects_;
  TermCache labelled_effects_;
  TermCache diffusions_;
};

}  // namespace ravel::manifold
