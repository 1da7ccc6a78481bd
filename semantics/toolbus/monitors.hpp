// Loggers, viewers and controllers (7.7).
#pragma once

#include "semantics/toolbus/attempt.hpp"

namespace ravel::toolbus {

// What may stand in Identity::duties.
namespace duties {
inline const Symbol report{"snd-monitor"};  // (tool, what it is told)
inline const Symbol await{"rec-monitor"};   // (tool, kind of monitor)
inline const Symbol restart{"restart"};     // (key of a script)

// The tag of the offer that a duty makes.
inline const Term tag = Term::integer(-1);

// The process with these duties before its others.
Term added(Process process, TermSpan first);
// The process after its first duty.
Term done(const Program& program, Process process);
}  // namespace duties

// [selects] Whether a list of ids and `proc-name("P")` names this process.
bool selects(Term selection, Identity process);

// [info-mon] `after` is the process after the atom, which may now owe its monitor a report.
Term report_to_monitor(const Attempt& attempt, Process after, Term partner);
void offer_to_monitor(Process process, Moves& out);
void meet_monitor(const Program& program, Process process, Tool tool, Meetings& out);

// `logger(id)`, `viewer(id)` or `controller(id)`.
Term monitor_of(Term tool, Term kind, Span where);
// [sel-and-set] Gives the selected processes this monitor, or with no term takes theirs away.
void select_and_set_monitor(Term selection, Term monitor, Slot except, Configuration& configuration);
void attach_or_detach(Attempt& attempt, Slot mover, TermSpan configuration, Steps& out);

}  // namespace ravel::toolbus
