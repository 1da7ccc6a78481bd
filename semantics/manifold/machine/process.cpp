#include "semantics/manifold/machine/process.hpp"

#include <type_traits>

#include "semantics/manifold/values/values.hpp"

namespace ravel::manifold {
namespace {

template <class Given, class Record>
concept Is = std::same_as<std::remove_const_t<Given>, Record>;

// Each record's fields are listed once, for writing and for reading.
void fields(Is<PortId> auto& it, auto& each) { each(it.process, it.port); }
void fields(Is<Connection> auto& it, auto& each) { each(it.from, it.to); }
void fields(Is<Event> auto& it, auto& each) { each(it.name, it.owner, it.depth); }
void fields(Is<Occurrence> auto& it, auto& each) { each(it.event, it.source); }
void fields(Is<Sequel> auto& it, auto& each) { each(it.node, it.position, it.scope); }
void fields(Is<Pipeline> auto& it, auto& each) { each(it.participants, it.connections, it.site, it.serves); }
void fields(Is<Stream> auto& it, auto& each) { each(it.from, it.to, it.owners, it.units, it.intake); }
void fields(Is<Port> auto& it, auto& each) {
  each(it.units, it.held, it.feeds, it.written, it.is_cut_off, it.guard, it.role, it.site, it.watched);
}
void fields(Is<Frame> auto& it, auto& each) {
  each(it.definition, it.block, it.bindings, it.sequels, it.anonymous, it.cause);
}
void fields(Is<Process> auto& it, auto& each) {
  each(it.id, it.phase, it.standing, it.parent, it.counter, it.arguments, it.frames, it.pipelines, it.memory, it.ports,
       it.streams);
}

template <class T>
concept Scalar = std::is_integral_v<T> || std::is_enum_v<T>;

// A record is its fields in a row. A vector is one term, so that states share it, and no term if it is empty.
class RecordWriter {
 public:
  void operator()(const auto&... parts) { (write(parts), ...); }
  Term finish() const { return terms_.empty() ? Term() : Term::list(terms_); }

 private:
  void write(Term term) { terms_.push_back(term); }
  template <class T>
  void write(const std::vector<T>& elements) {
    RecordWriter inner;
    for (const T& element : elements) inner(element);
    terms_.push_back(inner.finish());
  }
  template <class T>
  void write(const T& part) {
    if constexpr (Scalar<T>) {
      terms_.push_back(Term::integer(static_cast<std::int64_t>(part)));
    } else {
      fields(part, *this);
    }
  }

  TermVector<40> terms_;
};

class RecordReader {
 public:
  explicit RecordReader(Term list) : terms_(list.args()) {}
  void operator()(auto&... parts) { (read(parts), ...); }

 private:
  void read(Term& term) { term = terms_[position_++]; }
  template <class T>
  void read(std::vector<T>& elements) {
    RecordReader inner(terms_[position_++]);
    if (inner.terms_.empty()) return;
    T first{};
    inner(first);
    elements.reserve(inner.terms_.size() / inner.position_);  // each takes as many terms as the first
    elements.push_back(std::move(first));
    while (inner.position_ < inner.terms_.size()) inner(elements.emplace_back());
  }
  template <class T>
  void read(T& part) {
    if constexpr (Scalar<T>) {
      part = static_cast<T>(terms_[position_++].as_integer());
    } else {
      fields(part, *this);
    }
  }

  TermSpan terms_;
  std::size_t position_ = 0;
};

// A binding or a buffer's remainder wraps the values that it holds in a list.
void add_owners(Term value, std::vector<Pid>& found) {
  found.push_back(owner_of(value));
  if (!value.is_list()) return;
  for (const Term element : value.args()) found.push_back(owner_of(element));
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

Term encode(const Process& process) {
  RecordWriter writer;
  writer(process);
  return writer.finish();
}

Process decode(Term component) {
  Process process;
  RecordReader reader(component);
  reader(process);
  return process;
}

Term with_standing(Term component, Standing standing) {
  return component.with(2, Term::integer(static_cast<std::int64_t>(standing)));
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
  for (const Pipeline& pipeline : process.pipelines) {
    for (const Source participant : pipeline.participants) found.push_back(participant.process);
    for (const auto& [from, to] : pipeline.connections) found.insert(found.end(), {from.process, to.process});
  }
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
