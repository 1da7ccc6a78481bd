#include "semantics/toolbus/rules/rule_names.hpp"

namespace ravel::toolbus {
namespace {

constexpr Rule all_rules[] = {
    {"tau", "5.5", "an internal step"},
    {"exp-plus", "5.4", "a choice offers the first atoms of all its parts"},
    {"exp-call", "5.4", "a call stands for the body of the definition, with the formals bound"},
    {"as-2", "5.5", "a process that has no choices left has ended"},
    {"exp-iter", "6.1", "P * Q does P and then P * Q again, or Q"},
    {"exp-mrg", "6.2", "the branches of a merge interleave"},
    {"exp-let", "6.3", "let introduces variables without values"},
    {"msg-trans", "6.4", "snd-msg meets a matching rec-msg of another process"},
    {"asg", "6.5", "an assignment"},
    {"exp-ift", "6.6", "a condition is decided with the atom that it guards"},
    {"exp-ifte", "6.6", "the else part is guarded by the negated condition"},
    {"create-trans", "6.7", "create starts a process under a new id"},
    {"snd-note", "6.8", "a note joins the queue of each subscriber"},
    {"rec-note", "6.8", "the oldest matching note leaves the queue"},
    {"no-note", "6.8", "possible while no queued note matches"},
    {"subscribe", "6.8", "adds a subscription"},
    {"unsubscribe", "6.8", "drops a subscription and the queued notes that match it"},
    {"time-trans", "5.6.2", "one unit of time passes"},
    {"exp-delay", "6.10", "an atom waits for some time after it is offered"},
    {"exp-timeout", "6.10", "an atom lapses some time after it is offered"},
    {"exp-abs-delay", "6.10", "an atom waits until a given time"},
    {"exp-abs-timeout", "6.10", "an atom lapses after a given time"},
    {"pick", "7.2.1", "variables take any values of their domains"},
    {"def-TCP", "7.2.2", "the model of a tool talks to its control process"},
    {"exp-rec-connect", "7.3", "a tool connects of its own accord"},
    {"cm-disconnect", "7.3", "a tool disconnects"},
    {"exp-execute", "7.4", "execute starts a tool under a new id"},
    {"cm-terminate", "7.4", "snd-terminate or snd-kill ends a tool"},
    {"cm-eval", "7.5", "an idle tool starts an evaluation"},
    {"cm-value", "7.5", "a tool answers its evaluation"},
    {"cm-cancel", "7.5", "an evaluation is called off"},
    {"cm-do", "7.5", "an idle tool takes a request that has no answer"},
    {"cm-event", "7.6", "an idle tool raises an event from a source that has none pending"},
    {"cm-ack-event", "7.6", "a pending event is acknowledged"},
    {"attach-monitor-trans", "7.7", "a tool becomes the monitor of the selected processes"},
    {"detach-monitor-trans", "7.7", "the selected processes lose their monitors"},
    {"nu-log", "7.7", "a process reports its last atom to a logger"},
    {"nu-view", "7.7", "a process reports to a viewer, and waits for it"},
    {"nu-ctl", "7.7", "a process reports to a controller, with what is left of it"},
    {"continuation-trans", "7.7", "a process goes on as its controller says"},
    {"shutdown-trans", "7.8", "all processes and tools end"},
    {"reconfigure-trans", "7.8", "all but the selected processes and tools end"},
    {"restart-trans", "7.8", "the processes of a new script start"},
    {"printf", "", "prints"},
    {"dynamic-call", "", "a call through a string variable"},
    {"biased-choice", "", "P <+ Q and Q +> P do Q only where P cannot move"},
    {"disrupt", "", "in P >> Q, Q may take over until P has finished"},
    {"request", "", "an idle tool makes a request"},
    {"response", "", "a tool's request is answered"},
};
static_assert(std::size(all_rules) == static_cast<std::size_t>(RuleName::response) + 1 &&
              std::size(all_rules) <= rule_set_capacity);

}  // namespace

std::span<const Rule> rule_table() { return all_rules; }

}  // namespace ravel::toolbus
