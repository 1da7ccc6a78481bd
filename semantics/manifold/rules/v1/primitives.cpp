#include "semantics/manifold/rules/v1/primitives.hpp"

#include <fmt/core.h>

#include "semantics/manifold/rules/network.hpp"
#include "semantics/manifold/rules/streams.hpp"
#include "semantics/manifold/rules/v1/agenda.hpp"
#include "semantics/manifold/rules/v1/builtins.hpp"
#include "semantics/manifold/rules/v1/environment.hpp"
#include "semantics/manifold/rules/v1/events.hpp"
#include "semantics/manifold/rules/v1/simplification.hpp"

namespace ravel::manifold::v1 {
namespace {

// [5.12.4] Actions that share a step, as all do under --atomic-groups, happen in any order.
// It is chosen only as far as something depends on it.
class ActionOrder {
 public:
  explicit ActionOrder(Transition& step) : step_(step) {}

  bool precedes(const Action& first, const Action& second) {
    if (is_known_to_precede(&first, &second)) return true;
    if (is_known_to_precede(&second, &first)) return false;
    const bool as_asked = step_.choose(2) == 0;
    later_[as_asked ? &first : &second].push_back(as_asked ? &second : &first);
    return as_asked;
  }

 private:
  bool is_known_to_precede(const Action* first, const Action* second) {
    std::vector<const Action*> reached{first};
    for (std::size_t next = 0; next < reached.size(); ++next) {
      for (const Action* each : later_[reached[next]]) {
        if (each == second) return true;
        if (std::ranges::count(reached, each) == 0) reached.push_back(each);
      }
    }
    return false;
  }

  Transition& step_;
  std::map<const Action*, std::vector<const Action*>> later_;
};

class Performer {
 public:
  Performer(const Program& program, Transition& step, Agenda& agenda, Index task)
      : program_(program), step_(step), self_(step.self()), agenda_(agenda), task_(task), order_(step) {}

  void act() {
    activate_processes();
    for (Action& action : agenda_.actions) {
      if (action.task == task_) perform(action);
    }
    for (const auto& entry : guards_) install_guard(step_, entry.first, entry.second->event);
    set_up_pipelines();
    lose_early_connections();
  }

  // The streams that bring the parameters of an atomic process are its own, and do not wait for the group.
  void let_operands_flow() { start_flow(step_, connections_); }

  // [5.12.4] No unit flows before all the actions are done and all the streams are there.
  void let_units_flow() {
    for (const Pipeline& pipeline : self_.pipelines) append(awaited_, pipeline.participants);
    make_set(awaited_);
    if (agenda_.probe != no_index)
      self_.pipelines.push_back({{{self_process, agenda_.probe}}, {}, self_.ports[agenda_.probe].site});
    for (const Action& action : agenda_.actions) {
      if (action.result != no_index) give_result(action);
    }
    start_flow(step_, connections_);
    for (const Action& action : agenda_.actions) {
      if (action.form == Form::getunit) serve_getunits(step_, action.port);
    }
    end_unfed_relays();
  }

 private:
  using Form = Node::Form;

  // [5.9] Of two activations of one instance, the first counts.
  void activate_processes() {
    for (Action& action : agenda_.actions) {
      if (action.task != task_ || (action.form != Form::activate && action.form != Form::instantiation)) continue;
      step_.use(action.form == Form::activate ? RuleName::activate : RuleName::instantiate);
      action.value = Term::boolean(false);
      if (!is_instance(action.process) || step_.at(action.process).phase != Phase::inactive) continue;
      Action*& first = activations_[action.process];
      if (first == nullptr || order_.precedes(action, *first)) first = &action;
    }
    for (const auto& entry : activations_) activate(*entry.second);
  }

