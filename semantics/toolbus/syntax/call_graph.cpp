#include "semantics/toolbus/syntax/call_graph.hpp"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>
#include <numeric>

#include "semantics/core/terms/lists.hpp"
#include "semantics/toolbus/syntax/functions.hpp"
#include "semantics/toolbus/syntax/values.hpp"

namespace ravel::toolbus {
namespace {

bool is_call(const Node& node) { return node.kind == Node::Kind::call && node.definition != no_index; }
bool is_static_call(const Node& node) { return is_call(node) && !node.named_by; }
bool starts_definition(const Node& node) { return is_call(node) || node.is(Atom::create); }

// Numbered so that a definition's component is never below those that it leads to.
std::vector<Index> components_under(const Script& script, bool (*is_edge)(const Node&)) {
  boost::adjacency_list<> graph(script.definitions.size());
  for (const Node& node : script.nodes) {
    if (!is_edge(node)) continue;
    for (const Index target : targets_of(script, node)) boost::add_edge(node.definition, target, graph);
  }
  std::vector<Index> component(script.definitions.size());
  boost::strong_components(graph, component.data());
  return component;
}

// The nodes that each pass through `root` runs, with those of a conditional that has no else.
std::vector<const Node*> spine_of(const Script& script, Index root) {
  std::vector<const Node*> spine{&script.nodes[root]};
  for (std::size_t next = 0; next < spine.size(); ++next) {
    const Node& node = *spine[next];
    if (node.kind != Node::Kind::sequence && node.parts.size() != 1) continue;
    for (const Index part : node.parts) spine.push_back(&script.nodes[part]);
  }
  return spine;
}

// As `I := add(I, 1)` and `L := next(L)` do.
bool steps_its_variable(const Node& node) {
  const Function* function = node.is(Atom::assign) ? node.args[0].function : nullptr;
  if (function == nullptr || (function->name != "add" && function->name != "sub" && function->name != "next"))
    return false;
  const std::vector<Expr>& operands = node.args[0].args;
  const auto is_target = [&](const Expr& operand) { return operand.variable == node.target->variable; };
  const auto is_amount = [](const Expr& operand) {
    return operand.value.is_integer() && operand.value.as_integer() != 0;
  };
  return std::ranges::count_if(operands, is_target) == 1 &&
         (operands.size() == 1 || std::ranges::any_of(operands, is_amount));
}

// A loop that tests a variable and moves it one way in each round, and otherwise leaves it alone, cannot come back to
// an earlier state. So it ends, or the script is infinite whatever its ids are.
bool is_counted_loop(const Script& script, const Node& loop) {
  const std::vector<const Node*> spine = spine_of(script, loop.parts[0]);
  if (std::ranges::none_of(spine, [](const Node* node) { return steps_its_variable(*node); })) return false;
  std::unordered_set<Index> tested;
  for (const Node* node : spine) {
    if (node->kind == Node::Kind::conditional)
      for_each_subterm(*node, [&](const Expr& expr) { tested.insert(expr.variable); });
  }
  std::unordered_map<Index, int> writes;
  for_each_subterm_below(script, loop.parts[0], [&](const Expr& expr) {
    if (expr.kind == Expr::Kind::result) ++writes[expr.variable];
  });
  return std::ranges::any_of(spine, [&](const Node* node) {
    if (!steps_its_variable(*node)) return false;
    const Index counter = node->target->variable;
    const Variable& variable = script.variables[counter];
    return tested.contains(counter) && writes[counter] == 1 && !variable.is_contended && !variable.is_result;
  });
}

}  // namespace

void order_definitions(Script& script, Diagnostics& diagnostics) {
  const std::vector<Index> component = components_under(script, is_static_call);
  std::vector<bool> reported(component.size());
  for (const Node& node : script.nodes) {
    if (!is_static_call(node)) continue;
    for (const Index target : targets_of(script, node)) {
      if (component[target] != component[node.definition] || reported[component[target]]) continue;
      reported[component[target]] = true;
      const std::string through = target == node.definition ? "" : " through " + quoted_name(node.name);
      diagnostics.error(node.span, "recursive call: " + quoted_name(script.definitions[node.definition].name) +
                                       " calls itself" + through + "; use '*' to repeat, or 'create'");
    }
  }
  script.callees_first.resize(component.size());
  std::iota(script.callees_first.begin(), script.callees_first.end(), 0);
  std::ranges::stable_sort(script.callees_first, {}, [&](Index definition) { return component[definition]; });
}

std::vector<Index> targets_of(const Script& script, const Node& node) {
  std::vector<Index> targets;
  if (!node.named_by) {
    if (const Definition* named = script.find_definition(node.name)) targets.push_back(script.index_of(*named));
    return targets;
  }
  for (const Definition& each : script.definitions) {
    if (each.formal_count == node.args.size()) targets.push_back(script.index_of(each));
  }
  return targets;
}

std::vector<bool> repeatable_nodes(const Script& script, std::span<const Index> repeated) {
  const std::vector<Index> component = components_under(script, starts_definition);
  std::vector<bool> repeats(script.nodes.size());
  std::vector<Index> work;
  const auto mark = [&](Index node) {
    if (!repeats[node]) work.push_back(node);
    repeats[node] = true;
  };
  for (const Index definition : repeated) mark(script.definitions[definition].body);
  for (const Node& node : script.nodes) {
    if (node.kind == Node::Kind::iteration && !is_counted_loop(script, node)) mark(node.parts[0]);
    if (!starts_definition(node)) continue;
    for (const Index target : targets_of(script, node)) {
      if (component[target] == component[node.definition]) mark(script.index_of(node));
    }
  }
  while (!work.empty()) {
    const Node& node = script.nodes[work.back()];
    work.pop_back();
    for (const Index part : node.parts) mark(part);
    if (!starts_definition(node)) continue;
    for (const Index target : targets_of(script, node)) mark(script.definitions[target].body);
  }
  return repeats;
}

std::vector<Index> called_from(const Script& script, Index definition) {
  return reachable_from(definition, [&](Index caller, const auto& visit) {
    for (const Node& node : script.nodes_of(script.definitions[caller])) {
      if (is_call(node)) std::ranges::for_each(targets_of(script, node), visit);
    }
  });
}

}  // namespace ravel::toolbus
