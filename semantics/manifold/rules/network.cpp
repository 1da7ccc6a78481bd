#include "semantics/manifold/rules/network.hpp"

#include <utility>

#include "semantics/manifold/rules/buffer.hpp"

namespace ravel::manifold {
namespace {

using Role = Port::Role;

// A port's events are for its owner alone.
void raise_at_port(Transition& step, Process& owner, Index port, Event event) {
  step.dialect().observe(owner, {event, {self_process, port}});
}

void copy_to_streams(Transition& step, Process& owner, Index port, Term unit) {
  for (Stream& stream : owner.streams) {
    if (stream.from == port && stream.is_open()) stream_receives(step, owner.id, stream, unit);
  }
}

// [rule 8]
void fire_guard(Transition& step, Process& owner, Index port) {
  const Event event = std::exchange(owner.ports[port].guard, {});
  if (event.name == events::noevent) return;
  step.use(RuleName::rule8);
  step.show("raise", [&] { return std::vector{step.catalog().events[event.name], step.name_of({owner.id, port})}; });
  raise_at_port(step, owner, port, event);
}

// [rule 5, rule 9] The first unit leaves the port, for each of its streams and each getunit that waits for it.
void port_sends(Transition& step, Process& owner, Index port) {
  step.use(RuleName::rule5);
  const Term unit = take_first(owner.ports[port].units);
  copy_to_streams(step, owner, port, unit);
  for (Index action = 0; action < owner.ports.size(); ++action) {
    if (owner.ports[action].role != Role::getunit || owner.ports[action].watched != port) continue;
    step.use(RuleName::rule9);
    copy_to_streams(step, owner, action, unit);
    end_action(step, owner, action, step.catalog().conventions.getunit_ends_with);
  }
}

void let_flow(Transition& step, Process& owner, Index port) {
  const bool at_once = step.catalog().conventions.flows_at_once;
  while (!owner.ports[port].units.empty() && (has_getunit(owner, port) || (at_once && owner.has_open_stream(port)))) {
    const bool is_for_getunit = has_getunit(owner, port);
    port_sends(step, owner, port);
    // A getunit finds out at its next attempt.
    if (owner.ports[port].units.empty() && std::exchange(owner.ports[port].is_cut_off, false) && !is_for_getunit) {
      report_connection(step, owner, port, events::disconnected_i);
    }
  }
}

// [rule 4] A whole unit is ready at the departure side.
void port_receives(Transition& step, Process& owner, Index port, Term unit) {
  step.use(RuleName::rule4);
  owner.ports[port].units.push_back(unit);
  fire_guard(step, owner, port);
  let_flow(step, owner, port);
  const PortSpec* spec = step.catalog().spec_of({owner.id, port});
  if (spec != nullptr && spec->direction == PortSpec::Direction::out && !owner.ports[port].units.empty()) {
    report_connection(step, owner, port, events::disconnected_o);
  }
}

// [1.0, 5.8.5.1]
void rebundle(Transition& step, Process& owner, Index port, const RegularExpression& buffer, Term unit) {
  const Bundles bundles = feed_buffer(buffer, owner.ports[port].held, unit);
  owner.ports[port].held = bundles.rest;
  step.use(RuleName::rebundle);
  if (bundles.rejected) {
    step.use(RuleName::reject);
    step.show("raise", [&] { return std::vector<std::string>{"badunit", step.name_of({owner.id, port})}; });
    raise_at_port(step, owner, port, {events::badunit});
  }
  for (const Term each : bundles.units) port_receives(step, owner, port, each);
}

// [1.0, 9.4] A variable reads a unit as it arrives, so that the next connection is sure to get it.
void store_in_variable(Transition& step, Process& variable, Term unit) {
  step.use(RuleName::variable);
  variable.arguments = {unit};
  copy_to_streams(step, variable, output_port, unit);
}

}  // namespace

bool has_getunit(const Process& owner, Index port) {
  return std::ranges::any_of(owner.ports,
                             [&](const Port& each) { return each.role == Role::getunit && each.watched == port; });
}

void report_connection(Transition& step, Process& owner, Index port, Index event) {
  if (step.catalog().conventions.has_port_events && step.catalog().spec_of({owner.id, port}) != nullptr) {
    raise_at_port(step, owner, port, {event});
  }
}

void show_stream(Transition& step, std::string_view head, const Connection& connection, Term unit) {
  step.show(
      head,
      [&] {
        return std::vector{step.name_of(connection.from), step.name_of(connection.to)};
      },
      unit);
  if (unit) step.label().communicates = true;
}

Term name_of_stream(Transition& step, const Connection& connection) {
  return name_of_stream(step.name_of(connection.from), step.name_of(connection.to));
}

Term name_of_stream(const std::string& from, const std::string& to) { return Term::constant(from + " -> " + to); }

// [rule 2] `void` consumes at once what is sent to it.
void stream_receives(Transition& step, Pid source, Stream& stream, Term unit) {
  step.use(RuleName::rule2);
  if (!is_instance(stream.to.process)) return show_stream(step, "unit", {{source, stream.from}, stream.to}, unit);
  stream.units.push_back(unit);
  if (stream.intake == Stream::Intake::one) stream.intake = Stream::Intake::spent;
}

void end_action(Transition& step, Process& owner, Index port, Index event) {
  owner.ports[port].role = Role::plain;
  owner.ports[port].watched = no_index;
  raise_at_port(step, owner, port, {event});
}

Term take_first(std::vector<Term>& units) {
  const Term first = units.front();
  units.erase(units.begin());
  return first;
}

// A unit waits in its port until a stream is connected, where rule 6 as printed would lose it.
void list_network_moves(const Process& process, std::vector<Move>& moves) {
  for (Index port = 0; port < process.ports.size(); ++port) {
    if (!process.ports[port].units.empty() && process.has_open_stream(port)) moves.push_back({RuleName::rule6, port});
  }
  for (Index stream = 0; stream < process.streams.size(); ++stream) {
    if (process.streams[stream].can_deliver()) moves.push_back({RuleName::rule7, stream});
  }
}

// [rule 6] Units move by themselves, so fairness is owed to the port and not to its process.
void pass_to_streams(Transition& step, Process& owner, Index port) {
  const auto name = [&] { return std::vector{step.name_of({owner.id, port})}; };
  if (step.wants_label()) step.label().processes = {Term::constant(name()[0])};
  step.show("send", name, owner.ports[port].units.front());
  port_sends(step, owner, port);
}

// [rule 7, rule 3]
void pass_to_port(Transition& step, Index stream) {
  Process& source = step.self();
  const Connection connection{{source.id, source.streams[stream].from}, source.streams[stream].to};
  if (connection.to.process != source.id && step.at(connection.to.process).phase == Phase::dead) return step.disable();
  const Term unit = take_first(source.streams[stream].units);
  if (source.streams[stream].intake == Stream::Intake::spent) source.streams.erase(source.streams.begin() + stream);
  if (step.wants_label()) step.label().processes = {name_of_stream(step, connection)};
  step.use(RuleName::rule3);
  show_stream(step, "unit", connection, unit);
  receive(step, step.at(connection.to.process), connection.to.port, unit);
}

void receive(Transition& step, Process& owner, Index port, Term unit) {
  const PortSpec* spec = step.catalog().spec_of({owner.id, port});
  if (spec == nullptr) {
    const Role role = port < owner.ports.size() ? owner.ports[port].role : Role::plain;
    if (role == Role::plain) return;
    if (role == Role::probe) owner.ports[port].held = unit;
    copy_to_streams(step, owner, port, unit);
    return end_action(step, owner, port, events::break_);
  }
  if (spec->direction == PortSpec::Direction::operand) {
    std::erase_if(owner.pipelines, [&](const Pipeline& each) { return each.connections[0].to.port == port; });
  }
  if (step.catalog().kind_of(owner.id).nature == Kind::Nature::variable && owner.phase == Phase::active &&
      port == input_port) {
    return store_in_variable(step, owner, unit);
  }
  if (spec->buffer) return rebundle(step, owner, port, *spec->buffer, unit);
  port_receives(step, owner, port, unit);
}

void install_guard(Transition& step, Index port, Event event) {
  Process& self = step.self();
  self.ports[port].guard = event;
  if (!self.ports[port].units.empty()) fire_guard(step, self, port);
}

void serve_getunits(Transition& step, Index port) { let_flow(step, step.self(), port); }

void complete_action(Transition& step, Index port, Term result) {
  if (result) copy_to_streams(step, step.self(), port, result);
  end_action(step, step.self(), port, events::break_);
}

void start_flow(Transition& step, const std::vector<Connection>& connections) {
  for (const Connection& connection : connections) {
    if (is_instance(connection.from.process)) let_flow(step, step.at(connection.from.process), connection.from.port);
  }
}

}  // namespace ravel::manifold
