#include "semantics/manifold/rules/variables.hpp"

#include "semantics/manifold/rules/network.hpp"

namespace ravel::manifold {
namespace {

// A unit for `void` would show nothing, and would keep every deadlock from being one.
bool has_room(const Stream& stream) {
  return stream.is_open() && stream.units.empty() && is_instance(stream.to.process);
}

bool is_watched(const Process& owner, Index port) {
  return owner.ports[port].guard.name != events::noevent || has_getunit(owner, port);
}

// `passed` is the set of the ports on the way here, since streams may run in a circle.
bool demands(Transition& step, PortId sink, Term value, std::vector<PortId>& passed) {
  if (is_member(passed, sink)) return false;
  insert(passed, sink);
  const Process& owner = step.at(sink.process);
  if (owner.phase == Phase::dead || !owner.ports[sink.port].units.empty()) return false;
  if (owner.phase == Phase::active && sink.port == input_port) {
    const Kind& kind = step.catalog().kind_of(owner.id);
    if (kind.nature == Kind::Nature::variable) return owner.arguments != std::vector{value};
    if (const Term onward = step.dialect().relayed(owner, value))
      return demands(step, {owner.id, output_port}, onward, passed);
  }
  if (!owner.has_open_stream(sink.port) || is_watched(owner, sink.port)) return true;
  return std::ranges::any_of(owner.streams, [&](const Stream& onward) {
    return onward.from == sink.port && has_room(onward) &&
           (onward.intake == Stream::Intake::one || demands(step, onward.to, value, passed));
  });
}

}  // namespace

void list_repetitions(const Catalog& catalog, const Process& process, std::vector<Move>& moves) {
  if (process.arguments.empty() || catalog.kind_of(process.id).nature != Kind::Nature::variable) return;
  for (Index index = 0; index < process.streams.size(); ++index) {
    const Stream& stream = process.streams[index];
    if (stream.from == output_port && stream.intake == Stream::Intake::all && has_room(stream))
      moves.push_back({RuleName::variable, index});
  }
}

void repeat_value(Transition& step, Index stream) {
  Process& variable = step.self();
  std::vector<PortId> passed;
  if (!demands(step, variable.streams[stream].to, variable.arguments[0], passed)) return step.disable();
  step.cite(step.catalog().place_of(variable.id));
  stream_receives(step, variable.id, variable.streams[stream], variable.arguments[0]);
  pass_to_port(step, stream);
}

}  // namespace ravel::manifold
