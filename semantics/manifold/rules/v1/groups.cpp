#include "semantics/manifold/rules/v1/groups.hpp"

#include <map>
#include <numeric>

#include "semantics/core/terms/resources.hpp"
#include "semantics/manifold/rules/v1/primitives.hpp"
#include "semantics/manifold/syntax/values.hpp"

namespace ravel::manifold::v1 {
namespace {

// Union-find over the actions of an agenda, and after them its constructions. A task is named by its first member.
class Tasks {
 public:
  explicit Tasks(const Agenda& agenda) : parents_(agenda.actions.size() + agenda.constructions.size()) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  Index find(Index member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
  }

  void unite(Index one, Index other) {
    const Index first = find(one);
    const Index second = find(other);
    parents_[std::max(first, second)] = std::min(first, second);
  }

 private:
  std::vector<Index> parents_;
};

Tasks tasks_of(const Program& program, const Process& self, const Agenda& agenda) {
  Tasks tasks(agenda);
  std::map<Pid, Index> activations;
  std::map<Source, Index> joints;  // operators, and the ports of assignments and conditions
  Index member = 0;
  for (const Action& action : agenda.actions) {
    for (const Term argument : action.arguments) {
      if (const auto nested = activations.find(owner_of(argument)); nested != activations.end())
        tasks.unite(member, nested->second);
    }
    if (action.form == Node::Form::instantiation) activations[action.process] = member;
    if (program.nodes[action.node].form == Node::Form::operation && action.form == Node::Form::instantiation)
      joints[{action.process}] = member;
    ++member;
  }
  for (const Construction& construction : agenda.constructions) {
    for (const Source each : construction.pipeline.participants) {
      if (each.port != no_index && self.ports[each.port].role != Port::Role::plain) joints.try_emplace(each, member);
      if (const auto joint = joints.find(each); joint != joints.end()) tasks.unite(member, joint->second);
    }
    ++member;
  }
  return tasks;
}

// `void` or a getunit by itself gives the manifold something to wait for, and nothing to do.
bool involves_others(const Pipeline& pipeline) {
  return !pipeline.connections.empty() ||
         std::ranges::any_of(pipeline.participants, [](Source each) { return is_instance(each.process); });
}

void divide_into_tasks(const Program& program, const Process& self, Agenda& agenda) {
  Tasks tasks = tasks_of(program, self, agenda);
  Index member = 0;
  const auto next_task = [&](bool has_one) {
    const Index task = tasks.find(member++);
    if (has_one) insert(agenda.to_do, task);
    return has_one ? task : no_index;
  };
  for (Action& action : agenda.actions)
    action.task = next_task(action.form != Node::Form::literal && action.form != Node::Form::getunit);
  for (Construction& each : agenda.constructions) each.task = next_task(involves_others(each.pipeline));
}

// Calls `visit(construction, activation)` with the tasks of each pair in which the first has to wait for the second.
// Tasks that construct are never waited for, so no two can wait for each other.
template <class Visit>
void for_each_wait(const Agenda& agenda, Visit visit) {
  std::vector<Index> constructing;
  for (const Construction& each : agenda.constructions) constructing.push_back(each.task);
  make_set(constructing);
  std::map<Pid, Index> activations;
  for (const Action& action : agenda.actions) {
    if (action.form == Node::Form::instantiation && is_member(agenda.to_do, action.task) &&
        !is_member(constructing, action.task))
      activations[action.process] = action.task;
  }
  for (const Construction& construction : agenda.constructions) {
    for (const Source each : construction.pipeline.participants) {
      if (const auto found = activations.find(each.process); found != activations.end())
        visit(construction.task, found->second);
    }
  }
}

void cite_task(const Program& program, Transition& step, const Agenda& agenda, Index task) {
  for (const Construction& each : agenda.constructions) {
    if (each.task == task) step.cite(program.catalog.sites[each.pipeline.site].where);
  }
  for (const Action& action : agenda.actions) {
    if (action.task == task) step.cite(program.nodes[action.node].where);
  }
}

}  // namespace

void begin_group(const Program& program, Transition& step, Agenda agenda) {
  if (!program.catalog.has_atomic_groups) divide_into_tasks(program, step.self(), agenda);
  if (agenda.to_do.empty()) return complete(program, step, std::move(agenda));
  step.self().agendas.push_back(std::move(agenda));
}

std::vector<Index> possible_tasks(const Agenda& agenda) {
  std::vector<Index> possible = agenda.to_do;
  for_each_wait(agenda, [&](Index construction, Index /*activation*/) { std::erase(possible, construction); });
  return possible;
}

std::vector<Index> awaited_tasks(const Agenda& agenda) {
  std::vector<Index> awaited;
  for_each_wait(agenda, [&](Index /*construction*/, Index activation) { insert(awaited, activation); });
  return awaited;
}

void perform_task(const Program& program, Transition& step, Index task) {
  check_resources();
  Agenda& agenda = step.self().agendas[0];
  step.use(RuleName::action);
  if (step.wants_label()) cite_task(program, step, agenda, task);
  std::erase(agenda.to_do, task);
  carry_out(program, step, agenda, task);
}

void complete_if_done(const Program& program, Transition& step) {
  std::vector<Agenda>& agendas = step.self().agendas;
  if (!agendas[0].to_do.empty()) return;
  Agenda done = std::move(agendas[0]);
  agendas.clear();
  complete(program, step, std::move(done));
}

}  // namespace ravel::manifold::v1
