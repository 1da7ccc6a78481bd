#include "semantics/toolbus/view.hpp"

#include <algorithm>

#include "semantics/core/text/text.hpp"
#include "semantics/toolbus/rules/creation.hpp"
#include "semantics/toolbus/rules/monitors.hpp"
#include "semantics/toolbus/rules/notes.hpp"
#include "semantics/toolbus/rules/time.hpp"
#include "semantics/toolbus/rules/tool_starts.hpp"
#include "semantics/toolbus/rules/tools.hpp"

namespace ravel::toolbus {
namespace {

std::string why_no_note_fits(const Attempt& attempt) {
  const Mailbox mailbox{attempt.mailbox};
  const Term pattern = attempt.argument(0);
  const auto fits = [&](Term other) { return does_match(pattern, other); };
  const auto may_bring = [&](Term form) { return may_match(form, without_holes(pattern)); };
  if (std::ranges::any_of(mailbox.notes(), fits) || std::ranges::any_of(mailbox.subscriptions(), may_bring)) return {};
  return "it has not subscribed to such notes";
}

std::string why_atom_waits(const Attempt& attempt, TermSpan configuration) {
  const Node& node = attempt.node();
  const AtomInfo& atom = info(node.atom);
  const bool is_about_tools = atom.group != AtomInfo::Group::bus;
  const bool is_message = node.atom == Atom::snd_msg || node.atom == Atom::rec_msg;
  const bool needs_values = is_about_tools || is_message || node.atom == Atom::rec_note ||
                            node.atom == Atom::subscribe || node.atom == Atom::unsubscribe;
  if (const Expr* unset = needs_values ? first_unset(node.args, attempt.context()) : nullptr) {
    return quoted_name(unset->name) + " has no value";
  }
  if (is_message && node.has_no_partner) {
    return std::string("no ") + (atom.receives() ? "snd-msg" : "rec-msg") + " in the script can match it";
  }
  if (node.atom == Atom::rec_note) return why_no_note_fits(attempt);
  if (node.atom == Atom::create && definition_to_create(attempt) == nullptr)
    return "it names no process with these formals";
  if (node.atom == Atom::attach_monitor && Identity{attempt.self}.monitor()) return "it has a monitor itself";
  if (node.atom == Atom::rec_connect && awaits_new_tool(node)) {
    const std::int64_t connected = Bus{configuration[Bus::slot]}.connected().as_integer();
    return connected < attempt.program.settings.max_tools ? "" : "no more tools connect (--max-tools)";
  }
  return is_about_tools ? why_tools_refuse(attempt, configuration) : "";
}

std::string why_it_waits(const Attempt& attempt, TermSpan configuration) {
  try {
    if (attempt.alternative().fault) return attempt.alternative().fault->message;
    if (attempt.node().kind == Node::Kind::call) return "it names no process with these formals";
    return timers_allow(attempt) ? why_atom_waits(attempt, configuration) : why_timers_forbid(attempt);
  } catch (const Failure& failure) {
    return failure.fault.message;
  }
}

void add_waits(const Program& program, Process process, TermSpan configuration, ProcessView& view) {
  if (process.self().duties()) {
    view.waits.push_back({to_text(duties::event(process)), {}, why_monitor_refuses(process, configuration)});
    return;
  }
  const Point& point = program.point(process);
  for (Index index = 0; index < point.alternatives.size(); ++index) {
    Attempt attempt(program, process, point, index);
    const bool is_closed = attempt.guard() == Attempt::Guard::fails;
    if (is_closed && !attempt.alternative().is_guarded_by_time) continue;
    const std::string why = is_closed ? "its condition is false" : why_it_waits(attempt, configuration);
    view.waits.push_back({to_text(attempt.atom()), attempt.node().span, why});
  }
}

// A variable that an outer one would hide goes by the name of its definition too.
void add_variables(const Program& program, Process process, ProcessView& view) {
  const std::vector<Cell>& layout = program.point(process.control(), process.self().script()).layout;
  std::unordered_set<std::string> taken;
  for (std::size_t index = 0; index < layout.size(); ++index) {
    const Cell& cell = layout[index];
    std::string name(name_of(cell.variable->name));
    if (taken.contains(name)) name = to_text(cell.script->definitions[cell.frame.definition()].name) + "." + name;
    while (!taken.insert(name).second) name += "'";
    if (const Term value = process.variables()[index]) view.variables.push_back({name, shown_text(value)});
  }
  const Mailbox mailbox{process.mailbox()};
  if (mailbox.term) view.variables.push_back({"notes", shown_text(Term::list(mailbox.notes()))});
  if (const Term monitor = process.self().monitor()) view.variables.push_back({"monitor", to_text(monitor)});
}

ProcessView view_of_process(const Program& program, Process process, TermSpan configuration) {
  ProcessView view{to_text(process.self().name()),
                   process.self().tool() ? ProcessView::Status::passive : ProcessView::Status::live};
  add_waits(program, process, configuration, view);
  add_variables(program, process, view);
  return view;
}

ProcessView view_of_tool(Tool tool) {
  ProcessView view{to_text(tool.id()), ProcessView::Status::passive};
  view.variables.push_back({"state", to_text(tool.phase())});
  if (tool.pending().size() > 0) view.variables.push_back({"pending", shown_text(tool.pending())});
  if (tool.held()) view.variables.push_back({"holds", shown_text(tool.held())});
  return view;
}

// The time is known only while some process can tell it.
ProcessView view_of_clock(TermSpan configuration) {
  ProcessView view{to_text(clock_name), ProcessView::Status::passive};
  std::int64_t latest = 0;
  for (const Term component : configuration) {
    if (is<Process>(component) && now_of({component})) latest = std::max(latest, now_of({component}).as_integer());
  }
  if (latest > 0) view.variables.push_back({"time", duration_text(latest)});
  return view;
}

}  // namespace

StateView view_of(const Program& program, TermSpan configuration) {
  StateView view;
  for (const Term component : configuration) {
    if (is<Process>(component)) view.processes.push_back(view_of_process(program, {component}, configuration));
    if (is<Ended>(component))
      view.processes.push_back({to_text(Ended{component}.self().name()), ProcessView::Status::ended});
    if (is<Tool>(component)) view.processes.push_back(view_of_tool({component}));
  }
  if (program.facts.time_unit != 0) view.processes.push_back(view_of_clock(configuration));
  return view;
}

}  // namespace ravel::toolbus
