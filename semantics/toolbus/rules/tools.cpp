#include "semantics/toolbus/rules/tools.hpp"

#include <algorithm>
#include <utility>

#include "semantics/core/terms/lists.hpp"
#include "semantics/toolbus/rules/domains.hpp"
#include "semantics/toolbus/rules/population.hpp"
#include "semantics/toolbus/rules/protocol.hpp"

namespace ravel::toolbus {
namespace {

// The key of an offer whose tool is given by a pattern.
const Term any_tool = Term::constant("<any tool>");

bool is_in_model(const Attempt& attempt) { return info(attempt.node().atom).group == AtomInfo::Group::in_tool; }

// The id, or a pattern for it, and then the payload; no term if a variable has no value.
Term addressed_arguments(const Attempt& attempt) {
  const Term written = attempt.arguments();
  if (!written || !is_in_model(attempt)) return written;
  const Term own = Identity{attempt.self}.tool();
  if (!own) return {};
  Terms all{own};
  append(all, written.args());
  return Term::list(all);
}

Term with_id(Tool tool, TermSpan payload) {
  Terms all{tool.id()};
  append(all, payload);
  return Term::list(all);
}

TermSpan payload_in(Term addressed, Atom atom) {
  return addressed.args().subspan(1, atom == Atom::snd_ack_event ? 1 : std::dynamic_extent);
}

// One synchronisation of an atom with a tool.
class ToolExchange {
 public:
  ToolExchange(const Program& program, Party process, Tool tool, Synchronisations& out)
      : offered_(program, process.component, process.tag),
        atom_(offered_.node().atom),
        written_(addressed_arguments(offered_)),
        tool_(tool),
        out_(out) {}

  void happen() {
    if (!does_match(written_[0], tool_.id())) return;
    if (atom_ == Atom::rec_connect || atom_ == Atom::snd_connect) return confirm_connection();
    if (atom_ == Atom::rec_execute) return receive_execute();
    if (!info(atom_).receives()) return send();
    tool_.model() ? receive_held() : receive_anything();
  }

 private:
  // [cm-eval] [cm-do] [cm-cancel] [cm-ack-event] [cm-terminate], and the same for what a model sends.
  void send() {
    const TermSpan payload = payload_in(written_, atom_);
    if (!refusal_of(tool_, atom_, payload).empty()) return;
    step(written_.with(0, tool_.id()), after_sending(tool_, atom_, payload));
  }

  // [cm-value] [cm-event] [cm-disconnect] The default tool sends whatever the pattern accepts.
  void receive_anything() {
    const Atom sending = sender_of(atom_);
    for (const Term values : instances_of(offered_.program, written_.with(0, tool_.id()))) {
      const TermSpan payload = payload_in(values, sending);
      if (refusal_of(tool_, sending, payload).empty()) step(values, after_sending(tool_, sending, payload));
    }
  }

  // [def-TCP] Either side may leave out the reason for a termination.
  void receive_held() {
    const Term payload = held_for(tool_, atom_);
    if (!payload) return;
    const bool lacks_reason = atom_ == Atom::rec_terminate && payload.size() + 1 != written_.size();
    lacks_reason ? step_with({}, written_, after_receiving(tool_))
                 : step(with_id(tool_, payload.args()), after_receiving(tool_));
  }

  // [exp-rec-connect-2] A tool is connected from the step that starts it, so these two only confirm that.
  void confirm_connection() {
    if (tool_.phase() != Tool::gone) step_with({}, written_, tool_);
  }

  // [cm-execute] The arguments are the last so many of: the tool's name, its features, its id.
  void receive_execute() {
    if (tool_.phase() == Tool::gone || !tool_.features()) return;
    const Term all[] = {tool_.id().head().as_term(), tool_.features(), tool_.id()};
    const TermSpan supplied = TermSpan(all).last(written_.size() - 1);
    Terms values(written_.args());
    for (std::size_t index = 0; index < supplied.size(); ++index) {
      Term& value = values[index + 1];
      if (!value.is(hole)) continue;
      value = supplied[index] == tool_.id() && value[1] == types::integer ? tool_.id()[0] : supplied[index];
    }
    step(Term::list(values), tool_);
  }

