#include "semantics/toolbus/syntax/call_graph.hpp"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>
#include <numeric>

#include "semantics/toolbus/values.hpp"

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
    if (node.kind == Node::Kind::iteration) mark(node.parts[0]);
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
  std::vector<Index> found{definition};
  std::vector<bool> seen(script.definitions.size());
  seen[definition] = true;
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (const Node& node : script.nodes_of(script.definitions[found[next]])) {
      if (!is_call(node)) continue;
      for (const Index target : targets_of(script, node)) {
        if (!seen[target]) found.push_back(target);
        seen[target] = true;
      }
    }
  }
  return found;
}

}  // namespace ravel::toolbus
