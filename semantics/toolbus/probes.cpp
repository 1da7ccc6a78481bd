#include "semantics/toolbus/probes.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include "semantics/core/model/readings.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/text.hpp"
#include "semantics/toolbus/syntax/call_graph.hpp"
#include "semantics/toolbus/syntax/live_code.hpp"

namespace ravel::toolbus {
namespace {

struct Probe {
  Term term;

  Term definition() const { return term[0]; }
  Term instance() const { return term[1]; }
  Term variable() const { return term[2]; }  // no term in `ended(P)`
  Term callee() const { return term[3]; }    // the definition that declares the variable, if the probe says

  bool is_about(Identity process) const {
    return process.definition() == definition() && process.instance() == instance();
  }
};

// Calls `visit` with each variable that a process of this definition may have, and the definition that declares it.
template <class Visit>
void for_each_variable(const Program& program, Term process, Visit visit) {
  for (const auto& script : program.scripts()) {
    const Definition* root = script->find_definition(process);
    if (root == nullptr) continue;
    std::vector<bool> is_called(script->definitions.size());
    for (const Index each : called_from(*script, script->index_of(*root))) is_called[each] = true;
    for (const Variable& variable : script->variables) {
      // A result formal is only another name for a variable of the caller.
      if (is_called[variable.definition] && !variable.is_result) {
        visit(variable.name, script->definitions[variable.definition].name);
      }
    }
  }
}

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

// `values` has the value of each of `cells`.
Term reading_of_owners(Identity process, std::span<const Owner> owners, std::span<const Cell> cells,
                       const Term* values) {
  Terms group{process.name()}, found;
  for (const Owner& owner : owners) {
    const auto cell = std::ranges::find(cells, owner.cell, &Cell::id);
    group.push_back(owner.frame);
    found.push_back(cell == cells.end() ? Term() : values[cell - cells.begin()]);
  }
  if (std::ranges::all_of(found, [](Term value) { return !value; })) return {};
  return found.size() == 1 ? found[0] : several(Term::tuple(group), found);
}

Term read_variable(const Program& program, Probe probe, Process process) {
  if (!probe.variable() || !probe.is_about(process.self())) return {};
  return reading_of_owners(process.self(), owners_of(program, probe, branches_of(process.control())),
                           program.point(process.control(), process.self().script()).layout,
                           process.variables().data());
}

// The cells that the step assigns to, as a result or as a formal.
Terms cells_written_by(const Attempt& attempt, bool counts_formals) {
  const Alternative& alternative = attempt.alternative();
  Terms written;
  for (const Premise& premise : alternative.premises) {
    if (counts_formals && premise.kind == Premise::Kind::binds)
      written.push_back(attempt.point().registers[premise.target].id);
  }
  for_each_subterm(attempt.node(), [&](const Expr& expr) {
    if (!attempt.has_results() || expr.kind != Expr::Kind::result) return;
    written.push_back(attempt.point().registers[alternative.locals[expr.local]].id);
  });
  return written;
}

// Whether the step assigns to a variable whose scope ends with it.
bool writes_as_scope_ends(const Attempt& attempt) {
  return std::ranges::any_of(cells_written_by(attempt, false), [&](Term cell) {
    return std::ranges::none_of(attempt.alternative().next.kept,
                                [&](Index kept) { return attempt.point().registers[kept].id == cell; });
  });
}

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

Term probe_for(const Program& program, const StateName& name) {
  const Term process = Term::constant(name.subject);
  const auto found = program.facts.instances.find(process);
  if (found == program.facts.instances.end() || name.instance < 1) return {};
  if (name.instance > found->second.initial && !found->second.come_later) return {};
  if (name.function == "ended" && name.member.empty())
    return Term::tuple({process, Term::integer(name.instance), {}, {}});
  if (!name.function.empty() || name.member.empty()) return {};

  const std::size_t dot = name.member.find('.');
  const Term callee = dot == std::string::npos ? Term() : Term::constant(name.member.substr(0, dot));
  const Term wanted = Term::constant(name.member.substr(dot + 1));
  bool is_known = false;
  for_each_variable(program, process, [&](Term variable, Term declarer) {
    is_known = is_known || (variable == wanted && (!callee || declarer == callee));
  });
  return is_known ? Term::tuple({process, Term::integer(name.instance), wanted, callee}) : Term();
}

std::vector<std::string> probe_names(const Program& program) {
  std::set<std::string> names;
  for (const auto& [process, instances] : program.facts.instances) {
    std::set<std::string_view> variables;
    for_each_variable(program, process, [&](Term variable, Term /*declarer*/) { variables.insert(name_of(variable)); });
    for (std::int64_t instance = 1; instance <= std::max<std::int64_t>(instances.initial, 1); ++instance) {
      const std::string subject = instances.initial > 1 ? numbered_name(name_of(process), instance) : to_text(process);
      names.insert("ended(" + subject + ")");
      for (const std::string_view variable : variables) names.insert(subject + "." + std::string(variable));
    }
  }
  return {names.begin(), names.end()};
}

Term read_probe(const Program& program, Term probe, Term component) {
  if ((!is<Process>(component) && !is<Ended>(component)) || !Probe{probe}.is_about(self_of(component))) return {};
  if (!Probe{probe}.variable()) return Term::boolean(is<Ended>(component));
  const Term process = is<Ended>(component) ? Ended{component}.remains() : component;
  if (is<Process>(process)) return read_variable(program, {probe}, {process});
  for (const Term reading : process.args()) {
    if (reading[0] == probe) return reading[1];
  }
  return {};
}

Term read_all_probes(const Program& program, TermSpan probes, Process process) {
  Terms readings;
  for (const Term probe : probes) {
    if (const Term value = read_variable(program, {probe}, process)) readings.push_back(Term::tuple({probe, value}));
  }
  return Term::list(readings);
}

// The other variables whose scope ends are shown with the one that is written, so that a property can relate them.
void add_step_readings(TermSpan probes, const Attempt& attempt, Label& label) {
  const Identity self = attempt.process().self();
  const auto is_relevant = [&](Term probe) { return Probe{probe}.variable() && Probe{probe}.is_about(self); };
  if (std::ranges::none_of(probes, is_relevant)) return;
  const Terms written = cells_written_by(attempt, true);
  if (written.empty()) return;
  const Program& program = attempt.program;
  const std::vector<Place> after =
      branches_of(attempt.has_finished() ? attempt.alternative().next.control : attempt.process().control());
  const std::vector<Place> during = places_during(attempt, after);
  for (const Term probe : probes) {
    const std::optional<Owner> own = is_relevant(probe) ? owner_at(program, {probe}, during.back()) : std::nullopt;
    if (!own || std::ranges::count(owners_of(program, {probe}, after), own->cell, &Owner::cell) > 0) continue;
    if (std::ranges::count(written, own->cell) == 0 && !writes_as_scope_ends(attempt)) continue;
    const Term value = reading_of_owners(self, owners_of(program, {probe}, during), attempt.point().registers,
                                         attempt.context().registers);
    if (value) label.readings.push_back({probe, value});
  }
}

// A variable of a process's own definition has none if its scope never ends, and no other of its name hides it.
bool may_have_step_readings(const Program& program, TermSpan probes) {
  const Script& script = program.main();
  const std::vector<bool> finishes = nodes_that_may_finish(script);
  return std::ranges::any_of(probes, [&](Term term) {
    const Probe probe{term};
    if (!probe.variable()) return false;
    int namesakes = 0;
    for_each_variable(program, probe.definition(),
                      [&](Term name, Term /*declarer*/) { namesakes += name == probe.variable() ? 1 : 0; });
    if (program.facts.changes_code || namesakes > 1) return true;
    const Definition& definition = *script.find_definition(probe.definition());
    const Node& body = script.nodes[definition.body];
    const auto declares = [&](std::span<const Variable> variables) {
      return std::ranges::count(variables, probe.variable(), &Variable::name) > 0;
    };
    const bool is_outermost = declares(script.formals(definition)) ||
                              declares(std::span(script.variables).subspan(body.first_variable, body.variable_count));
    return !is_outermost || finishes[definition.body];
  });
}

}  // namespace ravel::toolbus
