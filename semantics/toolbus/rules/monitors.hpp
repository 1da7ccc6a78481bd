// Loggers, viewers and controllers (7.7).
#pragma once

#include <string>

#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

// The atoms that the paper's rules put in front of a process. They stand in Identity::duties.
namespace duties {
inline const Symbol report{"snd-monitor"};  // (tool, what it is told)
inline const Symbol await{"rec-monitor"};   // (tool, kind of monitor)
inline const Symbol restart{"restart"};     // (key of a script)

// The tag of the offer or the request that a duty makes.
inline const Term tag = Term::integer(-1);

// The process with these duties before its others.
Term added(Process process, TermSpan first);
// The process after its first duty.
Term done(const Program& program, Process process);

// These are about the first duty.
void offer(Process process, LocalTransitions& out);
Term event(Process process);
Label label(Process process);
}  // namespace duties

// [selects] Whether a list of ids and `proc-name("P")` names this process.
bool selects(Term selection, Identity process);

// [info-mon] `after` is the process after the atom, which may now owe its monitor a report.
Term report_to_monitor(const Attempt& attempt, Process after, Term partner);
void synchronise_with_monitor(const Program& program, Process process, Tool tool, Synchronisations& out);
// For a report: what keeps the process from its first duty.
std::string why_monitor_refuses(Process process, TermSpan configuration);

void attach_or_detach(Attempt& attempt, Slot mover, TermSpan configuration, GlobalTransitions& out);

}  // namespace ravel::toolbus
