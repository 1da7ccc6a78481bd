#include "semantics/toolbus/rules/population.hpp"

#include <algorithm>

#include "semantics/core/resources.hpp"
#include "semantics/core/text.hpp"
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

}  // namespace

Population::Population(const Program& program, TermSpan configuration) : program_(program), components_(configuration) {
  if (!program.facts.recycles_ids()) return;
  for (const Term component : components_) note_references(component);
  for (Term& component : later_components()) {
    if (is<Ended>(component) && !is_counted_by_probe(program, self_of(component))) component = {};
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
  for (const Term field : {self.pid(), self.monitor(), self.duties()}) note_references_in(field);
  if (program_.facts.notes_hold_ids) note_references_in(process.mailbox());
  const std::vector<Cell>& layout = program_.point(process.control(), self.script()).layout;
  for (std::size_t index = 0; index < layout.size(); ++index) {
    const Term value = process.variables()[index];
    // A model that only holds its own id does not thereby keep its tool in use.
    if (value == self.tool()) continue;
    if (layout[index].variable->holds_ids || self.tool()) note_references_in(value);
  }
}

void Population::note_references_in(Term value) {
  check_resources();
  if (value.is_integer()) pids_.insert(value);
  if (value.is_application() && value.size() == 1 && value[0].is_integer()) {
    const bool is_tool_id =
        std::ranges::any_of(program_.facts.tool_names, [&](Term name) { return value.is(name.head()); });
    if (is_tool_id || program_.facts.changes_code) tool_numbers_.insert(value[0]);
    if (is_tool_id) return;
  }
  for (const Term part : value.args()) note_references_in(part);
}

// The counter is the lowest number that may still be given out.
Term Population::next_number(Bus::Field counter, std::int64_t first, bool recycles, IdUse use,
                             const std::unordered_set<Term>& taken) {
  Term& bus = components_[Bus::slot];
  std::int64_t chosen = bus[counter].as_integer();
  if (!recycles || use == IdUse::computed || (use == IdUse::printed && chosen < first + exact_printed_ids)) {
    bus = bus.with(counter, Term::integer(chosen + 1));
  } else {
    while (taken.contains(Term::integer(chosen))) ++chosen;
  }
  return Term::integer(chosen);
}

// [get-new-proc-id-1]
Term Population::new_process_id() {
  const Facts& facts = program_.facts;
  const auto first = static_cast<std::int64_t>(program_.main().initial.size());
  return *pids_
              .insert(
                  next_number(Bus::next_pid_field, first, facts.creates_without_bound, program_.use_of_pids(), pids_))
              .first;
}

// [new-tool-id]
Term Population::new_tool_id(Term tool_name) {
  const Facts& facts = program_.facts;
  const Term id = tool_name.head()(
      next_number(Bus::next_tool_field, 0, facts.executes_without_bound, facts.tool_ids, tool_numbers_));
  new_names_.push_back(name_of_tool(id));
  return id;
}

Term Population::new_identity(Term definition, Term pid, Term script_key, Term tool, Term monitor) {
  std::vector<bool> taken(components_.size() + newcomers_.size() + 1);
  for (const TermSpan group : {TermSpan(components_), TermSpan(newcomers_)}) {
    for (const Term component : group) {
      if ((!is<Process>(component) && !is<Ended>(component)) || self_of(component).definition() != definition) continue;
      const std::size_t position = index_of(self_of(component).instance()) - 1;
      if (position < taken.size()) taken[position] = true;
    }
  }
  const std::int64_t instance = std::ranges::find(taken, false) - taken.begin() + 1;
  const Term self = identity_of(program_, definition, instance, pid, script_key, tool, monitor);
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
