#include "semantics/manifold/rules/atomic.hpp"

#include "semantics/manifold/rules/network.hpp"
#include "semantics/manifold/rules/streams.hpp"

namespace ravel::manifold {
namespace {

TermSpan values_for(const Catalog& catalog, const Process& process, Index port) {
  return port == output_port && !process.arguments.empty() ? process.arguments[0].args()
                                                           : TermSpan(catalog.unit_values);
}

}  // namespace

void list_atomic_moves(const Catalog& catalog, const Process& process, std::vector<Move>& moves) {
  const Kind& kind = catalog.kind_of(process.id);
  for (const Index port : kind.puts) {
    if (process.ports[port].written >= catalog.units_per_port) continue;
    for (Index value = 0; value < values_for(catalog, process, port).size(); ++value) {
      moves.push_back({RuleName::atomic_put, port, value});
    }
  }
  for (Index port = 0; kind.takes_units && port < kind.ports.size(); ++port) {
    if (kind.ports[port].direction == PortSpec::Direction::in && !process.ports[port].units.empty()) {
      moves.push_back({RuleName::atomic_take, port});
    }
  }
  for (const Index event : kind.raises) moves.push_back({RuleName::pr1d, event});
  moves.push_back({RuleName::pr1d, events::death});
}

// [PR1d] Raise a declared event and stay active [PR1b], or raise `death` and be deactivated [PR1a].
void raise_from_atomic(Transition& step, Index event) {
  const Pid self = step.self().id;
  step.cite(step.catalog().place_of(self));
  step.label().initiative = Initiative::environment;
  if (event == events::death) return die(step);
  step.show("raise", {event}, self);
  step.raise({{{event}, {self}}});
}

void put_unit(Transition& step, Index port, Index value) {
  Process& self = step.self();
  const Term unit = values_for(step.catalog(), self, port)[value];
  step.cite(step.catalog().place_of(self.id));
  step.label().initiative = Initiative::environment;
  step.show_unit("put", {self.id, port}, unit);
  ++self.ports[port].written;
  receive(step, self, port, unit);
}

void take_unit(Transition& step, Index port) {
  Process& self = step.self();
  const Term unit = take_first(self.ports[port].units);
  step.cite(step.catalog().place_of(self.id));
  step.show_unit("take", {self.id, port}, unit);
}

}  // namespace ravel::manifold
