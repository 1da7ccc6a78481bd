#include "semantics/manifold/machine/network.hpp"

#include "semantics/manifold/values/buffer.hpp"

namespace ravel::manifold {
namespace {

using Role = Port::Role;

auto stream_place(Process& source, const Connection& connection) {
  return std::ranges::lower_bound(source.streams, std::pair(connection.from.port, connection.to), {},
                                  [](const Stream& stream) { return std::pair(stream.from, stream.to); });
}

Stream* find_stream(Process& source, const Connection& connection) {
  const auto place = stream_place(source, connection);
  const bool found = place != source.streams.end() && place->from == connection.from.port && place->to == connection.to;
  return found ? &*place : nullptr;
}

bool has_getunit(const Process& owner, Index port) {
  return std::ranges::any_of(owner.ports,
                             [&](const Port& each) { return each.role == Role::getunit && each.watched == port; });
}

Kind::Nature nature_of(const Transition& step, const Process& process) {
  return step.catalog().kind_of(process.id).nature;
}

bool is_flushing(const Catalog& catalog, const Connection& connection) {
  const auto flushes = [&](PortId port) {
    return catalog.spec_of(port) != nullptr && catalog.spec_of(port)->autoflush;
  };
  return flushes(connection.from) || flushes(connection.to);
}

// A port's events are for its owner alone.
void raise_at_port(Transition& step, Process& owner, Index port, Event event) {
  step.dialect().observe(owner, {event, {self_process, port}});
}

void report_connection(Transition& step, Process& owner, Index port, Index event) {
  if (step.catalog().conventions.has_port_events && step.catalog().spec_of({owner.id, port}) != nullptr) {
    raise_at_port(step, owner, port, {event});
  }
}

void show_stream(Transition& step, std::string_view head, const Connection& connection, Term unit = {}) {
  step.show(
      head,
      [&] {
        return std::vector{step.name_of(connection.from), step.name_of(connection.to)};
      },
      unit);
  if (unit) step.label().communicates = true;
}

// [rule 2] `void` consumes at once what is sent to it.
void stream_receives(Transition& step, Pid source, Stream& stream, Term unit) {
  step.use(RuleName::rule2);
  if (!is_instance(stream.to.process)) return show_stream(step, "unit", {{source, stream.from}, stream.to}, unit);
  stream.units.push_back(unit);
  if (stream.intake == Stream::Intake::one) stream.intake = Stream::Intake::spent;
}

void copy_to_streams(Transition& step, Process& owner, Index port, Term unit) {
  for (Stream& stream : owner.streams) {
    if (stream.from == port && stream.is_open()) stream_receives(step, owner.id, stream, unit);
  }
}

void end_action(Transition& step, Process& owner, Index port, Index event) {
  owner.ports[port].role = Role::plain;
  owner.ports[port].watched = no_index;
  raise_at_port(step, owner, port, {event});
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

bool takes_one_unit(Transition& step, PortId sink) {
  if (!is_instance(sink.process)) return false;
  const PortSpec* spec = step.catalog().spec_of(sink);
  return spec == nullptr || spec->direction == PortSpec::Direction::operand;
}

void add_feed(Transition& step, PortId sink) {
  if (!is_instance(sink.process)) return;
  Process& owner = step.at(sink.process);
  if (!step.catalog().conventions.has_port_events || nature_of(step, owner) != Kind::Nature::manifold) return;
  owner.ports[sink.port].is_cut_off = false;
  if (owner.ports[sink.port].feeds++ == 0) report_connection(step, owner, sink.port, events::connected_i);
}

void remove_feed(Transition& step, PortId sink) {
  if (!is_instance(sink.process)) return;
  Process& owner = step.at(sink.process);
  if (owner.phase == Phase::dead) return;
  Port& port = owner.ports[sink.port];
  if (port.feeds == 0 || --port.feeds > 0) return;
  if (port.role == Role::relay) end_action(step, owner, sink.port, events::break_);
  port.is_cut_off = !port.units.empty() && step.catalog().hears_disconnection;
  if (port.units.empty()) report_connection(step, owner, sink.port, events::disconnected_i);
}

void install_stream(Transition& step, Pid owner, const Connection& connection) {
  if (!is_instance(connection.from.process)) return add_feed(step, connection.to);
  Process& source = step.at(connection.from.process);
  const bool was_connected = source.has_open_stream(connection.from.port);
  Stream* stream = find_stream(source, connection);
  if (stream == nullptr) {
    stream = &*source.streams.insert(stream_place(source, connection), {connection.from.port, connection.to});
    if (takes_one_unit(step, connection.to)) stream->intake = Stream::Intake::one;
  }
  const bool is_fresh = stream->owners.empty();
  insert(stream->owners, owner);
  if (!is_fresh) return;
  add_feed(step, connection.to);
  if (!was_connected) report_connection(step, source, connection.from.port, events::connected_o);
  if (nature_of(step, source) == Kind::Nature::variable && stream->from == output_port && !source.arguments.empty()) {
    step.use(RuleName::variable);
    stream_receives(step, source.id, *stream, source.arguments[0]);
  }
}

// Takes the mover from the stream's owners. If that ends the stream, returns the units that were left in it.
std::optional<std::vector<Term>> release_stream(Transition& step, const Connection& connection) {
  if (!is_instance(connection.from.process)) return std::vector<Term>();
  Process& source = step.at(connection.from.process);
  Stream* stream = find_stream(source, connection);
  if (stream == nullptr || std::erase(stream->owners, step.self().id) == 0 || !stream->owners.empty()) return {};
  const bool lies_dormant = step.catalog().conventions.streams_lie_dormant;
  if (lies_dormant && !stream->units.empty() && source.phase != Phase::dead) return {};
  std::vector<Term> left = std::move(stream->units);
  source.streams.erase(stream_place(source, connection));
  if (lies_dormant) return {};
  if (!source.ports[connection.from.port].units.empty() && !source.has_open_stream(connection.from.port)) {
    report_connection(step, source, connection.from.port, events::disconnected_o);
  }
  return left;
}

// [1.0, 4.2]
void hand_over(Transition& step, const Connection& connection, const std::vector<Term>& left) {
  const bool flushes = is_flushing(step.catalog(), connection);
  for (const Term unit : left) {
    Process& sink = step.at(connection.to.process);
    const bool is_lost = flushes || sink.phase == Phase::dead;
    step.use(flushes ? RuleName::flush : RuleName::leftover);
    show_stream(step, is_lost ? "discard" : "unit", connection, unit);
    if (!is_lost) receive(step, sink, connection.to.port, unit);
  }
  remove_feed(step, connection.to);
}

}  // namespace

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
  const Term unit = take_first(source.streams[stream].units);
  if (source.streams[stream].intake == Stream::Intake::spent) source.streams.erase(source.streams.begin() + stream);
  if (step.wants_label()) {
    step.label().processes = {Term::constant(step.name_of(connection.from) + " -> " + step.name_of(connection.to))};
  }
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
  if (nature_of(step, owner) == Kind::Nature::variable && owner.phase == Phase::active && port == input_port) {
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

void install_streams(Transition& step, Pid owner, const std::vector<Connection>& connections) {
  for (const Connection& connection : connections) {
    show_stream(step, "connect", connection);
    install_stream(step, owner, connection);
  }
}

void start_flow(Transition& step, const std::vector<Connection>& connections) {
  for (const Connection& connection : connections) {
    if (is_instance(connection.from.process)) let_flow(step, step.at(connection.from.process), connection.from.port);
  }
}

std::vector<Connection> connections_of(const std::vector<Pipeline>& pipelines) {
  std::vector<Connection> connections;
  for (const Pipeline& pipeline : pipelines) append(connections, pipeline.connections);
  make_set(connections);
  return connections;
}

// All the streams are gone before any hands its units over, so the order among them does not matter.
void break_streams(Transition& step, const std::vector<Connection>& connections) {
  std::vector<std::pair<Connection, std::vector<Term>>> ended;
  for (const Connection& connection : connections) {
    if (is_instance(connection.to.process)) step.at(connection.to.process);
    if (auto left = release_stream(step, connection)) ended.emplace_back(connection, std::move(*left));
  }
  for (const auto& [connection, left] : ended) hand_over(step, connection, left);
  // That the stream of an action goes with the action is no news.
  const auto is_of_action = [&](PortId port) {
    return is_instance(port.process) && step.catalog().spec_of(port) == nullptr;
  };
  for (const Connection& connection : connections) {
    if (!is_of_action(connection.from) && !is_of_action(connection.to)) show_stream(step, "disconnect", connection);
  }
}

void break_pipelines(Transition& step, const std::function<bool(const Pipeline&)>& breaks) {
  Process& self = step.self();
  std::vector<Connection> lost = connections_of(self.pipelines);
  for (const Pipeline& pipeline : self.pipelines) {
    if (!breaks(pipeline)) continue;
    // An action that was still to come goes with its pipeline, unless another pipeline has it too.
    for (const Source participant : pipeline.participants) {
      const auto keeps = [&](const Pipeline& other) {
        return !breaks(other) && is_member(other.participants, participant);
      };
      if (participant.port == no_index || std::ranges::any_of(self.pipelines, keeps)) continue;
      Port& port = self.ports[participant.port];
      if (port.role == Role::constant || port.role == Role::getunit) port = {.site = port.site};
    }
  }
  std::erase_if(self.pipelines, breaks);
  const std::vector<Connection> kept = connections_of(self.pipelines);
  std::erase_if(lost, [&](const Connection& connection) { return is_member(kept, connection); });
  break_streams(step, lost);
}

void break_all_pipelines(Transition& step) {
  Process& self = step.self();
  for (Port& port : self.ports) {
    if (port.role == Role::constant || port.role == Role::getunit) port = {.site = port.site};
  }
  break_streams(step, connections_of(std::exchange(self.pipelines, {})));
}

// What the process has already sent stays in the streams that others hold.
void deactivate_self(Transition& step) {
  break_all_pipelines(step);
  Process& self = step.self();
  Process dead = blank_process(step.catalog(), self.id);
  dead.phase = Phase::dead;
  dead.standing = self.standing;
  dead.streams = std::move(self.streams);
  std::erase_if(dead.streams, [](const Stream& stream) { return stream.owners.empty(); });
  self = std::move(dead);
}

void die(Transition& step) {
  deactivate_self(step);
  step.show("death", step.self().id);
  step.raise({{{events::death}, {step.self().id}}});
}

}  // namespace ravel::manifold
