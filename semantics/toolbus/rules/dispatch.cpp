#include "semantics/toolbus/rules/dispatch.hpp"

#include <algorithm>

#include "semantics/toolbus/rules/creation.hpp"
#include "semantics/toolbus/rules/domains.hpp"
#include "semantics/toolbus/rules/messages.hpp"
#include "semantics/toolbus/rules/monitors.hpp"
#include "semantics/toolbus/rules/note_steps.hpp"
#include "semantics/toolbus/rules/reconfiguration.hpp"
#include "semantics/toolbus/rules/simple_atoms.hpp"
#include "semantics/toolbus/rules/time.hpp"
#include "semantics/toolbus/rules/tool_starts.hpp"
#include "semantics/toolbus/rules/tools.hpp"

namespace ravel::toolbus {
namespace {

void run_atom(Attempt& attempt, LocalTransitions& out) {
  switch (attempt.node().atom) {
    case Atom::tau:
      return tau_step(attempt, out);
    case Atom::assign:
      return assignment(attempt, out);
    case Atom::printf:
      return print_formatted(attempt, out);
    case Atom::snd_msg:
    case Atom::rec_msg:
      return offer_message(attempt, out);
    case Atom::snd_note:
      return send_note(attempt, out);
    case Atom::rec_note:
      return receive_note_step(attempt, out);
    case Atom::no_note:
      return no_note_step(attempt, out);
    case Atom::subscribe:
      return subscribe_step(attempt, out);
    case Atom::unsubscribe:
      return unsubscribe_step(attempt, out);
    case Atom::pick:
      return pick(attempt, out);
    case Atom::create:
      if (definition_to_create(attempt) != nullptr) out.global(attempt.tag());
      return;
    case Atom::rec_connect:
      return awaits_new_tool(attempt.node()) ? out.global(attempt.tag()) : offer_to_tool(attempt, out);
    case Atom::execute:
    case Atom::shutdown:
    case Atom::reconfigure:
    case Atom::attach_monitor:
    case Atom::detach_monitor:
    case Atom::snd_reconfigure:
    case Atom::snd_attach_monitor:
    case Atom::snd_detach_monitor:
      return out.global(attempt.tag());
    default:
      return offer_to_tool(attempt, out);
  }
}

void run_global_atom(Attempt& attempt, Slot mover, TermSpan configuration, GlobalTransitions& out) {
  const Atom atom = attempt.node().atom;
  if (info(atom).group == AtomInfo::Group::in_tool && !is_heard(attempt.process(), configuration)) return;
  switch (atom) {
    case Atom::create:
      return create_process(attempt, mover, configuration, out);
    case Atom::execute:
      return execute_tool(attempt, mover, configuration, out);
    case Atom::rec_connect:
      return connect_tool(attempt, mover, configuration, out);
    case Atom::shutdown:
      return shut_down(attempt, configuration, out);
    case Atom::reconfigure:
    case Atom::snd_reconfigure:
      return reconfigure(attempt, mover, configuration, out);
    default:
      return attach_or_detach(attempt, mover, configuration, out);
  }
}

bool has_step_of_its_own(const Program& program, TermSpan configuration, Slot slot, const LocalTransitions& local) {
  return std::ranges::any_of(local.answers, [&](const Collector::Answer& answer) {
    if (answer.kind != Collector::Answer::Kind::global) return true;
    GlobalTransitions steps(false);
    unbiased_global_transitions(program, {answer.first, slot}, configuration, steps);
    return !steps.answers.empty();
  });
}

bool has_step_other_than_tick(const Program& program, TermSpan configuration) {
  std::vector<std::pair<Slot, Offer>> earlier;
  for (Slot slot = Bus::slot + 1; slot < configuration.size(); ++slot) {
    LocalTransitions local(false);
    unbiased_local_transitions(program, configuration[slot], local);
    if (has_step_of_its_own(program, configuration, slot, local)) return true;
    for (const Offer& offer : local.offers) {
      for (const auto& [other, theirs] : earlier) {
        if (other == slot || theirs.key != offer.key || theirs.side == offer.side) continue;
        const Party one{configuration[slot], offer.tag}, two{configuration[other], theirs.tag};
        if (offer.side == Side::sender ? can_synchronise(program, one, two) : can_synchronise(program, two, one))
          return true;
      }
      earlier.emplace_back(slot, offer);
    }
  }
  return false;
}

// Time that could be noticed for ever stops where nothing else can happen any more, or it would hide the deadlock.
bool may_tick(const Program& program, TermSpan configuration) {
  bool is_noticed = false;
  bool is_endless = program.policy->clock.is_endless;
  for (const Term component : configuration) {
    const Term found = is<Process>(component) ? program.policy->interest_in_time({component}) : interest::none;
    is_noticed |= found != interest::none;
    is_endless |= found == interest::for_ever;
  }
  if (!is_noticed || !is_endless) return is_noticed;
  const auto waits = [&](Term component) { return is<Process>(component) && waits_for_time(program, {component}); };
  return std::ranges::any_of(configuration, waits) || has_step_other_than_tick(program, configuration);
}

void tick_step(const Program& program, TermSpan configuration, GlobalTransitions& out) {
  if (may_tick(program, configuration))
    out.step(pass_time(program, configuration), [&] { return label_of_tick(program); });
}

Label label_of_failed(const Attempt& attempt) {
  const bool is_call = attempt.node().kind == Node::Kind::call;
  return attempt.label(is_call ? RuleName::dynamic_call : rule_of(attempt.node().atom), attempt.atom());
}

Label label_of_failed(const Program& program, Party party) {
  if (party.tag == duties::tag) return duties::label({party.component});
  return label_of_failed(Attempt(program, party.component, party.tag));
}

}  // namespace

void try_alternative(const Program& program, Process process, const Point& point, Index index, LocalTransitions& out) {
  Attempt attempt(program, process, point, index);
  const Alternative& alternative = attempt.alternative();
  try {
    if (!alternative.premises.empty() && !attempt.conditions_hold()) return;
    if (alternative.fault) throw Failure(*alternative.fault);
    if (alternative.kind != Alternative::Kind::atom) return;
    if (alternative.node->timers.empty() || timers_allow(attempt)) run_atom(attempt, out);
  } catch (const Failure& failure) {
    out.fail(failure.fault, [&] { return label_of_failed(attempt); });
  }
}

void unbiased_local_transitions(const Program& program, Term component, LocalTransitions& out) {
  if (is<Process>(component)) {
    const Process process{component};
    if (process.self().duties()) return duties::offer(process, out);
    const Point& point = program.point(process);
    for (Index index = 0; index < point.alternatives.size(); ++index)
      try_alternative(program, process, point, index, out);
  } else if (is<Tool>(component)) {
    offer_as_tool(program, {component}, out);
  } else if (is<Bus>(component) && program.facts.time_unit != 0) {
    out.global(tick_request, program.settings.is_urgent ? Priority::last_resort : Priority::normal);
  }
}

void unbiased_synchronisations(const Program& program, Party sender, Party receiver, Synchronisations& out) {
  try {
    if (!is<Tool>(receiver.component)) return exchange_message(program, sender, receiver, out);
    if (sender.tag == duties::tag)
      return synchronise_with_monitor(program, {sender.component}, {receiver.component}, out);
    synchronise_with_tool(program, sender, {receiver.component}, out);
  } catch (const Failure& failure) {
    out.fail(failure.fault, [&] {
      Label label = label_of_failed(program, sender);
      if (is<Process>(receiver.component)) Attempt(program, receiver.component, receiver.tag).join(label);
      return label;
    });
  }
}

bool can_synchronise(const Program& program, Party sender, Party receiver) {
  Synchronisations steps(false);
  unbiased_synchronisations(program, sender, receiver, steps);
  return !steps.answers.empty();
}

void unbiased_global_transitions(const Program& program, const GlobalRequest& move, TermSpan configuration,
                                 GlobalTransitions& out) {
  const Term mover = configuration[move.mover];
  try {
    if (move.request.is(broadcast_request)) return distribute_note(program, move, configuration, out);
    if (move.request == tick_request) return tick_step(program, configuration, out);
    if (move.request == duties::tag) return restart(program, move.mover, configuration, out);
    Attempt attempt(program, mover, move.request);
    run_global_atom(attempt, move.mover, configuration, out);
  } catch (const Failure& failure) {
    out.fail(failure.fault, [&] {
      if (move.request == tick_request) return label_of_tick(program);
      return label_of_failed(program, {mover, move.request.is(broadcast_request) ? move.request[0] : move.request});
    });
  }
}

}  // namespace ravel::toolbus
