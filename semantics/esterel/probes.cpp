#include "semantics/esterel/probes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "semantics/core/terms/indices.hpp"
#include "semantics/core/text/text.hpp"
#include "semantics/esterel/syntax/kernel/layout.hpp"
#include "semantics/esterel/machine/expand.hpp"

namespace ravel::esterel {
namespace {

bool can_be_live_together(const Statement& one, const Statement& other) {
  const Statement* common = &one;
  while (!common->contains(other)) common = common->parent;
  return common == &one || common == &other || common->kind == Statement::Kind::parallel;
}

// Two of these variables or signals that can be in scope at once, if there are any.
std::optional<std::pair<Span, Span>> rivals_among(const Program& program, const std::vector<std::uint32_t>& subjects,
                                                  bool are_variables) {
  if (subjects.size() < 2) return std::nullopt;
  std::vector<std::pair<const Statement*, Span>> earlier;
  for (const Statement& statement : program.statements) {
    if (statement.kind != (are_variables ? Statement::Kind::var : Statement::Kind::signal)) continue;
    for (const std::uint32_t id : are_variables ? statement.cells : statement.signals) {
      if (std::ranges::count(subjects, id) == 0) continue;
      const Span where = are_variables ? program.cells[id].where : program.signals[id].where;
      for (const auto& [other, there] : earlier) {
        if (can_be_live_together(statement, *other)) return {{where, there}};
      }
      earlier.emplace_back(&statement, where);
    }
  }
  return std::nullopt;
}

bool is_in_scope(CellId variable, const Resumption& resumption) {
  if (resumption.parts == nullptr) return false;
  return std::ranges::count(resumption.statement->cells, variable) != 0 ||
         std::ranges::any_of(resumption.children(),
                             [&](const Resumption& part) { return is_in_scope(variable, part); });
}

}  // namespace

std::string qualified_name(const Program& program, std::size_t instance, const std::string& name) {
  if (instance == 0) return name;
  const Instance& copy = program.instances[instance];
  return instance_name(copy.name, copy.number) + "." + name;
}

std::optional<Probes::Probe> Probes::in_instance(const Program& program, std::size_t instance, const std::string& name,
                                                 bool wants_value) {
  Probe signals{wants_value ? Probe::Kind::value : Probe::Kind::presence};
  for (SignalId id = 0; id < program.signals.size(); ++id) {
    const Signal& signal = program.signals[id];
    if (signal.instance != instance || signal.role == Signal::Role::trap || signal.name != name) continue;
    if (wants_value ? signal.type != nullptr : signal.role != Signal::Role::sensor) signals.subjects.push_back(id);
    if (signal.is_interface()) break;  // a local signal of the same name is another one
  }
  if (!signals.subjects.empty()) return signals;
  Probe variables{Probe::Kind::variable};
  for (CellId id = 0; id < program.cells.size() && !wants_value; ++id) {
    const Cell& cell = program.cells[id];
    if (cell.role == Cell::Role::variable && cell.instance == instance && cell.name == name)
      variables.subjects.push_back(id);
  }
  return variables.subjects.empty() ? std::nullopt : std::optional(variables);
}

std::optional<Probes::Probe> Probes::resolve(const Program& program, const StateName& name) {
  const bool is_bare = name.member.empty() && name.instance == 1;
  if (name.function == "ended") {
    return is_bare && name.subject == program.instances.front().name ? std::optional(Probe{Probe::Kind::ended})
                                                                     : std::nullopt;
  }
  const bool wants_value = name.function == "?";
  if (!wants_value && !name.function.empty()) return std::nullopt;
  if (is_bare) {
    if (auto in_main = in_instance(program, 0, name.subject, wants_value)) return in_main;
    if (const auto constant = program.main_constants.find(name.subject);
        constant != program.main_constants.end() && !wants_value) {
      const Expression& value = constant->second;
      return value.term ? Probe{Probe::Kind::constant, {}, value.term} : Probe{Probe::Kind::constant, {value.subject}};
    }
  }
  std::optional<Probe> found;
  for (std::size_t index = 0; index < program.instances.size(); ++index) {
    const Instance& instance = program.instances[index];
    if (!is_bare && (instance.name != name.subject || instance.number != name.instance)) continue;
    auto here = in_instance(program, index, is_bare ? name.subject : name.member, wants_value);
    if (here && found) return std::nullopt;  // to pick one of several would check less than the user thinks
    if (here) found = std::move(here);
  }
  return found;
}

Term Probes::watch(Program& program, const StateName& name) {
  const std::optional<Probe> probe = resolve(program, name);
  if (!probe) return {};
  if (const auto rivals = rivals_among(program, probe->subjects, probe->kind == Probe::Kind::variable)) {
    throw InputError(rivals->first,
                     fmt::format("a property names '{}', but two of that name can be in scope at once; rename one",
                                 name.member.empty() ? name.subject : name.member))
        .with_note({rivals->second, "the other one"});
  }
  auto known = std::ranges::find(probes_, *probe);
  if (known != probes_.end()) return Term::integer(known - probes_.begin());
  for (const std::uint32_t subject : probe->subjects) {
    if (probe->kind == Probe::Kind::presence) program.signals[subject].is_watched = true;
    if (probe->kind == Probe::Kind::variable)
      program.cells[subject].outlives_instants = program.cells[subject].is_watched = true;
    if (probe->kind == Probe::Kind::value) {
      Signal& signal = program.signals[subject];
      signal.value_is_watched = true;
      signal.holds_value = signal.role != Signal::Role::sensor;
    }
    if (probe->kind == Probe::Kind::constant) {
      program.watched_constants.push_back(subject);
      if (std::ranges::count(program.constants, subject) == 0) program.constants.push_back(subject);
    }
  }
  list_lasting_signals(program);
  probes_.push_back(*probe);
  return number(probes_.size() - 1);
}

Term Probes::read(Term probe, Term component) const {
  const Probe& wanted = probes_[index_of(probe)];
  if (wanted.kind == Probe::Kind::ended && !component.is_list())
    return Term::boolean(phase_of(component) == Phase::ended);
  Term found;
  const auto on_cell = [&](CellId cell, std::size_t position) {
    if (std::ranges::count(wanted.subjects, cell) != 0) found = component[position];
  };
  if (wanted.kind == Probe::Kind::variable) for_each_entry(component, on_cell, [](std::uint32_t) {});
  return found;
}

Term Probes::reading(const Probe& probe, const Program& program, const Memory& memory) {
  const auto shows = [&](SignalId id) { return memory.has(id, status::seen | status::given); };
  switch (probe.kind) {
    case Probe::Kind::presence:
      return Term::boolean(std::ranges::any_of(probe.subjects, shows));
    case Probe::Kind::constant:
      return probe.literal ? probe.literal : memory.cells[probe.subjects.front()];
    case Probe::Kind::value: {
      Term held;
      for (const SignalId id : probe.subjects) {
        if (shows(id)) return memory.cells[program.signals[id].emitted];
        if (!held) held = memory.cells[program.signals[id].held];
      }
      return held;
    }
    default:
      return {};
  }
}

std::vector<Reading> Probes::readings(const Program& program, const Memory& memory) const {
  std::vector<Reading> all;
  all.reserve(probes_.size());
  for (std::size_t index = 0; index < probes_.size(); ++index) {
    const Term value = reading(probes_[index], program, memory);
    if (value) all.push_back({number(index), value});
  }
  return all;
}

Terms Probes::unseen_writes(const Program& program, const Resumption& resumption, const Memory& memory) const {
  Terms unseen;
  for (std::size_t index = 0; index < probes_.size() && !(memory.written.empty() && memory.lost.empty()); ++index) {
    const Probe& probe = probes_[index];
    const auto is_lost = [&](std::uint32_t id) {
      if (probe.kind == Probe::Kind::value) return std::ranges::count(memory.lost, program.signals[id].emitted) != 0;
      return probe.kind == Probe::Kind::variable &&
             (std::ranges::count(memory.lost, id) != 0 ||
              (std::ranges::count(memory.written, id) != 0 && !is_in_scope(id, resumption)));
    };
    if (std::ranges::any_of(probe.subjects, is_lost)) unseen.push_back(number(index));
  }
  return unseen;
}

std::vector<std::string> Probes::names(const Program& program) {
  std::map<std::string, std::vector<std::uint32_t>> signals;
  std::map<std::string, std::vector<std::uint32_t>> variables;
  for (SignalId id = 0; id < program.signals.size(); ++id) {
    const Signal& signal = program.signals[id];
    if (signal.role != Signal::Role::trap) signals[qualified_name(program, signal.instance, signal.name)].push_back(id);
  }
  for (CellId id = 0; id < program.cells.size(); ++id) {
    const Cell& cell = program.cells[id];
    if (cell.role == Cell::Role::variable) variables[qualified_name(program, cell.instance, cell.name)].push_back(id);
  }
  std::set<std::string> names;
  for (const auto& [name, ids] : signals) {
    const Signal& signal = program.signals[ids.front()];
    if (!signal.is_interface() && rivals_among(program, ids, false)) continue;
    if (signal.role != Signal::Role::sensor) names.insert(name);
    if (signal.type != nullptr) names.insert("?" + name);
  }
  for (const auto& [name, ids] : variables) {
    if (!rivals_among(program, ids, true)) names.insert(name);
  }
  for (const auto& constant : program.main_constants) names.insert(constant.first);
  return {names.begin(), names.end()};
}

}  // namespace ravel::esterel
