#include "semantics/toolbus/rules/monitors.hpp"

#include <algorithm>

#include "semantics/core/terms/lists.hpp"
#include "semantics/toolbus/rules/notes.hpp"
#include "semantics/toolbus/rules/population.hpp"
#include "semantics/toolbus/rules/process_terms.hpp"
#include "semantics/toolbus/rules/protocol.hpp"
#include "semantics/toolbus/rules/tools.hpp"

namespace ravel::toolbus {
namespace {

const Term logger_kind = Term::constant("logger");
const Term viewer_kind = Term::constant("viewer");
const Term controller_kind = Term::constant("controller");
const Symbol logpoint{"logpoint"}, viewpoint{"viewpoint"}, controlpoint{"controlpoint"};
const Symbol continue_event{"continue"};

Term first_duty(Process process) { return process.self().duties()[0]; }

RuleName rule_of_duty(Term duty) {
  if (duty.is(duties::restart)) return RuleName::restart_trans;
  if (duty.is(duties::await)) return duty[1] == viewer_kind ? RuleName::nu_view : RuleName::continuation_trans;
  return duty[1].is(viewpoint) ? RuleName::nu_view : duty[1].is(controlpoint) ? RuleName::nu_ctl : RuleName::nu_log;
}

void finish_duty(Process process, Term next, Tool tool, Synchronisations& out) {
  out.step(next, tool.term, [&] {
    Label label = duties::label(process);
    const bool is_received = first_duty(process).is(duties::await);
    label.processes.insert(is_received ? label.processes.begin() : label.processes.end(), name_of_tool(tool.id()));
    return label;
  });
}

// [def-VIEWER] [def-CONTROLLER] [continuation-trans] The control process acknowledges the event itself.
void continue_as_told(const Program& program, Process process, Tool tool, Synchronisations& out) {
  const Term held = held_for(tool, Atom::rec_event);
  const bool is_controlled = first_duty(process)[1] == controller_kind;
  if (held.size() != 1 || !held[0].is(continue_event) || held[0].size() != (is_controlled ? 3 : 1)) return;
  const Term order = held[0];
  if (order[0] != process.self().pid()) return;
  const Process next{is_controlled ? continued(program, process, order[1], order[2]) : process.term};
  finish_duty(process, duties::done(program, next),
              after_sending(after_receiving(tool), Atom::snd_ack_event, held.args()), out);
}

Term monitor_of(Term tool, Term kind, Span where) {
  if (kind != logger_kind && kind != viewer_kind && kind != controller_kind) {
    fail(where, "a monitor is a logger, a viewer or a controller, not " + shown_text(kind));
  }
  return kind.head()(tool);
}

// [sel-and-set] Gives the selected processes this monitor if they have none, or with no term takes theirs away.
void select_and_set_monitor(Term selection, Term monitor, Slot except, Configuration& configuration) {
  for (Slot slot = 0; slot < configuration.size(); ++slot) {
    const Process process{configuration[slot]};
    if (slot == except || !is<Process>(process.term) || process.self().tool()) continue;
    if (!selects(selection, process.self()) || (monitor && process.self().monitor())) continue;
    configuration[slot] = process.with(Identity::monitor_field, monitor);
  }
}

}  // namespace

Term duties::added(Process process, TermSpan first) {
  Terms all(first);
  const TermSpan others = process.self().duties().args();
  append(all, others);
  return process.with(Identity::duties_field, Term::list(all));
}

Term duties::done(const Program& program, Process process) {
  const TermSpan rest = process.self().duties().args().subspan(1);
  return unless_ended(program, {process.with(Identity::duties_field, rest.empty() ? Term() : Term::list(rest))});
}

void duties::offer(Process process, LocalTransitions& out) {
  const Term duty = first_duty(process);
  duty.is(restart) ? out.global(tag) : out.offer(key_of_tool(duty[0]), Side::sender, tag);
}

Term duties::event(Process process) {
  const Term duty = first_duty(process);
  if (duty.is(restart)) return restart(duty[0][0]);
  return shown(duty.is(await) ? await(duty[0], continue_event(process.self().pid())) : duty);
}

Label duties::label(Process process) {
  return label_of(rule_of_duty(first_duty(process)), process.self().name(), event(process));
}

bool selects(Term selection, Identity process) {
  const Term name = process.definition().head().as_term();
  const Term ways[] = {process.pid(), Symbol("proc-id")(process.pid()), name, Symbol("proc-name")(name)};
  return std::ranges::find_first_of(selection.args(), ways) != selection.args().end();
}

// [mk-logpoint] [mk-viewpoint] [mk-controlpoint] [nu-log] [nu-view] [nu-ctl]
Term report_to_monitor(const Attempt& attempt, Process after, Term partner) {
  const Term monitor = after.self().monitor();
  if (!monitor) return after.term;
  const Term kind = outermost(monitor);
  const Symbol point = kind == logger_kind ? logpoint : kind == viewer_kind ? viewpoint : controlpoint;
  const Term report = point(after.self().pid(), Term::string(info(attempt.node().atom).name),
                            Term::list(attempt.atom().args()), env2term(attempt.program, after),
                            Term::list(Mailbox{after.mailbox()}.notes()), partner ? partner : no_process_id(),
                            kind == controller_kind ? proc2term(attempt.program, after) : Term::string("delta"));
  Terms owed{duties::report(monitor[0], report)};
  if (kind != logger_kind) owed.push_back(duties::await(monitor[0], kind));
  return duties::added(after, owed);
}

// [def-MONITOR] A report reaches the tool as a snd-do does. The default tool lets the process go on as it is.
void synchronise_with_monitor(const Program& program, Process process, Tool tool, Synchronisations& out) {
  const Term duty = first_duty(process);
  if (duty.is(duties::await) && tool.model()) return continue_as_told(program, process, tool, out);
  const TermSpan report = duty.args().subspan(1);
  if (!refusal_of(tool, Atom::snd_do, report).empty()) return;
  finish_duty(process, duties::done(program, process), after_sending(tool, Atom::snd_do, report), out);
}

std::string why_monitor_refuses(Process process, TermSpan configuration) {
  const Term duty = first_duty(process);
  if (duty.is(duties::restart)) return {};
  const Tool tool = tool_with_id(duty[0], configuration);
  if (!tool.term) return "there is no such tool, or it has gone";
  std::string refusal = refusal_of(tool, Atom::snd_do, duty.args().subspan(1));
  return refusal.empty() && duty.is(duties::await) && tool.model() ? "its monitor has not let it continue" : refusal;
}

// [attach-monitor-trans] [detach-monitor-trans] A process that is monitored itself cannot attach a monitor.
void attach_or_detach(Attempt& attempt, Slot mover, TermSpan configuration, GlobalTransitions& out) {
  const Node& node = attempt.node();
  const Identity self{attempt.self};
  const std::size_t last = node.args.size() - 1;
  Term monitor;
  if (node.atom == Atom::attach_monitor || node.atom == Atom::snd_attach_monitor) {
    if (self.monitor()) return;
    const Term tool = node.atom == Atom::attach_monitor ? attempt.required_argument(0) : self.tool();
    monitor = monitor_of(tool, attempt.required_argument(last - 1), node.args[last - 1].span);
  }
  Configuration next(configuration);
  select_and_set_monitor(attempt.required_list(last), monitor, mover, next);
  next[mover] = attempt.finish();
  out.step(next, [&] {
    return attempt.label(monitor ? RuleName::attach_monitor_trans : RuleName::detach_monitor_trans, attempt.atom());
  });
}

}  // namespace ravel::toolbus
