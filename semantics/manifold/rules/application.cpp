#include "semantics/manifold/rules/application.hpp"

#include "semantics/core/terms/indices.hpp"
#include "semantics/manifold/rules/network.hpp"
#include "semantics/manifold/rules/variables.hpp"

namespace ravel::manifold {

std::vector<Move> moves_of(const Dialect& dialect, const Reducer& reducer, const Process& process) {
  std::vector<Move> moves;
  dialect.list_moves(process, moves);
  list_network_moves(process, moves);
  list_repetitions(dialect.catalog(), process, moves);
  reducer.after_listing(process, moves);
  return moves;
}

void apply_move(const Surroundings& configuration, Pid mover, Move move, GlobalTransitions& out) {
  Transition(configuration, mover, out.wants_labels()).run(move, [&](Transition& step) {
    const auto label = [&] { return std::move(step.label()); };
    if (step.fault()) return out.fail(*step.fault(), label);
    Configuration next(configuration.components);
    for (const Process& changed : step.processes()) put_component(next, encode(changed));
    for (const Signal& signal : step.signals()) {
      for (Term& component : next) {
        Process observer = decode(component);
        diffact(configuration.dialect, configuration.reducer, signal, observer);
        component = encode(observer);
      }
    }
    configuration.reducer.after_step(next);
    out.step(next, [&] {
      configuration.reducer.after_labelling(step.label(), next);
      return label();
    });
  });
}

void diffact(const Dialect& dialect, const Reducer& reducer, const Signal& signal, Process& process) {
  if (is_member(signal.deaf, process.id)) return;
  dialect.observe(process, signal.occurrence);
  reducer.after_observing(process);
}

void put_component(Configuration& configuration, Term component) {
  const std::size_t position = position_of(configuration, id_of(component));
  if (position < configuration.size() && id_of(configuration[position]) == id_of(component)) {
    configuration[position] = component;
  } else {
    configuration.insert(configuration.begin() + static_cast<std::ptrdiff_t>(position), component);
  }
}

Term request_for(Move move) {
  return Term::list(
      {Term::integer(static_cast<RuleId>(move.rule)), Term::integer(move.subject), Term::integer(move.detail)});
}

Move move_in(Term request) {
  return {static_cast<RuleName>(index_of(request[0])), index_of(request[1]), index_of(request[2])};
}

}  // namespace ravel::manifold
