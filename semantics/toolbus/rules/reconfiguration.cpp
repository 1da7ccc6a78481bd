#include "semantics/toolbus/rules/reconfiguration.hpp"

#include <algorithm>

#include "semantics/toolbus/rules/creation.hpp"
#include "semantics/toolbus/rules/monitors.hpp"
#include "semantics/toolbus/rules/protocol.hpp"

namespace ravel::toolbus {
namespace {

// Who outlives a reconfiguration.
struct Survivors {
  Term selection;
  Term own_tool;  // of the model that asks for it

  // The paper selects a tool by its control process, which has no id of its own here.
  bool include_tool(Term id) const {
    const Term ways[] = {id, Symbol("proc-name")(Term::string("TCP"))};
    return id == own_tool || std::ranges::find_first_of(selection.args(), ways) != selection.args().end();
  }
  bool include_monitor_of(Identity process) const { return process.monitor() && include_tool(process.monitor()[0]); }
};

// [sot-1] to [sot-5] [ddm] Adds to `reports` what the surviving monitors must be told.
Term select_or_terminate(const Program& program, Term component, const Survivors& survivors, Term reason,
                         Terms& reports) {
  if (is<Tool>(component)) {
    return survivors.include_tool(Tool{component}.id()) ? component : terminated({component}, Terms{reason}).term;
  }
  const Process process{component};
  if (!is<Process>(component) || process.self().tool()) return component;
  const Identity self = process.self();
  if (selects(survivors.selection, self)) {
    return survivors.include_monitor_of(self) ? component : process.with(Identity::monitor_field, {});
  }
  if (survivors.include_monitor_of(self)) {
    reports.push_back(duties::report(self.monitor()[0], Symbol("terminates")(self.pid(), reason)));
  }
  return remains_of(program, process);
}

}  // namespace

// [shutdown-trans]
void shut_down(const Attempt& attempt, TermSpan configuration, GlobalTransitions& out) {
  Configuration next(configuration);
  for (Term& component : next) {
    if (is<Process>(component)) component = remains_of(attempt.program, {component});
    if (is<Tool>(component)) component = after_sending({component}, Atom::snd_kill, {}).term;
  }
  out.last_step(next, [&] { return attempt.label(RuleName::shutdown_trans, attempt.atom()); });
}

// [reconfigure-trans]
void reconfigure(Attempt& attempt, Slot mover, TermSpan configuration, GlobalTransitions& out) {
  const Node& node = attempt.node();
  const Term text = attempt.required_argument(0);
  if (!text.is_string()) fail(node.args[0].span, "the new script must be a string, not " + shown_text(text));
  const Survivors survivors{attempt.required_list(1), Identity{attempt.self}.tool()};
  const Term reason = node.args.size() > 2 ? attempt.required_argument(2) : Term::string("");

  Configuration next(configuration);
  Terms owed;
  for (Slot slot = 0; slot < next.size(); ++slot) {
    if (slot != mover) next[slot] = select_or_terminate(attempt.program, next[slot], survivors, reason, owed);
  }
  owed.push_back(duties::restart(key_of_code(text, node.args[0].span, true)));
  if (!survivors.include_monitor_of({attempt.self})) attempt.self = attempt.self.with(Identity::monitor_field, {});
  attempt.self = attempt.self.with(Identity::duties_field, Term::list(owed));
  next[mover] = attempt.finish();
  out.step(next, [&] { return attempt.label(RuleName::reconfigure_trans, attempt.atom()); });
}

// [restart-trans] From here on, all calls but those of the tools' models go to the new script.
void restart(const Program& program, Slot mover, TermSpan configuration, GlobalTransitions& out) {
  const Process process{configuration[mover]};
  const Term key = process.self().duties()[0][0];
  const Script& script = program.script(key);
  Configuration next(configuration);
  for (Term& component : next) {
    if (is<Process>(component) && !Process{component}.self().tool()) {
      component = Process{component}.with(Identity::script_field, key);
    }
  }
  next[mover] = duties::done(program, {next[mover]});
  const std::unique_ptr<Population> population = program.policy->population(next);
  add_processes(program, script, process.term, *population);
  out.step(population->configuration(), [&] {
    Label label = duties::label(process);
    population->mark_renewed(label);
    return label;
  });
}

}  // namespace ravel::toolbus
