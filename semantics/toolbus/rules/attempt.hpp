// One alternative of one process, on its way to becoming a step: the paper's context C. Every rule works on one.
#pragma once

#include "semantics/core/model/failure.hpp"
#include "semantics/core/model/model.hpp"
#include "semantics/toolbus/rules/expressions.hpp"
#include "semantics/toolbus/rules/program.hpp"

namespace ravel::toolbus {

class Attempt {
 public:
  Attempt(const Program& of, Process process, const Point& point, Index index);
  // Takes up an alternative that was found enabled, by the tag of its offer or request.
  Attempt(const Program& of, Term component, Term tag);
  Attempt(const Attempt&) = delete;
  Attempt& operator=(const Attempt&) = delete;

  // [is-enabled-cond] Passes the actuals and decides the conditions, the outermost first. Call one of these once.
  bool conditions_hold();
  enum class Guard : std::uint8_t { holds, fails, is_faulty };
  Guard guard();

  Process process() const { return process_; }
  const Point& point() const { return point_; }
  const Alternative& alternative() const { return alternative_; }
  const Node& node() const { return *alternative_.node; }
  Term tag() const { return number(static_cast<std::size_t>(&alternative_ - point_.alternatives.data())); }
  const Context& context() const { return context_; }
  bool has_results() const { return has_results_; }
  bool has_finished() const { return has_finished_; }

  // With values put in; no term if a variable has none.
  Term argument(std::size_t index) const { return substitute(node().args[index], context_); }
  Term arguments() const { return substitute(node().args, context_); }
  // The same, where a variable without a value is an error.
  Term required_argument(std::size_t index) const;
  Term required_list(std::size_t index) const;

  // [assign] Fails unless the value has the variable's type.
  void assign(const Expr& target, Term value);
  void bind(const Match::Bindings& bindings);

  // [nu-def] The process after the atom. `partner` is the id of the process that it met.
  Term finish(Term partner = {});

  // The atom as it stands, with the values that its variables have by now.
  Term atom() const;
  Label label(RuleName rule, Term event) const;
  // Adds this process to the label of a step that it takes part in.
  void join(Label& label) const;

  const Program& program;
  Term self;  // a rule may change these two
  Term mailbox;

 private:
  void store(Index local, Term value, Term known_type);

  Process process_;
  const Point& point_;
  const Alternative& alternative_;
  TermVector<24> registers_;
  Context context_;
  bool has_results_ = false;
  bool has_finished_ = false;
  bool has_ended_ = false;
};

// [add-proc-1] A process at the start of a definition of `home`. An actual may be no term.
Term start_process(const Program& program, const Script& home, const Definition& definition, TermSpan actuals,
                   Term self, Term mailbox, Term now);

// [as-2] The process, or what is left of it if it has no choices.
Term unless_ended(const Program& program, Process process);
Term remains_of(const Program& program, Process process);

// Fails unless the outermost type of the value is that of the formal.
void require_fit(Term value, const Variable& formal, Span where);

Label label_of(RuleName rule, Term name, Term event);
// The rule that runs an atom.
RuleName rule_of(Atom atom);

}  // namespace ravel::toolbus
