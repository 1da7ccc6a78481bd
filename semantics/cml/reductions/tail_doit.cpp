#include "semantics/cml/reductions/tail_doit.hpp"

namespace ravel::cml {

ActiveThread TailDoit::applied_to(ActiveThread caller, const QuietEnd& rest, bool is_first_effect,
                                  const Evaluator& evaluator) const {
  if (observed_.has_last_steps() && (!is_first_effect || rest.may_exit || !rest.variables.empty())) return caller;
  if (rest.may_exit && observed_.has_exit_status()) return caller;
  if (std::ranges::any_of(rest.variables, [&](Term each) { return observed_.has_variable(each); })) return caller;
  ActiveThread main = evaluator.start(within_doit(caller), caller.thread.action[0], unit());
  // A property that sees the function end needs a step for it.
  if (main.thread.action.is(action::end) && observed_.has_end_of(label_of(main.thread.name))) return caller;
  return main;
}

}  // namespace ravel::cml
