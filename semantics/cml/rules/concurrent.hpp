// Concurrent evaluation (B.3.1) and rendezvous projection (B.3.2).
//
// A rule is first applied to the one or two components that take part. Only if the outcome concerns others does it
// become a wide move, which the Store carries out in each state.
#pragma once

#include "semantics/cml/rules/matching.hpp"
#include "semantics/cml/rules/sequential.hpp"
#include "semantics/cml/rules/store.hpp"

namespace ravel::cml {

// What a thread that runs this closure is named after, as a string.
Term definition_of(const Program& program, Term closure);

class ConcurrentRules {
 public:
  ConcurrentRules(const Program& program, const Settings& settings, const Store& store)
      : program_(program), settings_(settings), store_(store) {}

  Configuration initial() const;
  void local_transitions(Term component, LocalTransitions& out) const;
  void synchronise(Party sender, Party receiver, Synchronisations& out) const;
  void global_transitions(const GlobalRequest& move, TermSpan configuration, GlobalTransitions& out) const;

 private:
  // concurrent.cpp
  Change go_on(Term thread, Cause cause, Term value) const;
  Change synchronise(Term thread, const Match& match, Cause cause, Term value) const;
  void offer(Term thread, LocalTransitions& out) const;
  void report(const Change& change, LocalTransitions& out, Priority priority = Priority::normal) const;
  void fail(const Thread& thread, LocalTransitions& out) const;
  void communicate(Party sender, Party receiver, Synchronisations& out) const;
  void access(Party thread, Term cell, Synchronisations& out) const;
  void report(const Change& change, Synchronisations& out) const;
  Fault queue_limit(Term queue, Address site) const;

  // wide.cpp
  void commit(const Change& change, Slot mover, Slot partner, Configuration next, GlobalTransitions& out,
              Terms fresh = {}) const;
  Term family_of_child(const Thread& parent) const;
  Change spawn(Term parent, Term child) const;
  void spawn(Term family, Slot slot, TermSpan configuration, GlobalTransitions& out) const;
  void join(std::size_t branch, Term joined, Slot slot, TermSpan configuration, GlobalTransitions& out) const;
  void multicast(Slot slot, TermSpan configuration, GlobalTransitions& out) const;
  void doit(Slot slot, TermSpan configuration, GlobalTransitions& out) const;
  void doit_returns(Term status, Cause cause, Configuration configuration, GlobalTransitions& out) const;
  void shutdown(Slot slot, TermSpan configuration, GlobalTransitions& out) const;

  const Program& program_;
  const Settings& settings_;
  const Store& store_;
  Memo<Term> changes_;  // of a thread, by the name of its child or the branch of its join
};

// The requests of wide moves, beside `head::change`.
namespace wide {
inline const Symbol spawn{"%wide-spawn"};  // the child's family
inline const Symbol join{"%wide-join"};    // the branch, the thread
inline const Symbol other{"%wide"};        // as the thread's action says
}  // namespace wide

}  // namespace ravel::cml
