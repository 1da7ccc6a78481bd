#include "semantics/manifold/rules/streams.hpp"

#include <utility>

#include "semantics/manifold/rules/network.hpp"

namespace ravel::manifold {
namespace {

auto stream_place(Process& source, const Connection& connection) {
  return std::ranges::lower_bound(source.streams, std::pair(connection.from.port, connection.to), {},
                                  [](const Stream& stream) { return std::pair(stream.from, stream.to); });
}

Stream* find_stream(Process& source, const Connection& connection) {
  const auto place = stream_place(source, connection);
  const bool found = place != source.streams.end() && place->from == connection.from.port && place->to == connection.to;
  return found ? &*place : nullptr;
}

bool is_flushing(const Catalog& catalog, const Connection& connection) {
  const auto flushes = [&](PortId port) {
    return catalog.spec_of(port) != nullptr && catalog.spec_of(port)->autoflush;
  };
  return flushes(connection.from) || flushes(connection.to);
}

bool takes_one_unit(Transition& step, PortId sink) {
  if (!is_instance(sink.process)) return false;
  const PortSpec* spec = step.catalog().spec_of(sink);
  return spec == nullptr || spec->direction == PortSpec::Direction::operand;
}

void add_feed(Transition& step, PortId sink) {
  if (!is_instance(sink.process)) return;
  Process& owner = step.at(sink.process);
  if (!step.catalog().conventions.has_port_events || step.catalog().kind_of(owner.id).nature != Kind::Nature::manifold)
    return;
  owner.ports[sink.port].is_cut_off = false;
  if (owner.ports[sink.port].feeds++ == 0) report_connection(step, owner, sink.port, events::connected_i);
}

void remove_feed(Transition& step, PortId sink) {
  if (!is_instance(sink.process)) return;
  Process& owner = step.at(sink.process);
  if (owner.phase == Phase::dead) return;
  Port& port = owner.ports[sink.port];
  if (port.feeds == 0 || --port.feeds > 0) return;
  if (port.role == Port::Role::relay) end_action(step, owner, sink.port, events::break_);
  port.is_cut_off = !port.units.empty();
  if (port.units.empty()) report_connection(step, owner, sink.port, events::disconnected_i);
}

// Finds or makes it. A source without a state, such as `void`, has no streams.
Stream* set_up_stream(Transition& step, const Connection& connection) {
  show_stream(step, "connect", connection);
  if (!is_instance(connection.from.process)) {
    add_feed(step, connection.to);
    return nullptr;
  }
  Process& source = step.at(connection.from.process);
  const bool was_connected = std::ranges::any_of(source.streams, [&](const Stream& each) {
    return each.from == connection.from.port && (each.is_open() || !each.builders.empty());
  });
  Stream* stream = find_stream(source, connection);
  if (stream == nullptr) {
    stream = &*source.streams.insert(stream_place(source, connection), {connection.from.port, connection.to});
    if (takes_one_unit(step, connection.to)) stream->intake = Stream::Intake::one;
  }
  if (stream->is_set_up()) return stream;
  add_feed(step, connection.to);
  if (!was_connected) report_connection(step, source, connection.from.port, events::connected_o);
  return stream;
}

// [1.0, 9.4] A fresh connection to a variable gets its value first.
void add_owner(Transition& step, Pid owner, const Process& source, Stream& stream) {
  const bool is_fresh = stream.owners.empty();
  insert(stream.owners, owner);
  if (is_fresh && step.catalog().kind_of(source.id).nature == Kind::Nature::variable && stream.from == output_port &&
      !source.arguments.empty()) {
    step.use(RuleName::variable);
    stream_receives(step, source.id, stream, source.arguments[0]);
  }
}

// [1.0, 4.3] A unit in a port that is connected is not lost, though it has to wait for the rest of the group.
void fill_unopened_streams(Transition& step, Process& dying) {
  for (Stream& stream : dying.streams) {
    if (stream.builders.empty()) continue;
    for (const Term unit : dying.ports[stream.from].units) {
      if (stream.intake != Stream::Intake::spent) stream_receives(step, dying.id, stream, unit);
    }
  }
}

// Takes the mover from the stream's owners. If that ends the stream, returns the units that were left in it.
std::optional<std::vector<Term>> release_stream(Transition& step, const Connection& connection) {
  if (!is_instance(connection.from.process)) return std::vector<Term>();
  Process& source = step.at(connection.from.process);
  Stream* stream = find_stream(source, connection);
  if (stream == nullptr || std::erase(stream->owners, step.self().id) == 0 || stream->is_set_up()) return {};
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

void install_streams(Transition& step, Pid owner, const std::vector<Connection>& connections) {
  for (const Connection& connection : connections) {
    if (Stream* stream = set_up_stream(step, connection))
      add_owner(step, owner, step.at(connection.from.process), *stream);
  }
}

void build_streams(Transition& step, const std::vector<Connection>& connections) {
  for (const Connection& connection : connections) {
    if (Stream* stream = set_up_stream(step, connection)) insert(stream->builders, step.self().id);
  }
}

void open_streams(Transition& step, const std::vector<Connection>& connections) {
  for (const Connection& connection : connections) {
    if (is_instance(connection.to.process)) step.at(connection.to.process);
    if (!is_instance(connection.from.process)) continue;
    Process& source = step.at(connection.from.process);
    Stream* stream = find_stream(source, connection);
    if (stream != nullptr && std::erase(stream->builders, step.self().id) > 0)
      add_owner(step, step.self().id, source, *stream);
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
      if (port.role == Port::Role::constant || port.role == Port::Role::getunit) port = {.site = port.site};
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
    if (port.role == Port::Role::constant || port.role == Port::Role::getunit) port = {.site = port.site};
  }
  break_streams(step, connections_of(std::exchange(self.pipelines, {})));
}

// What the process has already sent stays in the streams that others hold.
void deactivate_self(Transition& step) {
  break_all_pipelines(step);
  Process& self = step.self();
  fill_unopened_streams(step, self);
  Process dead = blank_process(step.catalog(), self.id);
  dead.phase = Phase::dead;
  dead.standing = self.standing;
  dead.streams = std::move(self.streams);
  std::erase_if(dead.streams, [](const Stream& stream) { return !stream.is_set_up(); });
  self = std::move(dead);
}

void die(Transition& step) {
  deactivate_self(step);
  step.show("death", step.self().id);
  step.raise({{{events::death}, {step.self().id}}});
}

}  // namespace ravel::manifold
