#include "semantics/toolbus/probes.hpp"

#include <algorithm>
#include <set>

#include "semantics/core/text/text.hpp"
#include "semantics/toolbus/syntax/call_graph.hpp"

namespace ravel::toolbus {
namespace {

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

// For each node, whether the atom with which it ends may assign to a variable.
std::vector<bool> nodes_that_may_end_by_writing(const Script& script) {
  std::vector<bool> writes(script.nodes.size());
  for (const Index definition : script.callees_first) {
    for (const Node& node : script.nodes_of(script.definitions[definition])) {
      bool found = node.kind == Node::Kind::call && (node.named_by || writes[script.find_definition(node.name)->body]);
      for_each_subterm(node, [&](const Expr& expr) { found |= expr.kind == Expr::Kind::result; });
      const bool ends_with_second = node.kind == Node::Kind::sequence || node.kind == Node::Kind::iteration;
      for (const Index part : std::span(node.parts).subspan(ends_with_second ? 1 : 0)) found |= writes[part];
      writes[script.index_of(node)] = found;
    }
  }
  return writes;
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

bool may_be_hidden(const Program& program, Probe probe) {
  int namesakes = 0;
  for_each_variable(program, probe.definition(), [&](Term name, Term declarer) {
    if (name == probe.variable() && (!probe.callee() || declarer == probe.callee())) ++namesakes;
  });
  const bool calls_by_name = std::ranges::any_of(
      program.main().nodes, [](const Node& node) { return node.kind == Node::Kind::call && node.named_by; });
  return namesakes > 1 || calls_by_name || program.facts.changes_code;
}

// A formal of the process, or a variable of its outermost let, is in sight until the process has run to its end.
bool may_be_read_at_steps(const Program& program, Probe probe) {
  if (may_be_hidden(program, probe)) return true;
  const Script& script = program.main();
  const Definition& definition = *script.find_definition(probe.definition());
  const Node& body = script.nodes[definition.body];
  const auto declares = [&](std::span<const Variable> variables) {
    return std::ranges::count(variables, probe.variable(), &Variable::name) > 0;
  };
  const bool is_outermost = (!probe.callee() || probe.callee() == definition.name) &&
                            (declares(script.formals(definition)) ||
                             declares(std::span(script.variables).subspan(body.first_variable, body.variable_count)));
  return !is_outermost || nodes_that_may_end_by_writing(script)[definition.body];
}

}  // namespace ravel::toolbus
