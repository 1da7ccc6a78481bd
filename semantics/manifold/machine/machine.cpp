#include "semantics/manifold/machine/machine.hpp"

#include <boost/unordered/unordered_flat_set.hpp>

#include "semantics/core/terms/indices.hpp"
#include "semantics/manifold/rules/application.hpp"

namespace ravel::manifold {
namespace {

// A signal is written [event, owner, depth, source, deaf...].
Term signals_term(const std::vector<Signal>& signals) {
  Terms all;
  for (const auto& [occurrence, deaf] : signals) {
    const auto [name, owner, depth] = occurrence.event;
    Terms one;
    for (const Index number : {name, owner, depth, occurrence.source.process}) one.push_back(Term::integer(number));
    for (const Pid id : deaf) one.push_back(Term::integer(id));
    all.push_back(Term::list(one));
  }
  return all.empty() ? Term() : Term::list(all);
}

Signal signal_in(Term term) {
  Signal signal{{{index_of(term[0]), index_of(term[1]), index_of(term[2])}, {index_of(term[3])}}};
  for (const Term id : term.args().subspan(4)) signal.deaf.push_back(index_of(id));
  return signal;
}

// A label is written [rule, communicates, processes, events, premises, sources, renews, initiative], to be kept in a
// TermCache.
Term label_term(const Label& label) {
  Terms premises;
  for (const RuleId premise : label.premises) premises.push_back(Term::integer(premise));
  Terms sources;
  for (const Span span : label.sources) {
    sources.insert(sources.end(), {Term::integer(span.file), Term::integer(span.begin), Term::integer(span.end)});
  }
  return Term::list({Term::integer(label.rule), Term::integer(label.communicates ? 1 : 0), Term::list(label.processes),
                     Term::list(label.events), Term::list(premises), Term::list(sources), Term::list(label.renews),
                     Term::integer(static_cast<int>(label.initiative))});
}

Label label_in(Term term) {
  Label label{.rule = static_cast<RuleId>(index_of(term[0])),
              .processes = TermVector<2>(term[2].args()),
              .events = TermVector<2>(term[3].args()),
              .renews = TermVector<1>(term[6].args()),
              .initiative = static_cast<Initiative>(index_of(term[7])),
              .communicates = index_of(term[1]) != 0};
  for (const Term premise : term[4].args()) label.premises.push_back(static_cast<RuleId>(premise.as_integer()));
  for (std::size_t at = 0; at < term[5].size(); at += 3) {
    label.sources.push_back({index_of(term[5][at]), index_of(term[5][at + 1]), index_of(term[5][at + 2])});
  }
  return label;
}

// A step that changes one component, and that is kept back until all its siblings are known to.
struct LocalStep {
  Term next;
  Label label;
  std::optional<Fault> fault;
};

}  // namespace

void Machine::local_transitions(Term component, LocalTransitions& out) const {
  const auto before = decoded(component);
  const Process& process = before->process;
  if (process.phase != Phase::dead) {
    out.offer(Term::integer(process.id), Side::receiver, Term::integer(0));
  }
  const BlankSurroundings alone(dialect_, reducer_, {&component, 1});
  for (const Move move : moves_of(dialect_, reducer_, process)) {
    if (move.rule == RuleName::variable) {
      out.global(request_for(move));
      continue;
    }
    if (move.rule == RuleName::rule7 && process.streams[move.subject].to.process != process.id) {
      out.offer(Term::integer(process.streams[move.subject].to.process), Side::sender, Term::integer(move.subject));
      continue;
    }
    Plan plan;
    std::vector<LocalStep> steps;
    Transition(alone, process.id, out.wants_labels()).run(move, [&](Transition& step) {
      plan.add(*before, step);
      if (plan.is_local()) steps.push_back({encode(step.self(), *before), std::move(step.label()), step.fault()});
    });
    if (!plan.is_local()) {
      const Term request = request_for(move);
      plans_.get(component, request, [&] { return plan; });  // `global_transitions` is about to ask
      out.global(request);
      continue;
    }
    for (LocalStep& step : steps) {
      const auto label = [&] { return std::move(step.label); };
      step.fault ? out.fail(*step.fault, label) : out.step(step.next, label);
    }
  }
}

// [rule 7] between two processes.
void Machine::synchronise(Party sender, Party receiver, Synchronisations& out) const {
  const Move move{RuleName::rule7, index_of(sender.tag)};
  const auto source = decoded(sender.component);
  const auto sink = decoded(receiver.component);
  std::array both{sender.component, receiver.component};
  if (sink->process.id < source->process.id) std::swap(both[0], both[1]);
  const KnownSurroundings pair(dialect_, reducer_, both);
  Transition(pair, source->process.id, out.wants_labels()).run(move, [&](Transition& step) {
    const auto label = [&] { return std::move(step.label()); };
    if (step.fault()) return out.fail(*step.fault(), label);
    const Process& fed = step.at(sink->process.id);
    if (may_leave_garbage(*source, step.self()) || may_leave_garbage(*sink, fed)) {
      return out.global(request_for(move));
    }
    out.step(encode(step.self(), *source), encode(fed, *sink), label);
  });
}

// [AP1g, rule 1] What the move does to the processes within its reach is remembered, and so is what a signal does to
// each of the others. Nothing is decoded unless it is new.
void Machine::global_transitions(const GlobalRequest& asked, TermSpan configuration, GlobalTransitions& out) const {
  const Term mover = configuration[asked.mover];
  const Move move = move_in(asked.request);
  if (move.rule == RuleName::variable)
    return apply_move(KnownSurroundings(dialect_, reducer_, configuration), id_of(mover), move, out);
  const Plan& plan = plans_.get(mover, asked.request, [&] { return plan_of(dialect_, reducer_, mover, move); });
  TermVector<12> reach = within_reach(plan, configuration);
  reach.push_back(asked.request);
  const Term key = reach.size() == 2 ? asked.request : Term::list(reach);
  reach.pop_back();
  const TermCache& cache = out.wants_labels() ? labelled_effects_ : effects_;
  const Term effects = cache.get(mover, key, [&] { return effects_of(move, id_of(mover), reach, out.wants_labels()); });
  bool may_fail = false;
  for (std::size_t at = 0; at < effects.size(); at += 2) {
    may_fail = may_fail || !effects[at];
    if (!effects[at]) continue;
    const Configuration next = apply(effects[at], configuration);
    out.step(next, [&] {
      Label label = label_in(effects[at + 1]);
      reducer_.after_labelling(label, next);
      return label;
    });
  }
  if (!may_fail) return;
  const KnownSurroundings known(dialect_, reducer_, reach);
  Transition(known, id_of(mover), out.wants_labels()).run(move, [&](Transition& step) {
    if (step.fault()) out.fail(*step.fault(), [&] { return std::move(step.label()); });
  });
}

TermVector<12> Machine::within_reach(const Plan& plan, TermSpan configuration) const {
  TermVector<12> reach;
  if (plan.makes.empty()) {
    for (const Pid id : plan.touches) reach.push_back(configuration[position_of(configuration, id)]);
    return reach;
  }
  for (const Term component : configuration) {
    const Pid id = id_of(component);
    if (is_member(plan.touches, id) || is_member(plan.makes, dialect_.catalog().name_index_of(id)))
      reach.push_back(component);
  }
  return reach;
}

// An effect is written [signals, whether it may leave garbage, changed process...].
Term Machine::effect_of(const Transition& step, TermSpan components) const {
  Terms effect{signals_term(step.signals()), Term()};
  bool unsettles = !step.made().empty();
  for (const Process& after : step.processes()) {
    const Term component = component_of(components, after.id);
    if (!component) {
      effect.push_back(encode(after));
      continue;
    }
    const auto before = decoded(component);
    effect.push_back(encode(after, *before));
    unsettles = unsettles || may_leave_garbage(*before, after);
  }
  if (unsettles) effect[1] = Term::boolean(true);
  return Term::list(effect);
}

// Each distinct effect, followed by its label if that is wanted. A way of moving that fails has no term for either.
Term Machine::effects_of(Move move, Pid mover, TermSpan components, bool with_labels) const {
  Terms effects;
  boost::unordered_flat_set<Term> seen;
  const KnownSurroundings known(dialect_, reducer_, components);
  Transition(known, mover, with_labels).run(move, [&](Transition& step) {
    const Term effect = step.fault() ? Term() : effect_of(step, components);
    if (seen.insert(effect).second)
      effects.insert(effects.end(), {effect, effect && with_labels ? label_term(step.label()) : Term()});
  });
  return Term::list(effects);
}

Configuration Machine::apply(Term effect, TermSpan configuration) const {
  Configuration next(configuration);
  for (const Term changed : effect.args().subspan(2)) put_component(next, changed);
  if (const Term signals = effect[0]) {
    for (Term& component : next) {
      component = diffusions_.get(component, signals, [&] { return diffuse(component, signals); });
    }
  }
  if (effect[1]) reducer_.after_step(next);
  return next;
}

Term Machine::diffuse(Term component, Term signals) const {
  const auto before = decoded(component);
  Process process = before->process;
  for (const Term signal : signals.args()) diffact(dialect_, reducer_, signal_in(signal), process);
  return encode(process, *before);
}

}  // namespace ravel::manifold
