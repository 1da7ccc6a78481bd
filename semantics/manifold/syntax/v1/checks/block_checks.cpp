#include <fmt/core.h>

#include <set>

#include "semantics/manifold/syntax/v1/checks/checks.hpp"

namespace ravel::manifold::v1 {
namespace {

bool can_be_source(Sort sort) { return sort == Sort::process || sort == Sort::port_in || sort == Sort::port_out; }

class BlockChecker {
 public:
  BlockChecker(Program& program, Definition& definition, Diagnostics& diagnostics)
      : program_(program), inside_(definition), diagnostics_(diagnostics) {}

  void run() {
    for (const Name& name : inside_.permanent_names) add_permanent(name, inside_);
    if (!inside_.is_manner) {
      for (const Name& name : program_.files[inside_.file].permanent_names) add_permanent(name, {.file = inside_.file});
    }
    for (Index index = 0; index < inside_.blocks.size(); ++index) check_block(index);
    if (inside_.start == no_index)
      diagnostics_.error(inside_.name.where, fmt::format("'{}' has no block labelled 'start'", inside_.name.text));
    find_observable_sources();
    if (!inside_.is_manner) warn_of_idle_do();
    warn_of_idle_instances();
  }

 private:
  using Form = Node::Form;
  using Origin = Entity::Origin;

  std::optional<Index> find(const Name& name, const Definition& inside) {
    const std::optional<Index> found = program_.find(inside, name.text);
    if (!found) diagnostics_.error(name.where, undeclared(program_, inside, name.text));
    return found;
  }

  // [5.8.10]
  void add_permanent(const Name& name, const Definition& inside) {
    const std::optional<Index> found = find(name, inside);
    if (!found) return;
    if (program_.entities[*found].sort == Sort::process) return inside_.permanents.push_back(*found);
    diagnostics_.error(name.where, fmt::format("'{}' is not a process, so it cannot be made permanent", name.text));
  }

  void check_block(Index index) {
    Block& block = inside_.blocks[index];
    const Node& body = program_.nodes[block.body];
    for (Pattern& pattern : block.label) {
      if (pattern.source.text != "*") resolve_source(pattern);
      if (pattern.event.text != "*") resolve_event(pattern);
      const Index event = event_named_by(program_, pattern.event_entity);
      if (pattern.source.text == "*") insert(program_.heard_from_all, event);
      if (event == no_index || event == events::disconnected_i) program_.catalog.hears_disconnection = true;
      if (event != events::start) continue;
      inside_.start = std::min(inside_.start, index);
      if (pattern.source.where)
        diagnostics_.error(pattern.source.where, "the label 'start' takes no source in version 1.0");
      if (body.form == Form::save || body.form == Form::ignore)
        diagnostics_.error(body.where, "'start' cannot be saved or ignored");
    }
    if (body.sort == Sort::event)
      diagnostics_.error(body.where,
                         fmt::format("'{}' is an event; to raise it, put 'do' or 'raise' before it", body.text));
    add_statement(block.body);
    for (Index node = block.first_node; node <= block.body; ++node) survey(program_.nodes[node], block);
    find_preemption_set(block);
  }

  // [5.2.2, 5.10.1]
  void resolve_source(Pattern& pattern) {
    const auto& [name, where] = pattern.source;
    const std::optional<Index> found = find(pattern.source, inside_);
    if (!found) return;
    const Entity& entity = program_.entities[*found];
    if (!can_be_source(entity.sort))
      return diagnostics_.error(where, fmt::format("'{}' is not a process or a port, so it raises no events", name));
    if (entity.sort != Sort::process && entity.origin == Origin::parameter && !inside_.is_manner) {
      return diagnostics_.error(where,
                                fmt::format("the port parameter '{}' cannot stand in a label of a manifold", name));
    }
    pattern.source_entity = *found;
    inside_.sources.push_back(*found);
  }

  // A label may name an event that another definition of the file makes public, without declaring it.
  void resolve_event(Pattern& pattern) {
    const auto& [name, where] = pattern.event;
    const Scope& public_events = program_.files[inside_.file].public_events;
    const bool is_only_public = !program_.find(inside_, name) && public_events.contains(name);
    const std::optional<Index> found = is_only_public ? public_events.at(name) : find(pattern.event, inside_);
    if (!found) return;
    const Entity& entity = program_.entities[*found];
    const Index event = known_event(entity).value_or(no_index);
    if (entity.sort != Sort::event) return diagnostics_.error(where, fmt::format("'{}' is not an event", name));
    if (event == events::abort || event == events::break_ || event == events::noevent) {
      return diagnostics_.error(where, fmt::format("no block can handle '{}'", name));
    }
    if (entity.origin == Origin::parameter && !inside_.is_manner) {
      return diagnostics_.error(where,
                                fmt::format("the event parameter '{}' cannot stand in a label of a manifold", name));
    }
    pattern.event_entity = *found;
    warn_of_namesake(pattern);
  }

