#include "semantics/manifold/reductions/merged_actions.hpp"

#include "semantics/manifold/reductions/futures.hpp"
#include "semantics/manifold/rules/v1/groups.hpp"

namespace ravel::manifold {
namespace {

using ActionForm = v1::Node::Form;

bool ends_others(const Action& action) {
  return action.form == ActionForm::shutdown || action.form == ActionForm::cancel ||
         action.form == ActionForm::deactivate ||
         (action.form == ActionForm::raise && v1::is_an_ending(action.event.name));
}

// By event: whether it may come from anywhere but a `do` of the manifold that handles it.
std::vector<bool> events_from_outside(const v1::Program& program) {
  std::vector<bool> found(program.catalog.events.size(), program.catalog.has_references);
  std::fill_n(found.begin(), events::count, true);
  found[events::start] = false;
  for (const Kind& kind : program.catalog.kinds) {
    for (const Index event : kind.raises) found[event] = true;
  }
  for (const v1::Node& node : program.nodes) {
    for (const Index part : node.parts) {
      if (node.form == ActionForm::do_ || program.nodes[part].form != ActionForm::name) continue;
      if (const Index event = event_named_by(program, program.nodes[part].target); event != no_index)
        found[event] = true;
    }
  }
  const auto binds_events = [](const v1::Entity& entity) {
    return entity.origin == v1::Entity::Origin::dynamic && entity.sort == v1::Sort::event;
  };
  if (std::ranges::any_of(program.entities, binds_events)) found.assign(found.size(), true);
  return found;
}

// Whether a manifold or its child may use that manifold's ports from outside, as only its maker otherwise does.
bool uses_outer_sides(const v1::Program& program) {
  return std::ranges::any_of(program.nodes, [&](const v1::Node& node) {
    if (node.form == ActionForm::name) return node.text == "self" || node.text == "parent";
    if (node.form != ActionForm::guard && node.form != ActionForm::getunit) return false;
    const v1::Node& port = program.nodes[node.parts[0]];
    return port.form != ActionForm::name || port.sort != v1::Sort::port_in ||
           program.entities[port.target].origin != v1::Entity::Origin::own_port;
  });
}

}  // namespace

ActionMerger::ActionMerger(const v1::Program& program, const Observers& observers)
    : program_(program),
      observers_(observers),
      sharing_(program),
      has_repetition_(sharing_.has_repetition()),
      has_shutdown_(program.has_node(ActionForm::shutdown)),
      uses_outer_sides_(uses_outer_sides(program)),
      is_deactivated_(program.catalog.families.size()) {
  find_endings();
  find_listeners();
  const std::unique_ptr<const Futures> futures = v1::futures_of(program);
  for (Index family = 0; family < program.catalog.families.size(); ++family) {
    const FutureFootprint future = futures->of(blank_process(program.catalog, make_pid(family, 0)));
    is_endless_.push_back(!future.may_end());
  }
}

void ActionMerger::find_endings() {
  const v1::Definition* only_main = sharing_.only_main();
  const auto operand_of = [&](const v1::Node& node) { return program_.nodes[node.parts[0]].target; };
  others_end_all_ = program_.passes_endings;
  bool deactivates_any = false;
  for (const v1::Definition& definition : program_.definitions) {
    for_each_node(program_, definition, [&](const v1::Node& node) {
      const Index raised =
          node.form == ActionForm::raise ? event_named_by(program_, operand_of(node)) : events::noevent;
      if (node.form == ActionForm::shutdown || node.form == ActionForm::cancel || v1::is_an_ending(raised))
        (&definition == only_main ? main_ends_all_ : others_end_all_) = true;
      raises_ending_ = raises_ending_ || v1::is_an_ending(raised);
      if (node.form != ActionForm::deactivate) return;
      const Index family = program_.entities[operand_of(node)].family;
      deactivates_any = deactivates_any || family == no_index;
      if (family != no_index) is_deactivated_[family] = true;
    });
  }
  for (Index family = 0; family < is_deactivated_.size(); ++family) {
    if (deactivates_any && !sharing_.is_private(family)) is_deactivated_[family] = true;
  }
}

void ActionMerger::find_listeners() {
  const std::vector<bool> is_from_outside = events_from_outside(program_);
  bool manners_hear_connections = false;
  for (const v1::Definition& definition : program_.definitions) {
    is_deaf_.push_back(true);
    hears_connections_.push_back(false);
    for (const v1::Block& block : definition.blocks) {
      for (const v1::Pattern& pattern : block.label) {
        const Index event = event_named_by(program_, pattern.event_entity);
        const bool is_any = event == no_index;
        if (is_any || is_from_outside[event]) is_deaf_.back() = false;
        if (is_any || event == events::terminate) handles_terminate_ = true;
        if (is_any || (event >= events::connected_i && event <= events::disconnected_o))
          hears_connections_.back() = true;
      }
    }
    manners_hear_connections = manners_hear_connections || (definition.is_manner && hears_connections_.back());
  }
  if (manners_hear_connections) hears_connections_.assign(hears_connections_.size(), true);
}

// Whether its owner may react to its streams coming and going.
bool ActionMerger::is_heard(PortId port) const {
  return program_.catalog.spec_of(port) != nullptr && hears_connections_[program_.catalog.kind_index(port.process)];
}

bool ActionMerger::may_be_ended_meanwhile(const Process& self) const {
  return others_end_all_ || (main_ends_all_ && self.id != program_.main) ||
         std::ranges::any_of(self.agendas[0].actions, ends_others);
}

bool ActionMerger::is_independent(const Agenda& agenda, const Action& action) const {
  if (action.form == ActionForm::halt || action.form == ActionForm::return_) return true;
  if (action.form == ActionForm::do_) return !observers_.may_see("do");
  if (action.form != ActionForm::activate && action.form != ActionForm::instantiation) return false;
  if (!is_instance(action.process)) return false;
  const Index name = program_.catalog.name_index_of(action.process);
  const Index kind = program_.catalog.kind_index(action.process);
  const bool is_atomic = !program_.definitions[kind].is_manifold();
  const auto needs_stream = [&](Term argument) { return is_atomic && type_of(argument) == Type::port; };
  // Nothing can name an operator that stands in a block.
  const bool is_unnamed =
      is_private(action.process) || (program_.catalog.is_of_operator(name) && action.form == ActionForm::instantiation);
  return is_unnamed && is_deaf_[kind] && std::ranges::none_of(action.arguments, needs_stream) &&
         std::ranges::count(agenda.actions, action.process, &Action::process) == 1 &&
         !observers_.has_probe_on_name(name) && !observers_.may_see("activate", 0, name);
}

// Before the mover's group is complete. If an earlier `shutdown` had reached the process, the mover would know of it.
bool ActionMerger::cannot_die(const Process& self, Pid id) const {
  const v1::Builtin builtin = program_.definition_of(id).builtin;
  const bool is_new = std::ranges::any_of(self.agendas[0].actions, [&](const Action& action) {
    return action.form == ActionForm::instantiation && action.process == id;
  });
  // An operator is activated with its pipelines, and these two filters end only after some input.
  if (is_new && builtin == v1::Builtin::operation) return true;
  if (is_new && is_private(id) && (builtin == v1::Builtin::pass1 || builtin == v1::Builtin::count1)) return true;
  const bool may_be_shut_down = has_shutdown_ && (handles_terminate_ || self.has_pending(events::terminate));
  if (builtin == v1::Builtin::none && (raises_ending_ || !has_private_ports(id))) return false;
  return is_endless_[family_of(id)] && !is_deactivated_[family_of(id)] && !may_be_shut_down;
}

// Whether only the mover can set up a stream from this port, or take units out of it.
bool ActionMerger::is_own_source(const Process& self, PortId port) const {
  if (!is_instance(port.process)) return true;
  if (port.process != self.id)
    return has_private_ports(port.process) && !(has_repetition_ && program_.definition_of(port.process).is_manifold());
  const PortSpec* spec = program_.catalog.spec_of(port);
  return spec == nullptr || (spec->direction == PortSpec::Direction::in && !sharing_.lends_ports() && !has_repetition_);
}

bool ActionMerger::is_independent(const Process& self, const Pipeline& pipeline) const {
  const auto stays = [&](Source each) { return !is_instance(each.process) || cannot_die(self, each.process); };
  const auto is_exclusive = [&](const Connection& each) {
    const bool is_own_sink =
        each.to.process == self.id ? program_.catalog.spec_of(each.to) == nullptr : has_private_ports(each.to.process);
    return !is_heard(each.from) && !is_heard(each.to) && (is_own_sink || is_own_source(self, each.from));
  };
  return !observers_.may_see("connect") && std::ranges::all_of(pipeline.participants, stays) &&
         std::ranges::all_of(pipeline.connections, is_exclusive);
}

bool ActionMerger::is_end_independent(const Process& self) const {
  const Agenda& agenda = self.agendas[0];
  // A variable gives its value as the stream opens, and not if it has died by then.
  const auto may_lose_value = [&](Pid id) {
    return is_instance(id) && program_.definition_of(id).builtin == v1::Builtin::variable &&
           (may_be_ended_meanwhile(self) || !cannot_die(self, id));
  };
  const auto is_unseen = [&](const Connection& each) {
    return !observers_.assumes_weak_fairness() && !is_heard(each.from) && is_own_source(self, each.from) &&
           !may_lose_value(each.from.process) && (is_instance(each.to.process) || !observers_.may_see("unit"));
  };
  const auto opens_unseen = [&](const Construction& each) {
    return std::ranges::all_of(each.pipeline.connections, is_unseen);
  };
  const auto reads_unseen = [&](const Action& action) {
    return action.form != ActionForm::getunit ||
           (!is_heard({self.id, action.port}) && is_own_source(self, {self.id, action.port}));
  };
  return std::ranges::all_of(agenda.constructions, opens_unseen) && std::ranges::all_of(agenda.actions, reads_unseen);
}

std::vector<Index> ActionMerger::dependent_tasks(const Process& self) const {
  const Agenda& agenda = self.agendas[0];
  const bool may_be_ended = may_be_ended_meanwhile(self);
  std::vector<Index> tasks;
  for (const Action& action : agenda.actions) {
    if ((may_be_ended && action.process != no_process) || !is_independent(agenda, action)) tasks.push_back(action.task);
  }
  for (const Construction& each : agenda.constructions) {
    if (may_be_ended || !is_independent(self, each.pipeline)) tasks.push_back(each.task);
  }
  make_set(tasks);
  return tasks;
}

// The group ends with its last task. If others can tell when that is, one independent task is left to be the last.
void ActionMerger::merge(Transition& step) const {
  const Process& self = step.self();
  if (self.agendas.empty()) return;
  const Agenda& agenda = self.agendas[0];
  std::vector<Index> merged;
  std::ranges::set_difference(agenda.to_do, dependent_tasks(self), std::back_inserter(merged));
  if (!is_end_independent(self)) {
    const std::vector<Index> awaited = v1::awaited_tasks(agenda);
    const auto last =
        std::find_if(merged.rbegin(), merged.rend(), [&](Index task) { return !is_member(awaited, task); });
    if (last != merged.rend()) merged.erase(std::next(last).base());
  }
  // The activations come first, and make the constructions possible that wait for them.
  for (std::size_t left = 0; left != agenda.to_do.size();) {
    left = agenda.to_do.size();
    for (const Index task : v1::possible_tasks(agenda)) {
      if (is_member(merged, task)) v1::perform_task(program_, step, task);
    }
  }
  v1::complete_if_done(program_, step);
}

}  // namespace ravel::manifold
