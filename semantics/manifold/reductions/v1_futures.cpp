#include <set>

#include "semantics/core/terms/memo.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/manifold/reductions/futures.hpp"
#include "semantics/manifold/syntax/v1/builtin_kinds.hpp"
#include "semantics/manifold/syntax/v1/sharing.hpp"

namespace ravel::manifold::v1 {
namespace {

using NodeForm = Node::Form;

// The definition, the manners that it may come to call and, if asked, the processes that any of these may make.
std::vector<Index> closure_of(const Program& program, Index root, bool with_children) {
  return reachable_from(root, [&](Index index, const auto& add) {
    const Definition& definition = program.definitions[index];
    for_each_node(program, definition, [&](const Node& node) {
      if (node.form == NodeForm::manner_call) add(node.target);
      if (node.form == NodeForm::instantiation && with_children) add(program.catalog.families[node.target].kind);
    });
    for (const Index slot : definition.slots) {
      if (program.entities[slot].origin == Entity::Origin::instance && with_children) add(program.entities[slot].kind);
    }
  });
}

// Of `do` or `raise`: no_index if only the run can tell.
Index event_of_action(const Program& program, const Node& action) {
  return event_named_by(program, program.nodes[action.parts[0]].target);
}

bool is_own_port(const Program& program, Index index, std::optional<Sort> sort = {}) {
  const Node& node = program.nodes[index];
  return node.form == NodeForm::name && program.entities[node.target].origin == Entity::Origin::own_port &&
         (!sort || node.sort == sort);
}

// Tells whether a manifold can end only by being asked to: whether no block of its own is ever left by lambda.
class Endlessness {
 public:
  Endlessness(const Program& program, const Definition& manifold) : program_(program), manifold_(manifold) {
    const auto is_inert = [&](const Block& block) {
      return program.nodes[block.body].form == NodeForm::save || program.nodes[block.body].form == NodeForm::ignore;
    };
    const auto calls_manner = [&](const Node& node) { is_plain_ = is_plain_ && node.form != NodeForm::manner_call; };
    is_plain_ = std::ranges::none_of(manifold.blocks, is_inert);
    for_each_node(program, manifold, calls_manner);
    for (const Block& block : manifold.blocks) {
      for (const Pattern& pattern : block.label) {
        if (pattern.source_entity == no_index) labelled_.insert(pattern.event_entity);
      }
    }
  }

  bool holds() const {
    return std::ranges::all_of(manifold_.blocks, [&](const Block& block) { return never_expires(block.body); });
  }

 private:
  // [5.12.3.3, 5.12.3.4] A pipeline, however deeply it is nested, might be subsumed by one that can break.
  bool keeps_group(Index member) const {
    const Node& node = program_.nodes[member];
    if (node.form != NodeForm::group) return node.form != NodeForm::pipeline && never_expires(member);
    return std::ranges::any_of(node.parts, [&](Index part) { return keeps_group(part); });
  }

  bool never_expires(Index index) const {
    check_resources();
    const Node& node = program_.nodes[index];
    switch (node.form) {
      case NodeForm::name:
        return node.text == "void";
      case NodeForm::pipeline:
        return std::ranges::all_of(node.parts, [&](Index part) { return is_own_port(program_, part); });
      case NodeForm::group:
        return node.parts.size() == 1 && !program_.nodes[node.parts[0]].leads ? never_expires(node.parts[0])
                                                                              : keeps_group(index);
      case NodeForm::sequence:
        return std::ranges::any_of(node.parts, [&](Index part) { return never_expires(part); });
      case NodeForm::choice:
        return node.parts.size() == 3 && never_expires(node.parts[1]) && never_expires(node.parts[2]);
      case NodeForm::do_:
        return is_plain_ && labelled_.contains(program_.nodes[node.parts[0]].target);
      default:
        return node.form == NodeForm::save || node.form == NodeForm::ignore;
    }
  }

