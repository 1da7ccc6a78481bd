// Adds processes and tools to a configuration, and gives them ids and names that nothing has had before.
#pragma once

#include <span>

#include "semantics/core/model/model.hpp"
#include "semantics/toolbus/rules/program.hpp"

namespace ravel::toolbus {

// Serves one step. Policy::population makes it.
class Population {
 public:
  Population(const Program& program, TermSpan configuration) : program_(program), components_(configuration) {}
  virtual ~Population() = default;

  Term new_process_id() { return next_number(Bus::next_pid_field); }
  Term new_tool_id(Term tool_name);
  Term new_identity(Term definition, Term pid, Term script_key, Term tool = {}, Term monitor = {});

  // Slots keep their meaning until `configuration` is asked for.
  Term& operator[](Slot slot) { return components_[slot]; }
  void add(Term component) { newcomers_.push_back(component); }
  Configuration configuration() const;
  // Tells fairness of the names given out here that have had other bearers, which none has.
  virtual void mark_renewed(Label& /*label*/) const {}

 protected:
  virtual Term next_number(Bus::Field counter);
  virtual std::int64_t next_instance(Term definition);

  const Program& program() const { return program_; }
  // Those that are set to no term are left out of `configuration`.
  std::span<Term> components() { return {components_.data(), components_.size()}; }
  TermSpan newcomers() const { return newcomers_; }
  TermSpan new_names() const { return new_names_; }

 private:
  const Program& program_;
  Configuration components_;
  Terms newcomers_, new_names_;
};

// The first slot after the processes of toolbus(...).
std::size_t first_later_slot(const Program& program);
bool came_later(const Program& program, Identity process);
// The processes of one definition, ended or not, among the components from `first_later_slot` on.
TermSpan instances_among(TermSpan later, Term definition);
bool is_instance_of(Term component, Term definition);

Term identity_of(const Program& program, Term definition, std::int64_t instance, Term pid, Term script_key = {},
                 Term tool = {}, Term monitor = {});
// A tool's name in traces: `calc(0)`, as a constant.
Term name_of_tool(Term id);

}  // namespace ravel::toolbus
