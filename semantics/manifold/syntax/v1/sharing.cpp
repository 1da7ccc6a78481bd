#include "semantics/manifold/syntax/v1/sharing.hpp"

#include <set>
#include <span>

namespace ravel::manifold::v1 {

Sharing::Sharing(const Program& program) : program_(program), is_shared_(program.catalog.families.size()) {
  using Form = Node::Form;
  for (const Node& node : program.nodes) {
    if (node.form != Form::manner_call && node.form != Form::instantiation && node.form != Form::activate) continue;
    for (const Index actual : std::span(node.parts).subspan(node.form == Form::activate ? 1 : 0))
      share(program.nodes[actual]);
  }
  std::set<std::string> dynamic_names;
  for (const Entity& entity : program.entities) {
    if (entity.origin == Entity::Origin::dynamic) dynamic_names.insert(entity.name.text);
  }
  for (const Entity& entity : program.entities) {
    if (dynamic_names.contains(entity.name.text)) share(entity);
  }
  const Definition* main = only_main();
  for (const Definition& definition : program.definitions) {
    if (&definition != main) share_globals_of(definition);
  }
  for (Index family = 0; family < is_shared_.size(); ++family) {
    const bool is_variable = program.definitions[program.catalog.families[family].kind].builtin == Builtin::variable;
    shares_a_variable_ = shares_a_variable_ || (is_variable && (is_shared_[family] || program.catalog.has_references));
  }
}

const Definition* Sharing::only_main() const {
  const Index kind = program_.catalog.kind_index(program_.main);
  const auto makes_main = [&](const Node& node) {
    return node.form == Node::Form::instantiation && program_.catalog.families[node.target].kind == kind;
  };
  const auto is_another_main = [&](const Entity& entity) { return entity.kind == kind && entity.family != no_index; };
  if (std::ranges::any_of(program_.nodes, makes_main) || std::ranges::any_of(program_.entities, is_another_main))
    return nullptr;
  return &program_.definitions[kind];
}

// The names inside a pipeline or an action are not passed on with it: only its own manifold evaluates them.
void Sharing::share(const Node& node) {
  using Form = Node::Form;
  if (node.form == Form::name) share(program_.entities[node.target]);
  if (node.form == Form::instantiation || node.form == Form::operation) is_shared_[node.target] = true;
  if (node.form != Form::port && node.form != Form::operation && node.form != Form::group) return;
  for (const Index part : node.parts) share(program_.nodes[part]);
}

void Sharing::share(const Entity& entity) {
  lends_ports_ = lends_ports_ || entity.origin == Entity::Origin::own_port;
  if (entity.family != no_index) is_shared_[entity.family] = true;
}

void Sharing::share_globals_of(const Definition& definition) {
  if (definition.body != Definition::Body::blocks) return;
  for (Index index = definition.first_node; index < definition.end_node; ++index) {
    const Node& node = program_.nodes[index];
    if (node.form != Node::Form::name || node.target == no_index) continue;
    if (program_.entities[node.target].origin == Entity::Origin::fixed) share(program_.entities[node.target]);
  }
}

bool Sharing::may_be_variable(const Node& node) const {
  const auto is_variable = [&](Index kind) { return program_.definitions[kind].builtin == Builtin::variable; };
  if (node.form == Node::Form::instantiation) return is_variable(program_.catalog.families[node.target].kind);
  if (node.form == Node::Form::port || node.form == Node::Form::group || node.form == Node::Form::pipeline)
    return std::ranges::any_of(node.parts, [&](Index part) { return may_be_variable(program_.nodes[part]); });
  if (node.form != Node::Form::name) return false;
  const Entity& entity = program_.entities[node.target];
  if (entity.kind != no_index) return is_variable(entity.kind);
  return entity.has_slot() && shares_a_variable_;
}

bool Sharing::may_repeat(const Node& node) const {
  if (node.form != Node::Form::pipeline || node.parts.empty()) return false;
  return std::ranges::any_of(std::span(node.parts).first(node.parts.size() - (node.trails ? 0 : 1)),
                             [&](Index part) { return may_be_variable(program_.nodes[part]); });
}

bool Sharing::has_repetition() const {
  return std::ranges::any_of(program_.nodes, [this](const Node& node) { return may_repeat(node); });
}

}  // namespace ravel::manifold::v1
