#include "semantics/manifold/machine/application.hpp"

#include <boost/unordered/unordered_flat_set.hpp>

#include "semantics/core/terms/indices.hpp"
#include "semantics/manifold/machine/network.hpp"

namespace ravel::manifold {
namespace {

Term request_for(Move move) {
  return Term::list(
      {Term::integer(static_cast<RuleId>(move.rule)), Term::integer(move.subject), Term::integer(move.detail)});
}

Move move_in(Term request) {
  return {static_cast<RuleName>(index_of(request[0])), index_of(request[1]), index_of(request[2])};
}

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

// A label is written [rule, communicates, processes, events, premises, sources], to be kept in a TermCache.
Term label_term(const Label& label) {
  Terms premises;
  for (const RuleId premise : label.premises) premises.push_back(Term::integer(premise));
  Terms sources;
  for (const Span span : label.sources) {
    sources.insert(sources.end(), {Term::integer(span.file), Term::integer(span.begin), Term::integer(span.end)});
  }
  return Term::list({Term::integer(label.rule), Term::integer(label.communicates ? 1 : 0), Term::list(label.processes),
                     Term::list(label.events), Term::list(premises), Term::list(sources)});
}

Label label_in(Term term) {
  Label label{.rule = static_cast<RuleId>(index_of(term[0])),
              .processes = TermVector<2>(term[2].args()),
              .events = TermVector<2>(term[3].args()),
              .communicates = index_of(term[1]) != 0};
  for (const Term premise : term[4].args()) label.premises.push_back(static_cast<RuleId>(premise.as_integer()));
  for (std::size_t at = 0; at < term[5].size(); at += 3) {
    label.sources.push_back({index_of(term[5][at]), index_of(term[5][at + 1]), index_of(term[5][at + 2])});
  }
  return label;
}

// A step that changes one component, or two that meet, and that is kept back until all its siblings are known to.
struct NarrowStep {
  Term first, second;
  Label label;
  std::optional<Fault> fault;
};

}  // namespace

std::vector<Move> Application::moves_of(const Process& process) const {
  std::vector<Move> moves;
  if (process.standing == Standing::forgotten) return moves;
  dialect_->list_moves(process, moves);
  list_network_moves(process, moves);
  return moves;
}

void Application::add_to_plan(Plan& plan, const Decoded& before, const Transition& step) const {
  for (const Process& process : step.processes()) {
    if (ordinal_of(process.id) < most_instances) plan.touches.push_back(process.id);
  }
  make_set(plan.touches);
  append(plan.makes, step.made());
  make_set(plan.makes);
  for (const Signal& signal : step.signals()) {
    insert(plan.raises, signal.occurrence.event.name);
    if (signal.occurrence.source.process == system_process) plan.raises_from_system = true;
  }
  plan.may_forget = plan.may_forget || forgetting_.may_follow(before, step.processes().front());
}

Plan Application::plan_of(Term component, Move move, const std::function<void(const Process&)>& inspect) const {
  const auto before = decoded(component);
  Plan plan;
  Transition(*dialect_, {&component, 1}, id_of(component), Reach::blind, false).run(move, [&](const Transition& step) {
    add_to_plan(plan, *before, step);
    if (inspect) inspect(step.processes().front());
  });
  return plan;
}

void Application::local_transitions(Term component, LocalTransitions& out) const {
  const auto before = decoded(component);
  const Process& process = before->process;
  if (process.phase != Phase::dead && process.standing != Standing::forgotten) {
    out.offer(Term::integer(process.id), Side::receiver, Term::integer(0));
  }
  for (const Move move : moves_of(process)) {
    if (move.rule == RuleName::rule7 && process.streams[move.subject].to.process != process.id) {
      out.offer(Term::integer(process.streams[move.subject].to.process), Side::sender, Term::integer(move.subject));
      continue;
    }
    Plan plan;
    std::vector<NarrowStep> steps;
    Transition(*dialect_, {&component, 1}, process.id, Reach::blind, out.wants_labels())
        .run(move, [&](Transition& step) {
          add_to_plan(plan, *before, step);
          if (plan.is_local())
            steps.push_back({encode(step.self(), *before), {}, std::move(step.label()), step.fault()});
        });
    if (!plan.is_local()) {
      const Term request = request_for(move);
      plans_.get(component, request, [&] { return plan; });  // `widen` is about to ask
      out.global(request);
      continue;
    }
    for (NarrowStep& step : steps) {
      const auto label = [&] { return std::move(step.label); };
      step.fault ? out.fail(*step.fault, label) : out.step(step.first, label);
    }
  }
}

// [rule 7] between two processes.
void Application::synchronise(Party sender, Party receiver, Synchronisations& out) const {
  const Move move{RuleName::rule7, index_of(sender.tag)};
  const auto source = decoded(sender.component);
  const auto sink = decoded(receiver.component);
  std::array both{sender.component, receiver.component};
  if (sink->process.id < source->process.id) std::swap(both[0], both[1]);
  Transition(*dialect_, both, source->process.id, Reach::given, out.wants_labels()).run(move, [&](Transition& step) {
    const auto label = [&] { return std::move(step.label()); };
    if (step.fault()) return out.fail(*step.fault(), label);
    const Process& fed = step.at(sink->process.id);
    if (forgetting_.may_follow(*source, step.self()) || forgetting_.may_follow(*sink, fed)) {
      return out.global(request_for(move));
    }
    out.step(encode(step.self(), *source), encode(fed, *sink), label);
  });
}

// [AP1g, rule 1] What the move does to the processes within its reach is remembered, and so is what a signal does to
// each of the others. Nothing is decoded unless it is new.
void Application::global_transitions(const GlobalRequest& wide, TermSpan configuration, GlobalTransitions& out) const {
  const Term mover = configuration[wide.mover];
  const Move move = move_in(wide.request);
  const Plan& plan = plans_.get(mover, wide.request, [&] { return plan_of(mover, move); });
  TermVector<12> reach = within_reach(plan, configuration);
  reach.push_back(wide.request);
  const Term key = reach.size() == 2 ? wide.request : Term::list(reach);
  reach.pop_back();
  const TermCache& cache = out.wants_labels() ? labelled_effects_ : effects_;
  const Term effects = cache.get(mover, key, [&] { return effects_of(move, id_of(mover), reach, out.wants_labels()); });
  bool may_fail = false;
  for (std::size_t at = 0; at < effects.size(); at += 2) {
    may_fail = may_fail || !effects[at];
    if (effects[at]) out.step(apply(effects[at], configuration), [&] { return label_in(effects[at + 1]); });
  }
  if (!may_fail) return;
  Transition(*dialect_, reach, id_of(mover), Reach::given, out.wants_labels()).run(move, [&](Transition& step) {
    if (step.fault()) out.fail(*step.fault(), [&] { return std::move(step.label()); });
  });
}

TermVector<12> Application::within_reach(const Plan& plan, TermSpan configuration) const {
  TermVector<12> reach;
  if (plan.makes.empty()) {
    for (const Pid id : plan.touches) reach.push_back(configuration[position_of(configuration, id)]);
    return reach;
  }
  for (const Term component : configuration) {
    const Pid id = id_of(component);
    if (is_member(plan.touches, id) || is_member(plan.makes, dialect_->catalog().name_index_of(id)))
      reach.push_back(component);
  }
  return reach;
}

// An effect is written [signals, whether to sweep, changed process...].
Term Application::effect_of(const Transition& step, TermSpan components) const {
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
    unsettles = unsettles || forgetting_.may_follow(*before, after);
  }
  if (unsettles) effect[1] = Term::boolean(true);
  return Term::list(effect);
}