  const Program& program_;
  const Definition& manifold_;
  bool is_plain_;  // so a `do` with a label always leads to another block
  std::set<Index> labelled_;
};

bool handles_only_start(const Definition& manifold) {
  return manifold.blocks.size() == 1 && manifold.blocks[0].label.size() == 1;
}

bool is_in_last_part(const Process& process) {
  const auto is_expiry = [](const Occurrence& each) { return ends_pipelines(each.event.name); };
  const auto may_start_anew = [](const Agenda& agenda) {
    return std::ranges::count(agenda.actions, NodeForm::do_, &Action::form) > 0;
  };
  return std::ranges::none_of(process.agendas, may_start_anew) && process.frames.size() == 1 &&
         process.frames[0].block != no_index && process.frames[0].sequels.empty() &&
         std::ranges::all_of(process.memory, is_expiry);
}

// Its one block is `start: i -> o`.
bool is_relay(const Program& program, const Definition& manifold) {
  if (!handles_only_start(manifold) || !manifold.slots.empty()) return false;
  const Node& body = program.nodes[manifold.blocks[0].body];
  return body.form == NodeForm::pipeline && !body.leads && !body.trails && body.parts.size() == 2 &&
         is_own_port(program, body.parts[0], Sort::port_in) && is_own_port(program, body.parts[1], Sort::port_out);
}

// What the manifold or any process that it makes may touch, hear and make.
void add_reach(const Program& program, const Sharing& sharing, const Definition& definition, FutureFootprint& future) {
  for (const Index source : definition.sources) {
    if (is_instance(owner_of(program.entities[source].value)))
      future.knows.push_back(owner_of(program.entities[source].value));
  }
  for (const Index slot : definition.slots) {
    const Entity& entity = program.entities[slot];
    if (entity.origin == Entity::Origin::instance) future.makes.push_back(program.catalog.families[entity.family].name);
    if (entity.origin == Entity::Origin::dynamic) append(future.knows, program.globals);
    if (entity.origin == Entity::Origin::dereferenced) future.may_abort = true;
  }
  for (const Block& block : definition.blocks) {
    for (const Pattern& pattern : block.label) {
      const auto event =
          pattern.event_entity == no_index ? std::nullopt : known_event(program.entities[pattern.event_entity]);
      event ? future.hears.push_back(*event) : void(future.hears_any = true);
    }
  }
  for_each_node(program, definition, [&](const Node& node) {
    const NodeForm form = node.form;
    if (form == NodeForm::instantiation || form == NodeForm::operation)
      future.makes.push_back(program.catalog.families[node.target].name);
    future.unbounded =
        future.unbounded || form == NodeForm::deactivate || form == NodeForm::shutdown || sharing.may_repeat(node);
    future.may_abort = future.may_abort || form == NodeForm::cancel ||
                       (form == NodeForm::raise && is_an_ending(event_of_action(program, node)));
  });
}

std::ptrdiff_t own_instances(const Program& program, const Definition& definition) {
  return std::ranges::count(definition.slots, Entity::Origin::instance,
                            [&](Index slot) { return program.entities[slot].origin; });
}

// Each state of a process gets a copy of its future, which therefore must not grow with the length of the code.
void condense(const Program& program, const Definition& manifold, FutureFootprint& future) {
  std::vector<Index> later(future.makes.begin() + own_instances(program, manifold), future.makes.end());
  future.makes.resize(future.makes.size() - later.size());
  std::erase_if(later, [&](Index name) { return program.catalog.is_transient(name); });
  for (std::vector<Index>* list : {&later, &future.knows, &future.raises, &future.hears}) make_set(*list);
  append(future.makes, later);
}

class V1Futures final : public Futures {
 public:
  explicit V1Futures(const Program& program) : program_(program), sharing_(program) {}

  FutureFootprint of(const Process& process) const override;

 private:
  FutureFootprint of_atomic(const Process& process) const;
  FutureFootprint of_manifold(Index kind) const;

  const Program& program_;
  Sharing sharing_;
  Memo<FutureFootprint> by_kind_;
};

FutureFootprint V1Futures::of(const Process& process) const {
  const Index kind = program_.catalog.kind_index(process.id);
  const Definition& definition = program_.definitions[kind];
  FutureFootprint future = definition.is_manifold()
                               ? by_kind_.get(Term::integer(kind), [&] { return of_manifold(kind); })
                               : of_atomic(process);
  if (process.has_pending(events::terminate) || process.has_pending(events::abort))
    future.raises.push_back(events::death);
  const bool is_in_last_group = handles_only_start(definition) && is_in_last_part(process);
  future.only_expires = is_in_last_group && process.agendas.empty();
  future.hears_strangers = process.phase == Phase::inactive;
  future.may_abort = future.may_abort || program_.passes_endings;
  future.unbounded = future.unbounded || future.may_abort;
  // Its own instances are made by its first step, and are listed first.
  if (process.phase == Phase::active)
    future.makes.erase(future.makes.begin(), future.makes.begin() + own_instances(program_, definition));
  // The instances of a group are made as it begins, and have futures of their own.
  if (is_in_last_group) future.makes.clear();
  return future;
}

FutureFootprint V1Futures::of_atomic(const Process& process) const {
  const Definition& definition = program_.definition_of(process.id);
  const Builtin builtin = definition.builtin;
  FutureFootprint future{.raises = program_.catalog.kind_of(process.id).raises};
  if (ends_by_itself(builtin)) future.raises.push_back(events::death);
  if (std::ranges::count(definition.signature, Sort::event) > 0) {
    future.raises_any = !process.is_running();
    if (process.is_running()) future.raises.push_back(event_in(process.arguments.back()).name);
  }
  // A variable looks at any process downstream before it repeats its value.
  const auto may_repeat = [](const Stream& stream) { return stream.intake == Stream::Intake::all; };
  future.unbounded = builtin == Builtin::variable && std::ranges::any_of(process.streams, may_repeat);
  future.only_relays = builtin == Builtin::pass || builtin == Builtin::sysoutput || builtin == Builtin::syserror;
  return future;
}

FutureFootprint V1Futures::of_manifold(Index kind) const {
  const Definition& manifold = program_.definitions[kind];
  FutureFootprint future{.only_relays = is_relay(program_, manifold)};
  const std::vector<Index> all = closure_of(program_, kind, true);
  for (const Index each : all) add_reach(program_, sharing_, program_.definitions[each], future);
  // If it makes instances of its own kind, it makes their instances again.
  if (std::ranges::any_of(future.makes, [&](Index name) {
        return program_.catalog.index_of_family.contains({name, kind});
      })) {
    add_reach(program_, sharing_, manifold, future);
  }
  bool may_die = !Endlessness(program_, manifold).holds();
  for (const Index each : closure_of(program_, kind, false)) {
    for_each_node(program_, program_.definitions[each], [&](const Node& node) {
      const Index event = node.form == NodeForm::raise || node.form == NodeForm::do_ ? event_of_action(program_, node)
                                                                                     : events::noevent;
      may_die = may_die || node.form == NodeForm::halt || is_an_ending(event);
      if (node.form != NodeForm::raise) return;
      event == no_index ? void(future.raises_any = true) : future.raises.push_back(event);
    });
  }
  if (may_die) future.raises.push_back(events::death);
  condense(program_, manifold, future);
  return future;
}

}  // namespace

std::unique_ptr<const Futures> futures_of(const Program& program) { return std::make_unique<V1Futures>(program); }

}  // namespace ravel::manifold::v1
