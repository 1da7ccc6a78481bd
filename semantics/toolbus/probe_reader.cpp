#include "semantics/toolbus/probe_reader.hpp"

#include <algorithm>
#include <optional>

#include "semantics/core/model/readings.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::toolbus {
namespace {

Term definition_of(const Program& program, Frame frame) {
  return program.script(frame.script()).definitions[frame.definition()].name;
}

// Where each branch of a control stands.
void add_branches(Term rest, std::vector<Place>& places) {
  check_resources();
  if (rest.is(control::at)) places.push_back({{rest[0]}, index_of(rest[1])});
  if (rest.is(control::disrupting)) add_branches(rest[2], places);
  if (!rest.is(control::merging)) return;
  for (const Term branch : rest[0].args()) add_branches(branch, places);
}

std::vector<Place> branches_of(Term control) {
  std::vector<Place> places;
  add_branches(control, places);
  return places;
}

// One call, and its variable if that is in scope.
struct Owner {
  Term frame;
  Term cell;
};

// What the probe means at a place. The variable of a caller hides those of the definitions that it calls, and an inner
// let hides an outer one.
std::optional<Owner> owner_at(const Program& program, Probe probe, Place place) {
  std::optional<Owner> found;
  for (; place.frame.term; place = {place.frame.caller(), place.frame.caller().term ? place.frame.call_node() : 0}) {
    if (probe.callee() && definition_of(program, place.frame) != probe.callee()) continue;
    const Script& script = program.script(place.frame.script());
    for (Index each = script.nodes[place.node].scope; each != no_index; each = script.variables[each].outer) {
      const Variable& variable = script.variables[each];
      if (variable.name != probe.variable() || (variable.is_result && place.frame.caller().term)) continue;
      found = {place.frame.term, cell_of(program, place.frame, each).id};
      break;
    }
  }
  return found;
}

// What it means in each branch. A concurrent call that does not have the variable in scope is listed too, so that two
// variables of one definition have the same owners.
std::vector<Owner> owners_of(const Program& program, Probe probe, std::span<const Place> places) {
  std::vector<Owner> owners;
  for (const Place& place : places) {
    const std::optional<Owner> owner = owner_at(program, probe, place);
    if (owner && std::ranges::count(owners, owner->cell, &Owner::cell) == 0) owners.push_back(*owner);
  }
  for (const Place& place : places) {
    for (Frame frame = place.frame; frame.term; frame = frame.caller()) {
      const auto is_alike = [&](const Owner& owner) {
        return Frame{owner.frame}.script() == frame.script() && Frame{owner.frame}.definition() == frame.definition();
      };
      if (std::ranges::any_of(owners, is_alike) && std::ranges::count(owners, frame.term, &Owner::frame) == 0) {
        owners.push_back({frame.term, {}});
      }
    }
  }
  std::ranges::stable_sort(owners, CanonicalOrder(), &Owner::frame);
  return owners;
}

ProbeReader::Slots slots_among(std::span<const Cell> cells, std::span<const Owner> owners) {
  ProbeReader::Slots slots;
  for (const Owner& owner : owners) {
    const auto cell = std::ranges::find(cells, owner.cell, &Cell::id);
    slots.frames.push_back(owner.frame);
    slots.positions.push_back(cell == cells.end() ? no_index : static_cast<Index>(cell - cells.begin()));
  }
  return slots;
}

Term reading_in(const ProbeReader::Slots& slots, Identity process, const Term* values) {
  Terms found;
  for (const Index position : slots.positions) found.push_back(position == no_index ? Term() : values[position]);
  if (std::ranges::all_of(found, [](Term value) { return !value; })) return {};
  return found.size() == 1 ? found[0] : several(Term::tuple({process.name(), Term::list(slots.frames)}), found);
}

// The cells that a step assigns to.
struct Writes {
  explicit Writes(const Attempt& attempt) {
    const Alternative& alternative = attempt.alternative();
    const auto add = [&](Index place, bool& is_lost) {
      cells.push_back(attempt.point().registers[place].id);
      is_lost |= !attempt.has_finished() || std::ranges::count(alternative.next.kept, place) == 0;
    };
    for (const Premise& premise : alternative.premises) {
      if (premise.kind == Premise::Kind::binds) add(premise.target, loses_formal);
    }
    for_each_subterm(attempt.node(), [&](const Expr& expr) {
      if (attempt.has_results() && expr.kind == Expr::Kind::result) add(alternative.locals[expr.local], loses_result);
    });
  }

