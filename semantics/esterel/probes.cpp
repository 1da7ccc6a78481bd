#include "semantics/esterel/probes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "semantics/core/model/patterns.hpp"
#include "semantics/core/terms/indices.hpp"
#include "semantics/core/terms/lists.hpp"

namespace ravel::esterel {
namespace {

bool can_be_live_together(const Statement& one, const Statement& other) {
  const Statement* common = &one;
  while (!common->contains(other)) common = common->parent;
  return common == &one || common == &other || common->kind == Statement::Kind::parallel;
}

// In the order of the program, it is enough to compare each declaration with the next.
bool has_concurrent_subjects(const Program& program, const Probe& probe) {
  if (probe.subjects.size() < 2) return false;
  std::vector<const Statement*> declarations;
  for (const std::uint32_t subject : probe.subjects) declarations.push_back(probe.declaration(program, subject));
  std::ranges::sort(declarations, {}, &Statement::id);
  const auto overlap = [](const Statement* one, const Statement* other) { return can_be_live_together(*one, *other); };
  return std::ranges::adjacent_find(declarations, overlap) != declarations.end();
}

std::optional<Probe> in_instance(const Program& program, std::size_t instance, const std::string& name,
                                 bool wants_value) {
  Probe signals{wants_value ? Probe::Kind::value : Probe::Kind::presence};
  for (SignalId id = 0; id < program.signals.size(); ++id) {
    const Signal& signal = program.signals[id];
    if (signal.instance != instance || signal.role == Signal::Role::trap || signal.name != name) continue;
    if (wants_value ? signal.type != nullptr : signal.role != Signal::Role::sensor) signals.subjects.push_back(id);
    if (signal.declaration == nullptr) break;  // a local signal of the same name is another one
  }
  if (!signals.subjects.empty()) return signals;
  Probe variables{Probe::Kind::variable};
  for (CellId id = 0; id < program.cells.size() && !wants_value; ++id) {
    const Cell& cell = program.cells[id];
    if (cell.role == Cell::Role::variable && cell.instance == instance && cell.name == name) {
      variables.subjects.push_back(id);
    }
  }
  return variables.subjects.empty() ? std::nullopt : std::optional(variables);
}

std::optional<Probe> in_main_module(const Program& program, const std::string& name, bool wants_value) {
  if (auto found = in_instance(program, 0, name, wants_value)) return found;
  const auto constant = program.main_constants.find(name);
  if (constant == program.main_constants.end() || wants_value) return std::nullopt;
  const Expression& value = constant->second;
  return value.term ? Probe{Probe::Kind::constant, {}, value.term} : Probe{Probe::Kind::constant, {value.subject}};
}

std::optional<Probe> resolve_name(const Program& program, const StateName& name) {
  const bool is_bare = name.member.empty() && name.instance == 1;
  if (name.function == "ended") {
    return is_bare && name.subject == program.instances.front().name ? std::optional(Probe{Probe::Kind::ended})
                                                                     : std::nullopt;
  }
  const bool wants_value = name.function == "?";
  if (!wants_value && !name.function.empty()) return std::nullopt;
  std::optional<Probe> found = is_bare ? in_main_module(program, name.subject, wants_value) : std::nullopt;
  if (found) return found;
  for (std::size_t index = 0; index < program.instances.size(); ++index) {
    const Instance& instance = program.instances[index];
    if (!is_bare && (instance.name != name.subject || instance.number != name.instance)) continue;
    const std::optional<Probe> here = in_instance(program, index, is_bare ? name.subject : name.member, wants_value);
    if (!here) continue;
    if (!found) found = Probe{here->kind};
    if (here->kind != found->kind) {
      throw InputError({},
                       fmt::format("'{}' is a signal in one module and a variable in another; say which, as in '{}'",
                                   name.subject, program.qualified_name(index, name.subject)));
    }
    append(found->subjects, here->subjects);
  }
  return found;
}

void watch_probe(const Probe& probe, Watched& watched) {
  std::vector<bool>& marks = probe.kind == Probe::Kind::presence ? watched.presence
                             : probe.kind == Probe::Kind::value  ? watched.values
                                                                 : watched.cells;
  for (const std::uint32_t subject : probe.subjects) marks[subject] = true;
}

// A sensor is an event only with its value.
void watch_event(const Program& program, SignalId id, bool with_value, Watched& watched) {
  const Signal& signal = program.signals[id];
  watched.presence[id] = true;
  if (signal.type != nullptr && (with_value || signal.role == Signal::Role::sensor)) watched.values[id] = true;
}

// Answers of the host are the same whatever is watched, but a constant that is watched is chosen in the first instant.
void watch_answers(const Program& program, Term question, Watched& watched) {
  for (const CellId id : program.constants) {
    if (matches(question, Term::constant(program.cells[id].name))) watched.cells[id] = true;
  }
}

// Each signal, variable and constant of the main module whose name has one meaning at a time.
void watch_main_module(const Program& program, bool with_values, Watched& watched) {
  for (const std::string& name : probe_names(program)) {
    for (const bool wants_value : {false, with_values}) {
      const std::optional<Probe> probe = in_main_module(program, name, wants_value);
      if (probe && !has_concurrent_subjects(program, *probe)) watch_probe(*probe, watched);
    }
  }
}

// `_` and `input(...)` are taken to look at the whole main module.
void watch_pattern(const Program& program, Term pattern, Watched& watched) {
  const bool is_any = pattern == wildcard();
  if (is_any || pattern.is(Symbol("input"))) watch_main_module(program, pattern.size() != 0, watched);
  if (is_any || pattern.is(Symbol("->")))
    watch_answers(program, pattern.size() == 0 ? wildcard() : pattern[0], watched);
  for (SignalId id = 0; id < program.signals.size(); ++id) {
    const Signal& signal = program.signals[id];
    const bool is_named = is_any || (pattern.is_application() && means_instance(pattern.head().name(), signal.name));
    if (signal.is_interface() && is_named) watch_event(program, id, pattern.size() != 0, watched);
  }
}

}  // namespace

Term Probe::term() const {
  Terms parts{Term::integer(static_cast<int>(kind)), literal, Term::boolean(is_concurrent)};
  for (const std::uint32_t subject : subjects) parts.push_back(number(subject));
  return Term::list(parts);
}

Probe Probe::of(Term term) {
  Probe probe{static_cast<Kind>(term[0].as_integer()), {}, term[1], term[2] == Term::boolean(true)};
  for (const Term subject : term.args().subspan(3)) probe.subjects.push_back(index_of(subject));
  return probe;
}

const Statement* Probe::declaration(const Program& program, std::uint32_t subject) const {
  const bool is_signal = kind == Kind::presence || kind == Kind::value;
  return is_signal ? program.signals[subject].declaration : program.cells[subject].declaration;
}

std::optional<Probe> find_probe(const Program& program, const StateName& name) {
  std::optional<Probe> probe = resolve_name(program, name);
  if (probe) probe->is_concurrent = has_concurrent_subjects(program, *probe);
  return probe;
}

std::vector<std::string> probe_names(const Program& program) {
  std::set<std::string> names;
  for (const Signal& signal : program.signals) {
    if (signal.role == Signal::Role::trap) continue;
    const std::string name = program.qualified_name(signal.instance, signal.name);
    if (signal.role != Signal::Role::sensor) names.insert(name);
    if (signal.type != nullptr) names.insert("?" + name);
  }
  for (const Cell& cell : program.cells) {
    if (cell.role == Cell::Role::variable) names.insert(program.qualified_name(cell.instance, cell.name));
  }
  for (const auto& constant : program.main_constants) names.insert(constant.first);
  return {names.begin(), names.end()};
}

Watched watched_by(const Program& program, const Observed& observed) {
  Watched watched(program);
  for (const StateName& name : observed.names) {
    if (const std::optional<Probe> probe = resolve_name(program, name)) watch_probe(*probe, watched);
  }
  for (const Term pattern : observed.patterns) watch_pattern(program, pattern, watched);
  if (!observed.every_event) return watched;
  for (SignalId id = 0; id < program.signals.size(); ++id) {
    if (program.signals[id].is_supplied()) watch_event(program, id, true, watched);
  }
  watch_answers(program, wildcard(), watched);
  return watched;
}

}  // namespace ravel::esterel
