#include "semantics/toolbus/syntax/live_code.hpp"

#include <algorithm>

#include "semantics/toolbus/syntax/call_graph.hpp"

namespace ravel::toolbus {
namespace {

bool is_ruled_out(const Node& node, std::size_t part) {
  return node.kind == Node::Kind::conditional && node.args[0].value == Term::boolean(part != 0);
}

bool may_finish(const Script& script, const Node& node, const std::vector<bool>& finishes) {
  const auto part_finishes = [&](Index part) -> bool { return finishes[part]; };
  switch (node.kind) {
    case Node::Kind::atom:
      return node.atom != Atom::shutdown;
    case Node::Kind::call:
      return node.named_by || finishes[script.find_definition(node.name)->body];
    case Node::Kind::sequence:
    case Node::Kind::merge:
      return std::ranges::all_of(node.parts, part_finishes);
    case Node::Kind::iteration:
      return finishes[node.parts[1]];
    default:
      return std::ranges::any_of(node.parts, part_finishes);
  }
}

std::vector<bool> nodes_that_may_finish(const Script& script) {
  std::vector<bool> finishes(script.nodes.size());
  for (const Index definition : script.callees_first) {
    for (const Node& node : script.nodes_of(script.definitions[definition])) {
      finishes[script.index_of(node)] = may_finish(script, node, finishes);
    }
  }
  return finishes;
}

}  // namespace

std::vector<bool> live_nodes(const Script& script, std::span<const Index> models) {
  const std::vector<bool> finishes = nodes_that_may_finish(script);
  std::vector<bool> is_live(script.nodes.size());
  std::vector<Index> work = script.initial;
  for (const Index model : models) work.push_back(script.definitions[model].body);
  while (!work.empty()) {
    const Node& node = script.nodes[work.back()];
    work.pop_back();
    if (is_live[script.index_of(node)]) continue;
    is_live[script.index_of(node)] = true;
    for (std::size_t part = 0; part < node.parts.size(); ++part) {
      if (!is_ruled_out(node, part)) work.push_back(node.parts[part]);
      if (node.kind == Node::Kind::sequence && !finishes[node.parts[part]]) break;
    }
    if (node.kind != Node::Kind::call && !node.is(Atom::create)) continue;
    for (const Index target : targets_of(script, node)) work.push_back(script.definitions[target].body);
  }
  return is_live;
}

}  // namespace ravel::toolbus