// Each distinct effect, followed by its label if that is wanted. A way of moving that fails has no term for either.
Term Application::effects_of(Move move, Pid mover, TermSpan components, bool with_labels) const {
  Terms effects;
  boost::unordered_flat_set<Term> seen;
  Transition(*dialect_, components, mover, Reach::given, with_labels).run(move, [&](Transition& step) {
    const Term effect = step.fault() ? Term() : effect_of(step, components);
    if (seen.insert(effect).second)
      effects.insert(effects.end(), {effect, effect && with_labels ? label_term(step.label()) : Term()});
  });
  return Term::list(effects);
}

Configuration Application::apply(Term effect, TermSpan configuration) const {
  Configuration next(configuration);
  for (const Term changed : effect.args().subspan(2)) {
    const std::size_t position = position_of(next, id_of(changed));
    if (position < next.size() && id_of(next[position]) == id_of(changed)) {
      next[position] = changed;
    } else {
      next.insert(next.begin() + static_cast<std::ptrdiff_t>(position), changed);
    }
  }
  if (const Term signals = effect[0]) {
    for (Term& component : next) {
      component = diffusions_.get(component, signals, [&] { return diffact(component, signals); });
    }
  }
  if (effect[1]) forgetting_.sweep(next);
  return next;
}

// [AP2a] Each process picks up what it can observe.
Term Application::diffact(Term component, Term signals) const {
  const auto before = decoded(component);
  Process process = before->process;
  for (const Term signal : signals.args()) {
    if (process.standing == Standing::forgotten) {
      // All that `system` raises in version 1.0 would end an idle built-in process.
      if (process.is_running() && index_of(signal[3]) == system_process) process.phase = Phase::dead;
      continue;
    }
    if (std::ranges::count(signal.args().subspan(4), Term::integer(process.id)) > 0) continue;
    dialect_->observe(process,
                      {{index_of(signal[0]), index_of(signal[1]), index_of(signal[2])}, {index_of(signal[3])}});
  }
  return encode(process, *before);
}

}  // namespace ravel::manifold
