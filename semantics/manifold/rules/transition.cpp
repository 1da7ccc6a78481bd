#include "semantics/manifold/rules/transition.hpp"

#include <fmt/core.h>

#include "semantics/core/terms/resources.hpp"
#include "semantics/manifold/rules/atomic.hpp"
#include "semantics/manifold/rules/network.hpp"
#include "semantics/manifold/rules/variables.hpp"
#include "semantics/manifold/syntax/values.hpp"

namespace ravel::manifold {
namespace {

void perform_move(Transition& step, Move move) {
  switch (move.rule) {
    case RuleName::rule6:
      return pass_to_streams(step, step.self(), move.subject);
    case RuleName::rule7:
      return pass_to_port(step, move.subject);
    case RuleName::variable:
      return repeat_value(step, move.subject);
    case RuleName::pr1d:
      return raise_from_atomic(step, move.subject);
    case RuleName::atomic_put:
      return put_unit(step, move.subject, move.detail);
    case RuleName::atomic_take:
      return take_unit(step, move.subject);
    default:
      return step.dialect().perform(step, move);
  }
}

// `(x + 1)[2].left` is shown as `(x + 1).left`.
std::string without_ordinal_of_operator(std::string name) {
  const std::size_t end = name.starts_with('(') ? name.rfind(')') + 1 : name.size();
  if (end < name.size() && name[end] == '[') name.erase(end, name.find(']', end) + 1 - end);
  return name;
}

}  // namespace

Index Surroundings::fresh_ordinal(const Transition& step, Index family) const {
  const Catalog& catalog = step.catalog();
  const Index name = catalog.families[family].name;
  std::vector<Index> taken;
  const auto note = [&](Pid id) {
    if (catalog.name_index_of(id) == name) taken.push_back(ordinal_of(id));
  };
  for (const Term component : components) note(id_of(component));
  for (const Process& each : step.processes()) note(each.id);
  const Index ordinal = reducer.next_ordinal(taken);
  if (ordinal >= catalog.max_instances) {
    reach_limit(catalog.families[family].where,
                fmt::format("more than {} instances would share a name (--max-instances)", catalog.max_instances));
  }
  return ordinal;
}

Transition::Transition(const Surroundings& surroundings, Pid mover, bool wants_label)
    : surroundings_(&surroundings),
      catalog_(&surroundings.dialect.catalog()),
      mover_(mover),
      wants_label_(wants_label) {}

Process& Transition::at(Pid id) {
  const auto known = std::ranges::lower_bound(positions_, std::pair<Pid, Index>{id, 0});
  if (known != positions_.end() && known->first == id) return processes_[known->second];
  positions_.insert(known, {id, static_cast<Index>(processes_.size())});
  return processes_.emplace_back(surroundings_->process(id));
}

Pid Transition::create(Index family) {
  insert(made_, catalog().families[family].name);
  const Pid id = make_pid(family, surroundings_->fresh_ordinal(*this, family));
  insert(positions_, {id, static_cast<Index>(processes_.size())});
  processes_.push_back(blank_process(catalog(), id));
  return id;
}

Index Transition::choose(Index count) {
  if (count == 1) return 0;
  if (next_choice_ == choices_.size()) choices_.push_back({0, count});
  return choices_[next_choice_++].taken;
}

void Transition::use(RuleName rule) {
  const auto id = static_cast<RuleId>(rule);
  if (wants_label_ && id != label_.rule && std::ranges::count(label_.premises, id) == 0) label_.premises.push_back(id);
}

void Transition::cite(Span where) {
  const bool repeats = !label_.sources.empty() && label_.sources.back() == where;
  if (wants_label_ && where && !repeats) label_.sources.push_back(where);
}

void Transition::show(std::string_view head, Pid process) {
  show(head, [&] { return std::vector{catalog().name_of(process)}; });
}

void Transition::show(std::string_view head, Event event, Pid process) {
  show(head, [&] { return std::vector{catalog().events[event.name], catalog().name_of(process)}; });
}

void Transition::show(std::string_view head, const Occurrence& occurrence) {
  show(head, [&] {
    return std::vector{catalog().name_of(mover_), catalog().events[occurrence.event.name],
                       source_name(catalog(), self(), occurrence.source)};
  });
}

void Transition::show_unit(std::string_view head, PortId port, Term unit) {
  if (wants_label_) add_event(head, {name_of(port)}, unit);
}

std::string Transition::name_of(PortId port) {
  const bool is_action = is_instance(port.process) && catalog().spec_of(port) == nullptr;
  return is_action ? port_name(catalog(), at(port.process), port) : catalog().name_of(port);
}

void Transition::add_event(std::string_view head, const std::vector<std::string>& names, Term value) {
  Terms arguments;
  for (const std::string& name : names) arguments.push_back(Term::constant(without_ordinal_of_operator(name)));
  if (value) arguments.push_back(shown(catalog(), value));
  label_.events.push_back(Term::apply(Symbol(head), arguments));
}

void Transition::run(Move move, const std::function<void(Transition&)>& take) {
  choices_.clear();
  do {
    check_resources();
    restart(move);
    try {
      perform_move(*this, move);
      surroundings_->reducer.after_rule(*this);
      check_queues();
    } catch (Failure& thrown) {
      fault_ = std::move(thrown.fault);
    }
    if (is_enabled_) take(*this);
  } while (advance_choices());
}

void Transition::give_up_processes() noexcept {
  for (Process& process : processes_) surroundings_->release(process);
  processes_.clear();
}

void Transition::restart(Move move) {
  give_up_processes();
  positions_.clear();
  signals_.clear();
  made_.clear();
  fault_.reset();
  is_enabled_ = true;
  next_choice_ = 0;
  at(mover_);
  if (!wants_label_) return;
  label_ = {.rule = static_cast<RuleId>(move.rule), .processes = {Term::constant(catalog().name_of(mover_))}};
}

void Transition::check_queues() const {
  const auto overflows = [&](const auto& queue) { return queue.units.size() > catalog().max_queue; };
  const auto is_clogged = [&](const Port& port) {
    return port.held.is_list() && port.held.size() > catalog().max_queue + 1;
  };
  for (const Process& process : processes_) {
    if (std::ranges::none_of(process.ports, overflows) && std::ranges::none_of(process.streams, overflows) &&
        std::ranges::none_of(process.ports, is_clogged)) {
      continue;
    }
    reach_limit(label_.sources.empty() ? Span() : label_.sources.front(),
                fmt::format("a port or a stream would hold more than {} units (--max-queue)", catalog().max_queue));
  }
}

bool Transition::advance_choices() {
  while (!choices_.empty() && ++choices_.back().taken == choices_.back().count) choices_.pop_back();
  return !choices_.empty();
}

}  // namespace ravel::manifold
