#include "semantics/toolbus/rules/probes.hpp"

#include <algorithm>
#include <set>

#include "semantics/core/text/text.hpp"
#include "semantics/toolbus/syntax/call_graph.hpp"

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

Term declarer_of(const Cell& cell) { return cell.script->definitions[cell.frame.definition()].name; }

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

bool may_read_pid(const Program& program, Term probe) {
  return std::ranges::any_of(program.main().variables, [&](const Variable& variable) {
    return variable.name == Probe{probe}.variable() && variable.type == types::integer && variable.holds_ids;
  });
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
  if (is<Process>(component)) return read_variable(program, probe, {component});
  for (const Term reading : Ended{component}.readings()) {
    if (reading[0] == probe) return reading[1];
  }
  return {};
}

// The process's own variable hides those of the definitions that it calls, and an inner let hides an outer one.
std::optional<std::size_t> cell_read_by(Term probe, Identity process, std::span<const Cell> cells) {
  const Probe wanted{probe};
  if (!wanted.variable() || !wanted.is_about(process)) return {};
  std::optional<std::size_t> found;
  for (std::size_t index = 0; index < cells.size(); ++index) {
    const Cell& cell = cells[index];
    if (cell.variable->name != wanted.variable() || (wanted.callee() && declarer_of(cell) != wanted.callee())) continue;
    if (!found || cells[*found].frame.term == cell.frame.term) found = index;
  }
  return found;
}

Term read_variable(const Program& program, Term probe, Process process) {
  const std::vector<Cell>& layout = program.point(process.control(), process.self().script()).layout;
  const std::optional<std::size_t> found = cell_read_by(probe, process.self(), layout);
  return found ? process.variables()[*found] : Term();
}

bool is_counted_by_probe(const Program& program, Identity process) {
  return std::ranges::any_of(program.probes, [&](Term probe) {
    return Probe{probe}.definition() == process.definition() &&
           Probe{probe}.instance().as_integer() >= process.instance().as_integer();
  });
}

}  // namespace ravel::toolbus
