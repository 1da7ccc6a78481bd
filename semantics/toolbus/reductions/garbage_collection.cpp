#include "semantics/toolbus/reductions/garbage_collection.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "semantics/core/model/patterns.hpp"
#include "semantics/core/terms/lowest_free.hpp"
#include "semantics/toolbus/rules/population.hpp"
#include "semantics/toolbus/rules/protocol.hpp"

namespace ravel::toolbus {
namespace {

bool may_match_termination(Term pattern) {
  return pattern == wildcard() || pattern.is(Symbol(info(Atom::rec_terminate).name));
}

bool may_terminate(const Program& program, Process model) {
  return std::ranges::any_of(program.point(model).alternatives,
                             [](const Alternative& each) { return each.node->is(Atom::rec_terminate); });
}

void add_instances(TermSpan components, Term definition, std::vector<std::int64_t>& numbers) {
  for (const Term component : components) {
    if (is_instance_of(component, definition)) numbers.push_back(self_of(component).instance().as_integer());
  }
}

}  // namespace

GarbageCollector::GarbageCollector(const Program& program, const IdUses& uses, const Observed& observed)
    : program_(program),
      uses_(uses),
      observes_termination_(std::ranges::any_of(observed.patterns, may_match_termination)),
      observes_last_steps_(observed.last_steps) {
  const auto keep = [&](std::string_view definition, std::int64_t instance) {
    std::int64_t& highest = named_instances_[Term::constant(definition)];
    highest = std::max(highest, instance);
  };
  for (const StateName& name : observed.names) keep(name.subject, name.instance);
  for (const std::string_view name : observed.may_block) {
    const std::size_t bracket = name.find('[');
    if (bracket == std::string_view::npos) continue;
    std::int64_t instance = every_number;
    std::from_chars(name.data() + bracket + 1, name.data() + name.size(), instance);
    keep(name.substr(0, bracket), instance);
  }
}

void GarbageCollector::collect(std::span<Term> later, const References& references) const {
  bool must_keep_step = observes_last_steps_;
  for (Term& component : later) {
    if (is<Ended>(component) && !is_named(self_of(component))) component = {};
    if (is<Tool>(component)) collect_tool(component, later, references, must_keep_step);
  }
}

bool GarbageCollector::is_named(Identity process) const {
  const auto found = named_instances_.find(process.definition());
  return found != named_instances_.end() && process.instance().as_integer() <= found->second;
}

// `reconfigure` tells the model of each tool to terminate, and needs no id for that.
bool GarbageCollector::is_lost(Tool tool, const References& references) const {
  if (program_.facts.hears_any_tool || (program_.facts.changes_code && tool.model())) return false;
  return tool.id()[0].as_integer() > uses_.written_tools && !references.tool_numbers.contains(tool.id()[0]);
}

// Whether the model of a tool that has gone, or is lost, will never do more than end.
bool GarbageCollector::is_spent(Process model, Tool tool) const {
  if (model.self().duties() || (tool.phase() != Tool::gone && tool.held())) return false;
  return std::ranges::all_of(program_.point(model).alternatives, [&](const Alternative& each) {
    const AtomInfo& atom = info(each.node->atom);
    if (each.kind != Alternative::Kind::atom || atom.group != AtomInfo::Group::in_tool) return false;
    if (tool.phase() != Tool::gone) return atom.receives() && atom.atom != Atom::rec_execute;
    if (atom.atom != Atom::rec_terminate || !tool.held()) return true;
    return !observes_termination_ && program_.point(each.next.control, {}).alternatives.empty();
  });
}

void GarbageCollector::collect_tool(Term& component, std::span<Term> later, const References& references,
                                    bool& must_keep_step) const {
  const Tool tool{component};
  if (!is_lost(tool, references) && (tool.phase() != Tool::gone || held_for(tool, Atom::rec_disconnect))) return;
  for (Term& other : later) {
    if (!is<Process>(other) || self_of(other).tool() != tool.id()) continue;
    if (is_named(self_of(other)) || !is_spent({other}, tool)) return;
    if (held_for(tool, Atom::rec_terminate) && may_terminate(program_, {other}) && std::exchange(must_keep_step, false))
      return;
    other = {};
  }
  component = {};
}

std::int64_t lowest_free_instance(Term definition, TermSpan initial, TermSpan later, bool may_have_holes,
                                  TermSpan newcomers) {
  std::vector<std::int64_t> taken;
  add_instances(initial, definition, taken);
  add_instances(newcomers, definition, taken);
  if (!may_have_holes) {
    // Thousands of instances need no visit if they are numbered without a gap.
    const TermSpan instances = instances_among(later, definition);
    const std::int64_t first = std::ssize(taken) + 1;
    const std::int64_t end = first + std::ssize(instances);
    if (!instances.empty() && lowest_free<std::int64_t>(1, taken) == first &&
        self_of(instances.back()).instance().as_integer() == end - 1) {
      return end;
    }
  }
  add_instances(later, definition, taken);
  return lowest_free<std::int64_t>(1, taken);
}

}  // namespace ravel::toolbus