  // What is sent may have placeholders, and then it is simply passed on.
  void step(Term values, Tool next) {
    Match found;
    if (values == written_ || match(written_, values, found)) step_with(found.left, values, next);
  }

  void step_with(const Match::Bindings& bindings, Term values, Tool next) {
    Attempt attempt(offered_.program, offered_.process().term, offered_.tag());
    attempt.bind(bindings);
    out_.step(attempt.finish(), next.term, [&] { return label(attempt, values); });
  }

  Label label(const Attempt& attempt, Term values) const {
    Terms arguments(shown(values).args());
    if (const std::optional<Expr>& own_id = attempt.node().own_id) {
      arguments[0] = shown(sketch(*own_id, attempt.context()));
    } else if (is_in_model(attempt)) {
      arguments.erase(arguments.begin());
    }
    Label made = attempt.label(rule_of(atom_), Term::apply(Symbol(info(atom_).name), arguments));
    made.processes.insert(info(atom_).receives() ? made.processes.begin() : made.processes.end(),
                          name_of_tool(tool_.id()));
    made.communicates = true;
    if (!tool_.model() && is_on_tools_initiative(atom_)) made.initiative = Initiative::environment;
    return made;
  }

  const Attempt offered_;
  Atom atom_;
  Term written_;
  Tool tool_;
  Synchronisations& out_;
};

std::string why_tool_refuses(const Attempt& attempt, Term written, Tool tool) {
  const Atom atom = attempt.node().atom;
  if (atom == Atom::rec_connect || atom == Atom::snd_connect || atom == Atom::rec_execute) {
    return tool.phase() == Tool::gone ? "the tool has gone" : "";
  }
  if (!info(atom).receives()) return refusal_of(tool, atom, payload_in(written, atom));
  if (tool.model() && held_for(tool, atom)) return "what has come is " + shown_text(tool.held());
  std::string refusal = refusal_of(tool, sender_of(atom), payload_in(written, atom));
  return refusal.empty() && tool.model() && !is_in_model(attempt) ? "the tool has not sent it" : refusal;
}

}  // namespace

void offer_to_tool(const Attempt& attempt, LocalTransitions& out) {
  const Term written = addressed_arguments(attempt);
  if (!written) return;
  const bool is_pattern = !is_in_model(attempt) && attempt.node().args[0].has_gaps;
  out.offer(is_pattern ? any_tool : key_of_tool(written[0]), Side::sender, attempt.tag());
}

void offer_as_tool(const Program& program, Tool tool, LocalTransitions& out) {
  if (tool.phase() == Tool::gone && !tool.held()) return;
  out.offer(key_of_tool(tool.id()), Side::receiver, number(0));
  if (program.facts.hears_any_tool) out.offer(any_tool, Side::receiver, number(0));
}

void synchronise_with_tool(const Program& program, Party process, Tool tool, Synchronisations& out) {
  ToolExchange(program, process, tool, out).happen();
}

Tool tool_with_id(Term id, TermSpan configuration) {
  const auto found =
      std::ranges::find_if(configuration, [&](Term each) { return is<Tool>(each) && Tool{each}.id() == id; });
  return {found == configuration.end() ? Term() : *found};
}

bool is_heard(Process model, TermSpan configuration) {
  const Tool tool = tool_with_id(model.self().tool(), configuration);
  return tool.term && tool.phase() == Tool::idle && !tool.held();
}

std::string why_tools_refuse(const Attempt& attempt, TermSpan configuration) {
  if (is_in_model(attempt) && !Identity{attempt.self}.tool()) return "only the model of a tool can do this (--tool)";
  const Term written = addressed_arguments(attempt);
  std::string reasons;
  bool has_tool = false;
  for (const Term component : configuration) {
    if (!is<Tool>(component) || !does_match(written[0], Tool{component}.id())) continue;
    const std::string reason = why_tool_refuses(attempt, written, {component});
    if (reason.empty()) return {};
    const std::string whose = written[0] == Tool{component}.id() ? "" : to_text(Tool{component}.id()) + ": ";
    reasons += (std::exchange(has_tool, true) ? "; " : "") + whose + reason;
  }
  return has_tool ? reasons : "there is no such tool, or it has gone";
}

}  // namespace ravel::toolbus
