// What the name of a channel or a cell depends on, beyond the step that makes it.
//
// A `val` can name an object until a thread shares it by an effect. Neither a use of the thread's own ref is such an
// effect, nor a call of RunCML.doit after which the top level has nothing to do.
#pragma once

#include <optional>

#include "semantics/cml/machine/machine.hpp"

namespace ravel::cml {

// The rest of a top level that, whatever RunCML.doit returns, ends or exits without another action. It binds no ref
// that holds one of the caller's own objects.
struct QuietEnd {
  std::vector<Term> variables;  // the top-level refs that it may bind
  bool may_exit = false;
};

class Lookahead {
 public:
  explicit Lookahead(const Machine& machine);

  // Nothing unless the thread has stopped at RunCML.doit, and such an end follows.
  std::optional<QuietEnd> quiet_end(const ActiveThread& stopped) const;
  // If this stop is no effect, what it exports gets the labels that it would have at the thread's next effect.
  void label_exports(ActiveThread& stopped) const;

 private:
  // Whether the thread has stopped at RunCML.doit, and the top level only ends or exits on success and on failure.
  bool is_last_call_of_doit(const ActiveThread& stopped) const;
  ActiveThread after_doit(const ActiveThread& caller, Term status) const;

  const Machine& machine_;
  std::optional<Program> cautious_;  // what `trial_` runs if the status may be any number
  Machine trial_;
  Terms statuses_;
};

// The caller of RunCML.doit, about to run the function in place of the rest of the top level.
ActiveThread within_doit(ActiveThread caller);

}  // namespace ravel::cml
