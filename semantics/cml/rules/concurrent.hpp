// Concurrent evaluation (B.3.1) and rendezvous projection (B.3.2), and the rules of the library beyond the slides.
//
// A rule is applied to the one or two components that take part. `carried_out` puts its Change into a configuration.
#pragma once

#include <functional>
#include <optional>

#include "semantics/cml/rules/change.hpp"
#include "semantics/cml/rules/evaluator.hpp"
#include "semantics/core/model/step.hpp"

namespace ravel::cml {

// Makes a draft of a thread that has reached an action.
using Closing = std::function<Draft(const ActiveThread&)>;
// The rules' own Closing, which keeps all that the thread has made.
Draft close_whole(const ActiveThread& stopped);

// Each thread that takes part in a step runs on, up to its next action.
class ConcurrentRules {
 public:
  ConcurrentRules(const Evaluator& evaluator, const Settings& settings, Closing closing = close_whole)
      : evaluator_(evaluator), settings_(settings), closing_(std::move(closing)) {}

  // The main thread comes into the empty configuration.
  Change begin() const;
  // A step of one thread, by a rule of sequential evaluation, [print], [random] or [multicast].
  Change go_on(const Thread& self, const Cause& cause, Term value) const;
  // A match that needs no partner: [condition] for alwaysEvt, [timeout] or [join].
  Change match_alone(const Thread& self, const Match& match) const;
  // Nothing if the two do not match.
  std::optional<Change> rendezvous(const Thread& sender, std::size_t send, const Thread& receiver,
                                   std::size_t receive) const;
  // Nothing if the request must wait.
  std::optional<Change> access(const Thread& self, const Match& match, Cell cell) const;

  Term family_of_child(const Thread& parent) const;
  Change spawn(const Thread& parent, Term child) const;

  Change doit(const Thread& self) const;
  // In these two, the component of RunCML.doit's caller goes, and it comes back as `main`.
  std::optional<Change> doit_returns(const Thread& caller, bool leaves_blocked_threads) const;
  Change shutdown(const Thread& self, const Thread& caller) const;

 private:
  struct Evaluation {
    Draft draft;
    RuleSet rules;
  };

  Evaluation closed(const ActiveThread& stopped) const;
  Evaluation start(const Thread& blank, Term function, Term argument) const;
  Evaluation resume(const Thread& thread, const Match& match, Term value) const;
  Evaluation resume_top_level(Thread caller, Term status) const;
  Change synchronise(const Thread& self, const Match& match, Cause cause, Term value) const;

  const Evaluator& evaluator_;
  Settings settings_;
  Closing closing_;
};

// [uncaught], [stuck] The thread goes, and the others go on.
Change fail(const Thread& self);
// [multicast] The ports, after this action.
Configuration multicast(Term action, TermSpan configuration);

// The name of the top level while it waits for RunCML.doit.
Term doit_caller();
// [shutdown] Every thread ends, unless it is a caller of RunCML.doit that is spared.
Configuration without_threads(TermSpan configuration, bool spares_caller);
// [doit-returns] The threads that are left are blocked. They never run again, and they never end.
Configuration with_threads_abandoned(TermSpan configuration);
inline Term thread_of_abandoned(Term component) { return component[2]; }

}  // namespace ravel::cml
