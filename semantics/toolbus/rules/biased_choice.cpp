#include "semantics/toolbus/rules/biased_choice.hpp"

#include <algorithm>

#include "semantics/core/terms/resources.hpp"
#include "semantics/toolbus/rules/dispatch.hpp"
#include "semantics/toolbus/rules/monitors.hpp"

namespace ravel::toolbus {
namespace {

// (the mover's tag, its partner's tag)
const Symbol unless_outranked{"unless-outranked"};

const Node& node_of(const Program& program, Party party) {
  return *program.point(Process{party.component}).alternatives[index_of(party.tag)].node;
}

LocalTransitions transitions_of(const Program& program, Party party, bool wants_labels = false) {
  LocalTransitions local(wants_labels);
  const Process process{party.component};
  try_alternative(program, process, program.point(process), index_of(party.tag), local);
  return local;
}

// Whether `test` holds of some alternative that is preferred to this one.
template <class Test>
bool some_preferred(const Program& program, Party party, Test test) {
  if (!is<Process>(party.component) || party.tag == duties::tag) return false;
  for (const Range range : program.point(Process{party.component}).alternatives[index_of(party.tag)].outranked_by) {
    for (Index index = range.begin; index < range.end; ++index) {
      check_resources();
      if (test(Party{party.component, number(index)})) return true;
    }
  }
  return false;
}

// No tool is bound to connect, so waiting for one outranks nothing.
bool is_outranked_at_home(const Program& program, Party party) {
  return some_preferred(program, party, [&](Party preferred) {
    return !node_of(program, preferred).is(Atom::rec_connect) && !transitions_of(program, preferred).answers.empty();
  });
}

bool depends_on_others(const Program& program, Party party) {
  return some_preferred(program, party,
                        [&](Party preferred) { return !transitions_of(program, preferred).offers.empty(); });
}

// Whether a preferred alternative has a partner that `is_willing` accepts.
template <class Test>
bool has_better_partner(const Program& program, TermSpan configuration, Slot slot, Term tag, Test is_willing) {
  return some_preferred(program, {configuration[slot], tag}, [&](Party preferred) {
    const Term party = Term::tuple({preferred.component, preferred.tag});
    for (Slot other = 0; other < configuration.size(); ++other) {
      if (other == slot) continue;
      const Term tags = program.policy->partners_in(party, configuration[other]);
      if (std::ranges::any_of(tags.args(), [&](Term each) { return is_willing(other, each); })) return true;
    }
    return false;
  });
}

// [biased-choice] A partner that has something better to do does not count, or opposite biases would block each other.
bool is_outranked(const Program& program, TermSpan configuration, Slot slot, Term tag) {
  return has_better_partner(program, configuration, slot, tag, [&](Slot partner, Term partner_tag) {
    return !has_better_partner(program, configuration, partner, partner_tag, [](Slot, Term) { return true; });
  });
}

void pass_on(const Program& program, const Collector& found, const GlobalRequest& move, TermSpan configuration,
             GlobalTransitions& out) {
  for (const Collector::Answer& answer : found.answers) {
    const auto label = [&] { return found.labels[answer.label]; };
    if (answer.kind == Collector::Answer::Kind::global) {
      unbiased_global_transitions(program, {answer.first, move.mover, move.partner}, configuration, out);
    } else if (answer.kind == Collector::Answer::Kind::fault) {
      out.fail(found.faults[answer.fault], label);
    } else {
      Configuration next(configuration);
      next[move.mover] = answer.first;
      if (move.partner != no_slot) next[move.partner] = answer.second;
      out.step(next, label);
    }
  }
}

}  // namespace

// The default tool is never bound to speak.
Term partners_in(const Program& program, Party party, Term other) {
  const bool awaits_tool = info(node_of(program, party).atom).group == AtomInfo::Group::from_tool;
  if (awaits_tool && is<Tool>(other) && !Tool{other}.model()) return Term::list({});
  LocalTransitions theirs(false);
  biased_local_transitions(program, other, theirs);
  Terms tags;
  for (const Offer& ours : transitions_of(program, party).offers) {
    for (const Offer& offer : theirs.offers) {
      if (offer.key != ours.key || offer.side == ours.side) continue;
      const Party partner{other, offer.tag};
      if (ours.side == Side::sender ? can_synchronise(program, party, partner)
                                    : can_synchronise(program, partner, party)) {
        tags.push_back(offer.tag);
      }
    }
  }
  return Term::list(tags);
}

void biased_local_transitions(const Program& program, Term component, LocalTransitions& out) {
  const Process process{component};
  if (!is<Process>(component) || process.self().duties()) return unbiased_local_transitions(program, component, out);
  const Point& point = program.point(process);
  for (Index index = 0; index < point.alternatives.size(); ++index) {
    const Party party{component, number(index)};
    if (is_outranked_at_home(program, party)) continue;
    if (!depends_on_others(program, party)) {
      try_alternative(program, process, point, index, out);
      continue;
    }
    const LocalTransitions possible = transitions_of(program, party);
    for (const Offer& offer : possible.offers) out.offer(offer.key, offer.side, offer.tag);
    if (!possible.answers.empty()) out.global(unless_outranked(party.tag, Term()));
  }
}

void biased_synchronisations(const Program& program, Party sender, Party receiver, Synchronisations& out) {
  if (!depends_on_others(program, sender) && !depends_on_others(program, receiver)) {
    return unbiased_synchronisations(program, sender, receiver, out);
  }
  if (can_synchronise(program, sender, receiver)) out.global(unless_outranked(sender.tag, receiver.tag));
}

void biased_global_transitions(const Program& program, const GlobalRequest& move, TermSpan configuration,
                               GlobalTransitions& out) {
  if (!move.request.is(unless_outranked)) return unbiased_global_transitions(program, move, configuration, out);
  const Party mover{configuration[move.mover], move.request[0]};
  if (is_outranked(program, configuration, move.mover, mover.tag)) return;
  if (move.partner == no_slot)
    return pass_on(program, transitions_of(program, mover, out.wants_labels()), move, configuration, out);
  if (is_outranked(program, configuration, move.partner, move.request[1])) return;
  Synchronisations steps(out.wants_labels());
  unbiased_synchronisations(program, mover, {configuration[move.partner], move.request[1]}, steps);
  pass_on(program, steps, move, configuration, out);
}

}  // namespace ravel::toolbus