  // [5.8.3]
  void warn_of_namesake(const Pattern& pattern) {
    const Index kind = pattern.source_entity == no_index ? no_index : program_.entities[pattern.source_entity].kind;
    if (kind == no_index || program_.entities[pattern.event_entity].has_slot()) return;
    const Definition& source = program_.definitions[kind];
    const std::optional<Index> its_own =
        source.file == no_index ? std::nullopt : program_.find(source, pattern.event.text);
    if (!its_own || *its_own == pattern.event_entity || program_.entities[*its_own].has_slot()) return;
    diagnostics_.warning(pattern.event.where, fmt::format("the '{}' of '{}' is another event than this one",
                                                          pattern.event.text, source.name.text));
  }

  void add_statement(Index index) {
    const Node& node = program_.nodes[index];
    if (node.where && node.form != Form::sequence && node.form != Form::save)
      program_.catalog.statements.push_back(node.where);
  }

  void survey(const Node& node, Block& block) {
    if (node.form == Form::sequence || node.form == Form::choice) {
      for (const Index part : std::span(node.parts).subspan(node.form == Form::choice ? 1 : 0)) add_statement(part);
    }
    if (node.form != Form::name || !node.sort) return;
    const Origin origin = program_.entities[node.target].origin;
    block.reads_cause = block.reads_cause || origin == Origin::event_name || origin == Origin::event_source;
  }

  // [5.2.3, 5.10] The parameters of a manner count, and those of a process do not. Nor does what is (de)activated.
  void find_preemption_set(Block& block) {
    for (std::vector<Index> unvisited{block.body}; !unvisited.empty();) {
      const Node& node = program_.nodes[unvisited.back()];
      unvisited.pop_back();
      if (node.form == Form::name && node.sort && can_be_source(*node.sort)) block.sources.push_back(node.target);
      const bool hides = node.form == Form::instantiation || node.form == Form::operation ||
                         node.form == Form::activate || node.form == Form::deactivate;
      if (!hides) append(unvisited, node.parts);
    }
    make_set(block.sources);
  }

  // [5.2.3] Every process that is declared or used.
  void find_observable_sources() {
    append(inside_.sources, inside_.permanents);
    append(inside_.sources, inside_.slots);
    for (Index index = inside_.first_node; index < inside_.end_node; ++index) {
      const Node& node = program_.nodes[index];
      if (node.form == Form::name && node.sort) inside_.sources.push_back(node.target);
    }
    std::erase_if(inside_.sources, [&](Index entity) { return !can_be_source(program_.entities[entity].sort); });
    make_set(inside_.sources);
    inside_.uses_parent = is_member(inside_.sources, program_.prelude.scope.at("parent"));
    if (inside_.is_manner && inside_.uses_parent) program_.manners_use_parent = true;
  }

  // An instance that is connected, and that nothing could activate.
  void warn_of_idle_instances() {
    std::set<Index> connected;
    std::set<Index> given_away;
    for (Index index = inside_.first_node; index < inside_.end_node; ++index) {
      const Node& node = program_.nodes[index];
      if (node.form == Form::manner_call || node.form == Form::call) return;
      const bool connects = node.form == Form::pipeline || node.form == Form::assignment || node.form == Form::port;
      if (!connects && node.form != Form::activate && node.form != Form::instantiation && node.form != Form::reference)
        continue;
      for (const Index part : node.parts) {
        if (program_.nodes[part].form == Form::name)
          (connects ? connected : given_away).insert(program_.nodes[part].target);
      }
    }
    for (const Index slot : inside_.slots) {
      const Entity& entity = program_.entities[slot];
      if (entity.origin != Origin::instance || !connected.contains(slot) || given_away.contains(slot)) continue;
      diagnostics_.warning(entity.name.where,
                           fmt::format("'{}' is in a pipeline, but is never activated", entity.name.text));
    }
  }

  void warn_of_idle_do() {
    std::vector<Index> labelled;
    for (const Block& block : inside_.blocks) {
      for (const Pattern& pattern : block.label) labelled.push_back(pattern.event_entity);
    }
    make_set(labelled);
    const auto is_manner_call = [](const Node& node) { return node.form == Form::manner_call; };
    const std::span nodes =
        std::span(program_.nodes).subspan(inside_.first_node, inside_.end_node - inside_.first_node);
    if (is_member(labelled, no_index) || std::ranges::any_of(nodes, is_manner_call)) return;
    for (const Node& node : nodes) {
      const Node& event = node.form == Form::do_ ? program_.nodes[node.parts[0]] : node;
      if (node.form != Form::do_ || event.sort != Sort::event || is_member(labelled, event.target)) continue;
      if (known_event(program_.entities[event.target]).value_or(0) < events::count) continue;
      diagnostics_.warning(node.where, fmt::format("no block of '{}' handles '{}', so this does nothing",
                                                   inside_.name.text, event.text));
    }
  }

  Program& program_;
  Definition& inside_;
  Diagnostics& diagnostics_;
};

}  // namespace

void check_blocks(Program& program, Definition& definition, Diagnostics& diagnostics) {
  BlockChecker(program, definition, diagnostics).run();
}

}  // namespace ravel::manifold::v1
