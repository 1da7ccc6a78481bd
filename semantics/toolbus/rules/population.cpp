#include "semantics/toolbus/rules/population.hpp"

#include <algorithm>

#include "semantics/core/text/text.hpp"

namespace ravel::toolbus {
namespace {

// Processes by definition and instance, then tools by id.
bool stands_before(Term left, Term right) {
  if (is<Tool>(left) != is<Tool>(right)) return is<Tool>(right);
  if (is<Tool>(left)) return CanonicalOrder()(Tool{left}.id(), Tool{right}.id());
  const Identity one = self_of(left);
  const Identity other = self_of(right);
  if (one.definition() != other.definition()) return CanonicalOrder()(one.definition(), other.definition());
  return one.instance().as_integer() < other.instance().as_integer();
}

}  // namespace

// [get-new-proc-id-1] [new-tool-id]
Term Population::next_number(Bus::Field counter) {
  Term& bus = components_[Bus::slot];
  const Term fresh = bus[counter];
  bus = bus.with(counter, Term::integer(fresh.as_integer() + 1));
  return fresh;
}

// Processes that have ended stay in the configuration, so they count.
std::int64_t Population::next_instance(Term definition) {
  const auto is_instance = [&](Term component) { return is_instance_of(component, definition); };
  const TermSpan all = components_;
  const std::size_t first_later = first_later_slot(program_);
  return 1 + std::ranges::count_if(all.first(first_later), is_instance) +
         std::ssize(instances_among(all.subspan(first_later), definition)) +
         std::ranges::count_if(newcomers_, is_instance);
}

Term Population::new_tool_id(Term tool_name) {
  const Term id = tool_name.head()(next_number(Bus::next_tool_field));
  new_names_.push_back(name_of_tool(id));
  return id;
}

Term Population::new_identity(Term definition, Term pid, Term script_key, Term tool, Term monitor) {
  const Term self = identity_of(program_, definition, next_instance(definition), pid, script_key, tool, monitor);
  new_names_.push_back(Identity{self}.name());
  return self;
}

Configuration Population::configuration() const {
  Configuration all = components_;
  all.erase(std::remove(all.begin(), all.end(), Term()), all.end());
  const auto first_later = static_cast<std::ptrdiff_t>(first_later_slot(program_));
  for (const Term newcomer : newcomers_) {
    all.insert(std::upper_bound(all.begin() + first_later, all.end(), newcomer, stands_before), newcomer);
  }
  return all;
}

TermSpan instances_among(TermSpan later, Term definition) {
  const auto is_process = [](Term component) { return !is<Tool>(component); };
  return std::ranges::equal_range(later.begin(), std::ranges::partition_point(later, is_process), definition,
                                  CanonicalOrder(), [](Term component) { return self_of(component).definition(); });
}

bool is_instance_of(Term component, Term definition) {
  return (is<Process>(component) || is<Ended>(component)) && self_of(component).definition() == definition;
}

std::size_t first_later_slot(const Program& program) {
  return program.main().initial.size() + (program.facts.has_bus ? 1 : 0);
}

bool came_later(const Program& program, Identity process) {
  const auto found = program.facts.instances.find(process.definition());
  return found == program.facts.instances.end() || process.instance().as_integer() > found->second.initial;
}

// The only instance of a definition goes by its bare name.
Term identity_of(const Program& program, Term definition, std::int64_t instance, Term pid, Term script_key, Term tool,
                 Term monitor) {
  const auto found = program.facts.instances.find(definition);
  const bool is_alone = instance == 1 && found != program.facts.instances.end() && found->second.initial == 1 &&
                        !found->second.come_later;
  const Term name = is_alone ? definition : Term::constant(numbered_name(name_of(definition), instance));
  return Term::tuple({name, definition, Term::integer(instance), pid, script_key, tool, monitor, Term()});
}

Term name_of_tool(Term id) { return Term::constant(to_text(id)); }

}  // namespace ravel::toolbus
