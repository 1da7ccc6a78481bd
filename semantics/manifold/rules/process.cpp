#include "semantics/manifold/rules/process.hpp"

#include "semantics/manifold/syntax/values.hpp"

namespace ravel::manifold {
namespace {

// A binding or a buffer's remainder wraps the values that it holds in a list.
void add_owners(Term value, std::vector<Pid>& found) {
  if (!value || value.is_integer()) return;
  found.push_back(owner_of(value));
  if (!value.is_list()) return;
  for (const Term element : value.args()) found.push_back(owner_of(element));
}

void add_processes_in(const Pipeline& pipeline, std::vector<Pid>& found) {
  for (const Source participant : pipeline.participants) found.push_back(participant.process);
  for (const auto& [from, to] : pipeline.connections) found.insert(found.end(), {from.process, to.process});
}

void add_processes_in(const Agenda& agenda, std::vector<Pid>& found) {
  for (const Construction& each : agenda.constructions) add_processes_in(each.pipeline, found);
  for (const Action& action : agenda.actions) {
    found.insert(found.end(), {action.process, action.event.owner});
    add_owners(action.value, found);
    for (const Term argument : action.arguments) add_owners(argument, found);
  }
}

std::vector<Pid> other_instances(std::vector<Pid> found, Pid self) {
  std::erase_if(found, [&](Pid id) { return id == self || !is_instance(id); });
  make_set(found);
  return found;
}

}  // namespace

bool Process::has_pending(Index event) const {
  return std::ranges::any_of(memory, [&](const Occurrence& each) { return each.event.name == event; });
}

Occurrence Process::take_pending(Index position) {
  const Occurrence occurrence = memory[position];
  memory.erase(memory.begin() + position);
  return occurrence;
}

bool Process::has_open_stream(Index port) const {
  return std::ranges::any_of(streams, [&](const Stream& each) { return each.from == port && each.is_open(); });
}

Process blank_process(const Catalog& catalog, Pid id) {
  return {.id = id, .ports = std::vector<Port>(catalog.kind_of(id).ports.size())};
}

std::vector<Pid> acquaintances_of(const Process& process) {
  std::vector<Pid> found;
  found.reserve(64);
  for (const Term argument : process.arguments) add_owners(argument, found);
  for (const Port& port : process.ports) {
    for (const Term unit : port.units) add_owners(unit, found);
    add_owners(port.held, found);
  }
  for (const Stream& stream : process.streams) {
    for (const Term unit : stream.units) add_owners(unit, found);
  }

  const auto add = [&](const Occurrence& each) { found.insert(found.end(), {each.event.owner, each.source.process}); };
  found.push_back(process.parent);
  for (const Frame& frame : process.frames) {
    for (const Term binding : frame.bindings) add_owners(binding, found);
    append(found, frame.anonymous);
    add(frame.cause);
  }
  for (const Pipeline& pipeline : process.pipelines) add_processes_in(pipeline, found);
  for (const Agenda& agenda : process.agendas) add_processes_in(agenda, found);
  std::ranges::for_each(process.memory, add);
  for (const Port& port : process.ports) found.push_back(port.guard.owner);
  return other_instances(std::move(found), process.id);
}

std::vector<Pid> references_of(const Process& process) {
  std::vector<Pid> found = acquaintances_of(process);
  for (const Stream& stream : process.streams) found.push_back(stream.to.process);
  return other_instances(std::move(found), process.id);
}

std::string port_name(const Catalog& catalog, const Process& self, PortId port) {
  if (port.process == self_process) port.process = self.id;
  const bool is_action =
      port.process == self.id && port.port < self.ports.size() && self.ports[port.port].site != no_index;
  return is_action ? catalog.sites[self.ports[port.port].site].name : catalog.name_of(port);
}

std::string source_name(const Catalog& catalog, const Process& self, Source source) {
  return source.port == no_index ? catalog.name_of(source.process) : port_name(catalog, self, source);
}

std::string occurrence_name(const Catalog& catalog, const Process& self, const Occurrence& occurrence) {
  return catalog.events[occurrence.event.name] + "." + source_name(catalog, self, occurrence.source);
}

}  // namespace ravel::manifold
