// The rules as the explorer asks for them: of one component, of two that synchronise, and of a whole configuration.
//
// A rule is first applied to the components that take part. Only if the outcome concerns others does it become a
// global request, which is carried out in each state.
#pragma once

#include "semantics/cml/store.hpp"

namespace ravel::cml {

class Transitions {
 public:
  Transitions(const Evaluator& evaluator, const Settings& settings, const Store& store);

  Configuration initial() const { return store_.first(rules_.begin()); }
  void local(Term component, LocalTransitions& out) const;
  void synchronise(Party sender, Party receiver, Synchronisations& out) const;
  void global(const GlobalRequest& move, TermSpan configuration, GlobalTransitions& out) const;

 private:
  // transitions.cpp
  void offer(Term thread, LocalTransitions& out) const;
  void report(const Update& update, LocalTransitions& out, Priority priority = Priority::normal) const;
  void report(const Update& update, Synchronisations& out) const;
  void access(Party thread, Term cell, Synchronisations& out) const;
  Label label(Term cause, TermSpan fresh = {}) const;
  Fault fault_of(const Thread& thread) const;
  bool refuses_queue(Term cell, Term cause, Collector& out) const;

  // global_transitions.cpp
  void commit(const Update& update, Slot mover, Slot partner, TermSpan configuration, GlobalTransitions& out,
              Terms fresh = {}) const;
  template <class Rule>
  Update remembered(Term thread, Term key, Rule rule) const;
  void spawn(Term family, Slot slot, TermSpan configuration, GlobalTransitions& out) const;
  void join(Term branch, Term joined, Slot slot, TermSpan configuration, GlobalTransitions& out) const;
  void reach_ports(Slot slot, TermSpan configuration, GlobalTransitions& out) const;
  void end_in_error(Slot slot, TermSpan configuration, GlobalTransitions& out) const;
  void await_threads(Slot slot, TermSpan configuration, GlobalTransitions& out) const;
  void return_from_doit(const Change& change, TermSpan configuration, GlobalTransitions& out) const;
  void shutdown(Slot slot, TermSpan configuration, GlobalTransitions& out) const;

  const Evaluator& evaluator_;
  Settings settings_;
  const Store& store_;
  ConcurrentRules rules_;
  Memo<Term> updates_;  // of a thread, by the name of its child or the branch of its join
};

// The global requests, beside `head::update`.
namespace global {
inline const Symbol spawn{"%global-spawn"};  // the child's family
inline const Symbol join{"%global-join"};    // the branch, the thread
inline const Symbol other{"%global"};        // as the thread's action says
}  // namespace global

}  // namespace ravel::cml
