#include "tests/support/toy_model.hpp"

#include <algorithm>
#include <set>

namespace ravel::testing {
namespace {

// A component is [process, place], or [cell, value]. The cell comes first, and then the processes in order.
constexpr int cell = -1;
constexpr int nobody = -2;
constexpr int stopped = -1;

Term toy_component(std::int64_t owner, std::int64_t value) {
  return Term::list({Term::integer(owner), Term::integer(value)});
}
int owner_of(Term component) { return static_cast<int>(component[0].as_integer()); }
int place_of(Term component) { return static_cast<int>(component[1].as_integer()); }
std::string toy_name(int process) { return "P" + std::to_string(process); }

Term flash_probe() { return Term::list({Term::integer(nobody), Term::string("Flash")}); }

Label toy_label(Term component, const ToyEdge& edge) {
  Label label{static_cast<RuleId>(edge.action), {Term::constant(toy_name(owner_of(component)))}};
  if (edge.action == Toy::show) label.events = {Symbol("show")(Term::integer(edge.argument))};
  if (edge.action == Toy::print) label.events = {print_event(std::to_string(edge.argument))};
  if (edge.action == Toy::send) label.events = {Symbol("pass")(Term::integer(edge.argument))};
  if (edge.action == Toy::flash) label.readings = {{flash_probe(), Term::integer(edge.argument)}};
  if (edge.action == Toy::prompt) label.initiative = Initiative::environment;
  label.fails = edge.action == Toy::abort;
  return label;
}

// Footprints are sets of these bits.
constexpr unsigned channels = 8;
constexpr unsigned sends = (1U << channels) - 1;
constexpr unsigned writes = 1U << (2 * channels);
constexpr unsigned awaits = writes << 1U;

unsigned bit_of(const ToyEdge& edge) {
  const auto channel = static_cast<unsigned>(edge.argument);
  if (edge.action == Toy::send) return 1U << channel;
  if (edge.action == Toy::receive) return 1U << (channels + channel);
  return edge.action == Toy::write ? writes : edge.action == Toy::await ? awaits : 0;
}

}  // namespace

Configuration ToyModel::initial() const {
  std::set<int> dormant;
  for (const ToyProcess& process : processes_) {
    for (const ToyEdge& edge : process) {
      if (edge.action == Toy::spawn) dormant.insert(edge.argument);
    }
  }
  Configuration all{toy_component(cell, 0)};
  for (int process = 0; process < std::ssize(processes_); ++process) {
    if (!dormant.contains(process)) all.push_back(toy_component(process, 0));
  }
  return all;
}

ToyProcess ToyModel::edges_of(Term component) const {
  ToyProcess edges;
  if (owner_of(component) == cell) return edges;
  std::ranges::copy_if(processes_[owner_of(component)], std::back_inserter(edges),
                       [place = place_of(component)](const ToyEdge& edge) { return edge.from == place; });
  return edges;
}

bool ToyModel::has_ended(Term component) const { return edges_of(component).empty(); }

void ToyModel::local_transitions(Term component, LocalTransitions& out) const {
  int index = 0;
  for (const ToyEdge& edge : edges_of(component)) {
    const Term tag = Term::integer(index++);
    const auto label = [&] { return toy_label(component, edge); };
    if (edge.action == Toy::send || edge.action == Toy::receive) {
      out.offer(Term::integer(edge.argument), edge.action == Toy::send ? Side::sender : Side::receiver, tag);
    } else if (edge.action == Toy::fail || edge.action == Toy::limit) {
      out.fail({edge.action == Toy::fail ? Fault::Kind::error : Fault::Kind::limit, "a toy fault"}, label);
    } else if (edge.action <= Toy::print || edge.action == Toy::idle || edge.action == Toy::flash ||
               edge.action == Toy::prompt) {
      out.step(toy_component(owner_of(component), edge.to), label,
               edge.action == Toy::idle ? Priority::last_resort : Priority::normal);
    } else {
      out.global(tag);
    }
  }
}

void ToyModel::synchronise(Party sender, Party receiver, Synchronisations& out) const {
  const ToyEdge sent = edges_of(sender.component)[sender.tag.as_integer()];
  const ToyEdge received = edges_of(receiver.component)[receiver.tag.as_integer()];
  out.step(toy_component(owner_of(sender.component), sent.to), toy_component(owner_of(receiver.component), received.to),
           [&] {
             Label label = toy_label(sender.component, sent);
             label.processes.push_back(Term::constant(toy_name(owner_of(receiver.component))));
             label.communicates = true;
             return label;
           });
}

void ToyModel::global_transitions(const GlobalRequest& move, TermSpan configuration, GlobalTransitions& out) const {
  const Term mover = configuration[move.mover];
  const ToyEdge edge = edges_of(mover)[move.request.as_integer()];
  const auto label = [&] { return toy_label(mover, edge); };
  Configuration next(configuration);
  next[move.mover] = toy_component(owner_of(mover), edge.to);
  if (edge.action == Toy::await && place_of(next[0]) != edge.argument) return;
  if (edge.action == Toy::write) next[0] = toy_component(cell, edge.argument);
  if (edge.action == Toy::spawn && std::ranges::count(next, edge.argument, owner_of) == 0) {
    next.insert(std::ranges::lower_bound(next, edge.argument, {}, owner_of), toy_component(edge.argument, 0));
  }
  if (edge.action == Toy::err) return out.erring_step(next, {Fault::Kind::error, "a toy error"}, label);
  if (edge.action != Toy::stop && edge.action != Toy::abort) return out.step(next, label);
  for (Slot slot = 1; slot < next.size(); ++slot) next[slot] = toy_component(owner_of(next[slot]), stopped);
  out.last_step(next, label);
}

std::vector<Unfinished> ToyModel::unfinished(TermSpan configuration) const {
  std::vector<Unfinished> all;
  for (const Term component : configuration) {
    if (has_ended(component)) continue;
    const Term name = Term::constant(toy_name(owner_of(component)));
    all.push_back({name, name});
  }
  return all;
}

Term ToyModel::probe(const StateName& name) const {
  if (name.subject == "Cell" && name.function.empty()) return Term::list({Term::integer(cell), Term::string("Place")});
  if (name.subject == "Flash" && name.function.empty()) return flash_probe();
  const std::string what = name.function + name.member;
  for (int process = 0; process < std::ssize(processes_); ++process) {
    if (name.subject != toy_name(process) || (what != "Place" && what != "Far" && what != "ended")) continue;
    return Term::list({Term::integer(process), Term::string(what)});
  }
  return {};
}

Term ToyModel::read(Term probe, Term component) const {
  if (probe[0] != component[0]) return {};
  if (probe[1].as_string() == "Place") return component[1];
  return Term::boolean(probe[1].as_string() == "Far" ? place_of(component) > 1 : has_ended(component));
}

std::vector<std::string> ToyModel::definitions() const {
  std::vector<std::string> names;
  while (names.size() < processes_.size()) names.push_back(toy_name(static_cast<int>(names.size())));
  return names;
}

ToyProcess ToyModel::future_of(Term component) const {
  ToyProcess future;
  std::set<std::uint32_t> seen;
  for (std::vector<Term> pending{component}; !pending.empty();) {
    const Term here = pending.back();
    pending.pop_back();
    if (!seen.insert(here.id()).second) continue;
    for (const ToyEdge& edge : edges_of(here)) {
      future.push_back(edge);
      pending.push_back(toy_component(owner_of(here), edge.to));
      if (edge.action == Toy::spawn) pending.push_back(toy_component(edge.argument, 0));
    }
  }
  return future;
}

Footprint ToyModel::footprint(Term component) const {
  unsigned now = 0;
  for (const ToyEdge& edge : edges_of(component)) now |= bit_of(edge);
  unsigned future = 0;
  for (const ToyEdge& edge : future_of(component)) future |= bit_of(edge);
  return {Term::integer(now), Term::integer(future)};
}

Ties ToyModel::ties(Term component) const {
  if (has_ended(component)) return {};
  const auto key = [](Toy action, int argument) { return Term::integer(static_cast<int>(action) * 100 + argument); };
  const auto place = static_cast<std::uint32_t>(owner_of(component) * 100 + place_of(component));
  Ties ties{.process = unfinished({&component, 1}).front(), .places = {{1, place, place}}};
  for (const ToyEdge& edge : edges_of(component)) {
    const Toy other = edge.action == Toy::send ? Toy::receive : edge.action == Toy::receive ? Toy::send : Toy::write;
    ties.needs.push_back(key(other, edge.argument));
  }
  for (const ToyEdge& edge : future_of(component)) {
    ties.gives.push_back(key(edge.action, edge.argument));
    ties.may_end_others = ties.may_end_others || edge.action == Toy::stop || edge.action == Toy::abort;
  }
  return ties;
}

bool ToyModel::is_in_mid_request(TermSpan configuration, Slot stuck) const {
  return place_of(configuration[stuck]) != 0;
}

std::vector<Plight> ToyModel::plights(TermSpan configuration, std::span<const Stuck> stuck) const {
  std::vector<Plight> all;
  for (const Stuck& each : stuck) {
    const ToyProcess edges = edges_of(configuration[each.slot]);
    const bool only_receives = std::ranges::count(edges, Toy::receive, &ToyEdge::action) == std::ssize(edges);
    all.push_back(only_receives && !is_in_mid_request(configuration, each.slot) ? Plight::idle : Plight::hangs);
  }
  return all;
}

bool ToyModel::may_interfere(Term now, Term future) const {
  const auto own = static_cast<unsigned>(now.as_integer());
  const unsigned partners = (own & sends) << channels | (own >> channels & sends);
  const unsigned conflicts = ((own & (writes | awaits)) != 0 ? writes : 0) | ((own & writes) != 0 ? awaits : 0);
  return ((partners | conflicts) & static_cast<unsigned>(future.as_integer())) != 0;
}

std::vector<ToyProcess> random_toy(std::mt19937& random) {
  using enum Toy;
  constexpr std::array usual{skip, skip, skip, flash, show, show, send, send, receive, receive, write, await};
  constexpr std::array rare{print, spawn, idle, fail, err, stop};
  const auto below = [&](std::size_t bound) { return static_cast<int>(random() % bound); };
  std::vector<ToyProcess> processes(2 + below(3));
  for (ToyProcess& process : processes) {
    const int places = 1 + below(4);
    for (int edge = 0, edges = places + below(3); edge < edges; ++edge) {
      const Toy action = below(8) == 0 ? rare[below(rare.size())] : usual[below(usual.size())];
      const int from = edge < places ? edge : below(places);
      const int to = below(3) == 0 ? below(places + 1) : (from + 1) % (places + below(2));
      process.push_back({from, action, action == spawn ? static_cast<int>(processes.size()) - 1 : below(2), to});
    }
  }
  return processes;
}

ToyProcess toy_ring(int places) {
  ToyProcess ring = toy_line(places - 1);
  ring.back().to = 0;
  return ring;
}

ToyProcess toy_line(int steps, Toy last, int argument) {
  ToyProcess line;
  for (int place = 0; place < steps; ++place) line.push_back({place, Toy::skip, 0, place + 1});
  line.push_back({steps, last, argument, steps + 1});
  return line;
}

}  // namespace ravel::testing