  Terms cells;
  // Whether the scope of one ends with the step.
  bool loses_formal = false, loses_result = false;
};

// The places of the step itself, and of the branches that take no part in it.
std::vector<Place> places_during(const Attempt& attempt, std::span<const Place> after) {
  std::vector<Place> places = branches_of(attempt.process().control());
  std::erase_if(places, [&](const Place& place) {
    return std::ranges::none_of(
        after, [&](const Place& other) { return other.frame.term == place.frame.term && other.node == place.node; });
  });
  places.push_back({{attempt.alternative().site[0]}, index_of(attempt.alternative().site[1])});
  return places;
}

}  // namespace

ProbeReader::ProbeReader(const Program& program, std::span<const StateName> names) : program_(program) {
  for (const StateName& name : names) {
    const Probe probe{probe_for(program, name)};
    if (!probe.term || !probe.variable() || std::ranges::count(probes_, probe.term) > 0) continue;
    probes_.push_back(probe.term);
    if (may_be_read_at_steps(program, probe)) at_steps_.push_back(probe.term);
    may_be_hidden_ |= may_be_hidden(program, probe);
  }
}

Term ProbeReader::read(Probe probe, Term component) const {
  if ((!is<Process>(component) && !is<Ended>(component)) || !probe.is_about(self_of(component))) return {};
  if (!probe.variable()) return Term::boolean(is<Ended>(component));
  const Term process = is<Ended>(component) ? Ended{component}.remains() : component;
  if (is<Process>(process)) return read_variable(probe, {process});
  for (const Term reading : process.args()) {
    if (reading[0] == probe.term) return reading[1];
  }
  return {};
}

Term ProbeReader::read_all(Process process) const {
  Terms readings;
  for (const Term probe : probes_) {
    if (const Term value = read({probe}, process.term)) readings.push_back(Term::tuple({probe, value}));
  }
  return Term::list(readings);
}

Term ProbeReader::read_variable(Probe probe, Process process) const {
  const Slots& slots = slots_.get(probe.term, process.control(), [&] {
    return slots_among(layout_of(program_, process.control()),
                       owners_of(program_, probe, branches_of(process.control())));
  });
  return reading_in(slots, process.self(), process.variables().data());
}

// The other variables whose scope ends are shown with a result, so that a property can relate them.
void ProbeReader::add_step_readings(const Attempt& attempt, Label& label) const {
  const Identity self = attempt.process().self();
  if (std::ranges::none_of(at_steps_, [&](Term probe) { return Probe{probe}.is_about(self); })) return;
  const Writes writes(attempt);
  if (writes.cells.empty() || !(writes.loses_formal || writes.loses_result || may_be_hidden_)) return;
  const std::vector<Place> after =
      branches_of(attempt.has_finished() ? attempt.alternative().next.control : attempt.process().control());
  const std::vector<Place> during = places_during(attempt, after);
  for (const Term term : at_steps_) {
    const Probe probe{term};
    const std::optional<Owner> own = probe.is_about(self) ? owner_at(program_, probe, during.back()) : std::nullopt;
    if (!own || (!writes.loses_result && std::ranges::count(writes.cells, own->cell) == 0)) continue;
    if (std::ranges::count(owners_of(program_, probe, after), own->cell, &Owner::cell) > 0) continue;
    const Slots slots = slots_among(attempt.point().registers, owners_of(program_, probe, during));
    if (const Term value = reading_in(slots, self, attempt.context().registers))
      label.readings.push_back({term, value});
  }
}

}  // namespace ravel::toolbus