  void activate(Action& action) {
    Process& process = step_.at(action.process);
    const Definition& definition = program_.definition_of(process.id);
    step_.show("activate", process.id);
    action.value = Term::boolean(true);
    process.phase = Phase::starting;
    // An anonymous alarm rings inside its parent.
    if (definition.is_manifold() || (definition.builtin == Builtin::alarm && action.form == Form::instantiation))
      process.parent = self_.id;
    if (!definition.is_manifold()) return pass_operands(action, definition, process);
    process.frames = {new_frame(program_, program_.catalog.kind_index(process.id), action.arguments)};
  }

  // [5.10.3] The process itself owns the streams that bring its parameters, so they outlast the block.
  void pass_operands(const Action& action, const Definition& definition, Process& atomic) {
    Index port = first_operand_port;
    for (std::size_t index = 0; index < action.arguments.size(); ++index) {
      const Term argument = action.arguments[index];
      if (definition.signature[index] != Sort::port_in) {
        atomic.arguments.push_back(argument);
        continue;
      }
      if (is_constant(argument)) atomic.ports[port].units = {argument[0]};
      if (type_of(argument) == Type::port)
        atomic.pipelines.push_back({{}, {{port_in(argument), {atomic.id, port}}}, action.node});
      ++port;
    }
    const std::vector<Connection> streams = connections_of(atomic.pipelines);
    install_streams(step_, atomic.id, streams);
    append(connections_, streams);
    start_if_ready(program_, step_, atomic);
  }

  void perform(Action& action) {
    switch (action.form) {
      case Form::deactivate:
        return deactivate(action);
      case Form::do_:
        step_.use(RuleName::do_);
        step_.show("do", action.event, self_.id);
        return raise_inside(program_, self_, action.event);
      case Form::raise:
        return raise(action);
      case Form::shutdown:
        step_.use(RuleName::shutdown);
        step_.label().initiative = Initiative::closing;
        return broadcast(action, {{events::terminate}, {system_process}});
      case Form::cancel:
        step_.use(RuleName::cancel);
        step_.label().initiative = Initiative::closing;
        return broadcast(action, {{events::abort}, {system_process}});
      case Form::halt:
        return insert(self_.memory, own(events::halt));
      case Form::return_:
        return insert(self_.memory, {action.event, {self_process}});
      case Form::guard: {  // Of two guards on one port, the last stays.
        step_.use(RuleName::guard);
        const Action*& last = guards_[action.port];
        if (last == nullptr || order_.precedes(*last, action)) last = &action;
        return;
      }
      default:
        return;
    }
  }

  void deactivate(Action& action) {
    step_.use(RuleName::deactivate);
    step_.show("deactivate", action.process);
    const auto activation = activations_.find(action.process);
    const bool is_active = is_instance(action.process) && step_.at(action.process).is_running() &&
                           (activation == activations_.end() || order_.precedes(*activation->second, action));
    action.value = Term::boolean(is_active);
    if (is_active) observe(program_, step_.at(action.process), {{events::terminate}, {system_process}});
  }

  void raise(const Action& action) {
    step_.use(RuleName::raise);
    if (!can_be_raised(action.event.name)) {
      fail(program_.nodes[action.node].where,
           fmt::format("'{}' is reserved, and cannot be raised", program_.catalog.events[action.event.name]));
    }
    if (action.event.name != events::noevent) broadcast(action, {action.event, {self_.id}});
  }

  // A process that this group activates hears the event only if its activation comes first.
  void broadcast(const Action& action, const Occurrence& occurrence) {
    step_.show("raise", occurrence.event, occurrence.source.process);
    Signal signal{occurrence};
    for (const auto& [id, activation] : activations_) {
      Process listener = step_.at(id);
      listener.memory.clear();
      observe(program_, listener, occurrence);
      if (!listener.memory.empty() && !order_.precedes(*activation, action)) signal.deaf.push_back(id);
    }
    step_.raise(std::move(signal));
  }

