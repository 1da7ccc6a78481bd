#include "semantics/toolbus/rules/population.hpp"

#include <algorithm>

#include "semantics/core/terms/lowest_free.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/text.hpp"
#include "semantics/toolbus/rules/probes.hpp"
#include "semantics/toolbus/rules/protocol.hpp"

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

// Whether the model of a tool that has gone, or that nobody can address any more, will never do more than end.
bool is_spent(const Program& program, Process model, Tool tool) {
  if (model.self().duties() || (tool.phase() != Tool::gone && tool.held())) return false;
  return std::ranges::all_of(program.point(model).alternatives, [&](const Alternative& each) {
    const AtomInfo& atom = info(each.node->atom);
    if (each.kind != Alternative::Kind::atom || atom.group != AtomInfo::Group::in_tool) return false;
    if (tool.phase() != Tool::gone) return atom.receives() && atom.atom != Atom::rec_execute;
    return atom.atom != Atom::rec_terminate || !tool.held() ||
           program.point(each.next.control, {}).alternatives.empty();
  });
}

// `later` is ordered by stands_before.
TermSpan instances_among(TermSpan later, Term definition) {
  const auto is_process = [](Term component) { return !is<Tool>(component); };
  return std::ranges::equal_range(later.begin(), std::ranges::partition_point(later, is_process), definition,
                                  CanonicalOrder(), [](Term component) { return self_of(component).definition(); });
}

void add_instances(TermSpan components, Term definition, std::vector<Term>& numbers) {
  for (const Term component : components) {
    if (!is<Process>(component) && !is<Ended>(component)) continue;
    if (const Identity self = self_of(component); self.definition() == definition) numbers.push_back(self.instance());
  }
}

std::int64_t lowest_free_of(std::int64_t first, const auto& terms) {
  return lowest_free(first, terms, [](Term each) { return each.as_integer(); });
}

}  // namespace

Population::Population(const Program& program, TermSpan configuration) : program_(program), components_(configuration) {
  if (!program.facts.recycles_ids()) return;
  pids_.reserve(2 * components_.size());
  for (const Term component : TermSpan(components_).first(first_later_slot(program))) note_references(component);
  for (const Term component : later_components()) {
    note_references(component);
    may_have_holes_ = may_have_holes_ || !is<Process>(component);
  }
  if (may_have_holes_) forget_the_useless();
}

void Population::forget_the_useless() {
  for (Term& component : later_components()) {
    if (is<Ended>(component) && !is_counted_by_probe(program_, self_of(component))) component = {};
    if (is<Tool>(component)) forget_if_useless(component);
  }
  for (const Term component : later_components()) {
    if (is<Tool>(component)) tool_numbers_.insert(Tool{component}.id()[0]);
  }
}

std::span<Term> Population::later_components() {
  return std::span(components_.data(), components_.size()).subspan(first_later_slot(program_));
}

// A tool is of no use once it has gone or its id is lost, unless it has still something to say.
void Population::forget_if_useless(Term& component) {
  const Tool tool{component};
  const bool is_lost = !tool_numbers_.contains(tool.id()[0]) && !program_.facts.hears_any_tool;
  if (!is_lost && (tool.phase() != Tool::gone || held_for(tool, Atom::rec_disconnect))) return;
  for (Term& other : later_components()) {
    if (!is<Process>(other) || self_of(other).tool() != tool.id()) continue;
    if (is_counted_by_probe(program_, self_of(other)) || !is_spent(program_, {other}, tool)) return;
    other = {};
  }
  component = {};
}

void Population::note_references(Term component) {
  if (is<Tool>(component)) {
    note_references_in(Tool{component}.pending());
    note_references_in(Tool{component}.held());
  }
  if (!is<Process>(component)) return;
  const Process process{component};
  const Identity self = process.self();
  pids_.push_back(self.pid());
  if (self.monitor()) note_references_in(self.monitor());
  if (self.duties()) note_references_in(self.duties());
  if (program_.facts.notes_hold_ids) note_references_in(process.mailbox());
  if (process.variables().empty()) return;
  if (const std::pair place(process.control(), self.script()); place != latest_place_) {
    latest_place_ = place;
    latest_point_ = &program_.point(place.first, place.second);
  }
  const std::vector<Cell>& layout = latest_point_->layout;
  for (std::size_t index = 0; index < layout.size(); ++index) {
    const Term value = process.variables()[index];
    // A model that only holds its own id does not thereby keep its tool in use.
    if (value == self.tool()) continue;
    if (layout[index].variable->holds_ids || self.tool()) note_references_in(value);
  }
}

void Population::note_references_in(Term value) {
  check_resources();
  if (value.is_integer()) pids_.push_back(value);
  if (value.is_application() && value.size() == 1 && value[0].is_integer()) {
    const bool is_tool_id =
        std::ranges::any_of(program_.facts.tool_names, [&](Term name) { return value.is(name.head()); });
    if (is_tool_id || program_.facts.changes_code) tool_numbers_.insert(value[0]);
    if (is_tool_id) return;
  }
  for (const Term part : value.args()) note_references_in(part);
}

// The counter is the lowest number that may still be given out.
Term Population::next_number(Bus::Field counter, std::int64_t first, bool recycles, IdUse use, const auto& taken) {
  Term& bus = components_[Bus::slot];
  std::int64_t chosen = bus[counter].as_integer();
  if (!recycles || use == IdUse::computed || (use == IdUse::printed && chosen < first + exact_printed_ids)) {
    bus = bus.with(counter, Term::integer(chosen + 1));
  } else {
    chosen = lowest_free_of(chosen, taken);
  }
  return Term::integer(chosen);
}

// [get-new-proc-id-1]
Term Population::new_process_id() {
  const Facts& facts = program_.facts;
  const auto first = static_cast<std::int64_t>(program_.main().initial.size());
  return pids_.emplace_back(
      next_number(Bus::next_pid_field, first, facts.creates_without_bound, program_.use_of_pids(), pids_));
}

// [new-tool-id]
Term Population::new_tool_id(Term tool_name) {
  const Facts& facts = program_.facts;
  const Term id = tool_name.head()(
      next_number(Bus::next_tool_field, 0, facts.executes_without_bound, facts.tool_ids, tool_numbers_));
  new_names_.push_back(name_of_tool(id));
  return id;
}

std::int64_t Population::free_instance(Term definition) {
  std::vector<Term> taken;
  add_instances(TermSpan(components_).first(first_later_slot(program_)), definition, taken);
  add_instances(newcomers_, definition, taken);
  if (!may_have_holes_) {
    // Thousands of instances need no visit if they are numbered without a gap.
    const TermSpan later = instances_among(later_components(), definition);
    const auto first = static_cast<std::int64_t>(taken.size()) + 1;
    const auto end = first + static_cast<std::int64_t>(later.size());
    if (!later.empty() && lowest_free_of(1, taken) == first && self_of(later.back()).instance().as_integer() == end - 1)
      return end;
  }
  add_instances(later_components(), definition, taken);
  return lowest_free_of(1, taken);
}

Term Population::new_identity(Term definition, Term pid, Term script_key, Term tool, Term monitor) {
  const Term self = identity_of(program_, definition, free_instance(definition), pid, script_key, tool, monitor);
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

void Population::mark_renewed(Label& label) const {
  if (program_.facts.recycles_ids()) label.renews.assign(new_names_.begin(), new_names_.end());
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
