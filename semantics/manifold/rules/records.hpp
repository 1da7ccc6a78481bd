// How the parts of a process are written as terms, and read back.
#pragma once

#include <type_traits>

#include "semantics/manifold/rules/process.hpp"

namespace ravel::manifold::records {

template <class Given, class Record>
concept Is = std::same_as<std::remove_const_t<Given>, Record>;

// Each record's fields are listed once, for writing and for reading.
void fields(Is<PortId> auto& it, auto& each) { each(it.process, it.port); }
void fields(Is<Connection> auto& it, auto& each) { each(it.from, it.to); }
void fields(Is<Event> auto& it, auto& each) { each(it.name, it.owner, it.depth); }
void fields(Is<Occurrence> auto& it, auto& each) { each(it.event, it.source); }
void fields(Is<Sequel> auto& it, auto& each) { each(it.node, it.position, it.scope); }
void fields(Is<Pipeline> auto& it, auto& each) { each(it.participants, it.connections, it.site, it.serves); }
void fields(Is<Stream> auto& it, auto& each) { each(it.from, it.to, it.owners, it.units, it.intake, it.builders); }
void fields(Is<Port> auto& it, auto& each) {
  each(it.units, it.held, it.feeds, it.written, it.is_cut_off, it.guard, it.role, it.site, it.watched);
}
void fields(Is<Frame> auto& it, auto& each) {
  each(it.definition, it.block, it.bindings, it.sequels, it.anonymous, it.cause);
}
void fields(Is<Action> auto& it, auto& each) {
  each(it.form, it.node, it.result, it.process, it.event, it.port, it.value, it.arguments, it.task);
}
void fields(Is<Construction> auto& it, auto& each) { each(it.pipeline, it.task, it.is_built); }
void fields(Is<Agenda> auto& it, auto& each) { each(it.actions, it.constructions, it.to_do, it.probe); }
void fields(Is<Process> auto& it, auto& each) {
  each(it.id, it.phase, it.standing, it.parent, it.counter, it.arguments, it.frames, it.pipelines, it.memory, it.ports,
       it.streams, it.agendas);
}

template <class T>
concept Scalar = std::is_integral_v<T> || std::is_enum_v<T>;

// A record is its fields in a row. A vector is one term, so that states share it, and no term if it is empty.
class Writer {
 public:
  void operator()(const auto&... parts) { (write(parts), ...); }
  Term finish() const { return terms_.empty() ? Term() : Term::list(terms_); }

 private:
  void write(Term term) { terms_.push_back(term); }
  template <class T>
  void write(const std::vector<T>& elements) {
    Writer inner;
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

class Reader {
 public:
  explicit Reader(Term list) : terms_(list.args()) {}
  void operator()(auto&... parts) { (read(parts), ...); }

 private:
  void read(Term& term) { term = terms_[position_++]; }
  template <class T>
  void read(std::vector<T>& elements) {
    Reader inner(terms_[position_++]);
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

}  // namespace ravel::manifold::records