  // [5.12.5] A pipeline that involves a dead process is left out, and the others are not affected.
  void construct(Construction& construction) {
    const auto is_dead = [&](Source each) {
      return is_instance(each.process) && step_.at(each.process).phase == Phase::dead;
    };
    construction.is_built = std::ranges::count_if(construction.pipeline.participants, is_dead) == 0;
    if (construction.is_built) return;
    step_.use(RuleName::dead_pipeline);
    step_.show("do", {events::dead}, self_.id);
    observe(program_, self_, own(events::dead));
  }

  // They keep the order of the text, whichever is built first. Those of an operand come before those of its operator.
  std::vector<Pipeline> built_pipelines() const {
    std::vector<Pipeline> built;
    for (const Construction& each : agenda_.constructions) {
      if (each.is_built) built.push_back(each.pipeline);
    }
    for (std::size_t index = built.size(); index-- > 0;) {
      if (is_of_no_use(built[index], built)) built.erase(built.begin() + static_cast<std::ptrdiff_t>(index));
    }
    return built;
  }

  void set_up_pipelines() {
    const std::vector<Connection> earlier = connections_of(self_.pipelines);
    for (Construction& each : agenda_.constructions) {
      if (each.task == task_) construct(each);
    }
    self_.pipelines = built_pipelines();
    std::vector<Connection> fresh = connections_of(self_.pipelines);
    std::erase_if(fresh, [&](const Connection& each) { return is_member(earlier, each); });
    if (!fresh.empty()) step_.use(RuleName::connect);
    if (task_ != no_index) return build_streams(step_, fresh);
    open_streams(step_, earlier);
    install_streams(step_, self_.id, fresh);
    append(connections_, earlier);
    append(connections_, fresh);
  }

  // A stream may be set up before an `activate` of the same group, and then the port has nobody to tell.
  void lose_early_connections() {
    for (const auto& [id, activation] : activations_) {
      if (activation->form != Form::activate) continue;
      std::erase_if(step_.at(id).memory, [&](const Occurrence& each) {
        return (each.event.name == events::connected_i || each.event.name == events::connected_o) &&
               step_.choose(2) == 1;
      });
    }
  }

  // A constant is a process of its own (5.14), and a getunit waits. Any other action is over.
  void give_result(const Action& action) {
    if (!is_member(awaited_, {self_process, action.result})) return;
    Port& port = self_.ports[action.result];
    if (action.form == Form::literal && program_.nodes[action.node].form != Form::reference) {
      port.role = Port::Role::constant;
      port.held = action.value;
    } else if (action.form == Form::getunit) {
      step_.use(RuleName::getunit);
      port.role = Port::Role::getunit;
      port.watched = action.port;
      const Port& read = self_.ports[action.port];
      if (read.units.empty() && read.feeds == 0)
        observe(program_, self_, {{events::disconnected_i}, {self_process, action.port}});
    } else {
      complete_action(step_, action.result, action.value);
    }
  }

  void end_unfed_relays() {
    for (Index port = 0; port < self_.ports.size(); ++port) {
      if (self_.ports[port].role == Port::Role::relay && self_.ports[port].feeds == 0) complete_action(step_, port, {});
    }
  }

  const Program& program_;
  Transition& step_;
  Process& self_;
  Agenda& agenda_;
  Index task_;
  ActionOrder order_;
  std::map<Pid, Action*> activations_;  // those that succeed
  std::map<Index, const Action*> guards_;
  std::vector<Source> awaited_;
  std::vector<Connection> connections_;  // those that this step opens
};

}  // namespace

void carry_out(const Program& program, Transition& step, Agenda& agenda, Index task) {
  Performer performer(program, step, agenda, task);
  performer.act();
  performer.let_operands_flow();
}

void complete(const Program& program, Transition& step, Agenda agenda) {
  Performer performer(program, step, agenda, no_index);
  performer.act();
  performer.let_units_flow();
}

}  // namespace ravel::manifold::v1
