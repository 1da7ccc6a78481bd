// What a configuration is made of: the bus itself, where a script needs it; then the processes of toolbus(...), in
// their order; then the processes and tools that came later, in the order of their names.
#pragma once

#include <cstddef>

#include "semantics/core/terms/term.hpp"

namespace ravel::toolbus {

// Who a process is, and the per-process fields of the bus state (appendix D) that seldom change.
struct Identity {
  enum Field : std::size_t { script_field = 4, tool_field, monitor_field, duties_field };
  Term term;

  Term name() const { return term[0]; }        // `Phil[2]`
  Term definition() const { return term[1]; }  // `Phil`
  Term instance() const { return term[2]; }    // 2
  Term pid() const { return term[3]; }
  Term script() const { return term[script_field]; }    // the Script::key under which it calls and creates
  Term tool() const { return term[tool_field]; }        // the id of the tool that it is the model of
  Term monitor() const { return term[monitor_field]; }  // `logger(id)`, `viewer(id)` or `controller(id)`
  Term duties() const { return term[duties_field]; }    // a list of what it must do before it goes on
};

// The paper's proc-id(-1). It is also the id of the models of tools, so that they leave those of others as they are.
inline Term no_process_id() { return Term::integer(-1); }

// One flat term, so that a step interns one term.
struct Process {
  enum Field : std::size_t { control_field, self_field, mailbox_field, timers_field, first_variable };
  static inline const Symbol shape{"process"};
  Term term;

  Term control() const { return term[control_field]; }
  Identity self() const { return {term[self_field]}; }
  Term mailbox() const { return term[mailbox_field]; }  // no term while it is empty
  Term timers() const { return term[timers_field]; }    // see timers.hpp
  // As in Point::layout.
  [[gnu::always_inline]] TermSpan variables() const { return term.args().subspan(first_variable); }
  Term with(Identity::Field field, Term value) const { return term.with(self_field, self().term.with(field, value)); }
};

// What is left of a process that has ended.
struct Ended {
  static inline const Symbol shape{"ended"};
  Term term;

  Identity self() const { return {term[0]}; }
  Term remains() const { return term[1]; }  // the Process as it ended, or what Policy::after_end has kept of that
};

// A tool as its control process (7.2.2) knows it.
struct Tool {
  enum Field : std::size_t { phase_field = 2, pending_field, held_field };
  static inline const Symbol shape{"tool"};
  static inline const Term idle = Term::constant("idle");
  static inline const Term evaluating = Term::constant("evaluating");
  static inline const Term gone = Term::constant("gone");
  Term term;

  Term id() const { return term[0]; }     // `calc(0)`
  Term model() const { return term[1]; }  // the definition that --tool names; no term for the default tool
  Term features() const { return model().size() > 0 ? model()[0] : Term(); }  // of a model that was executed
  Term phase() const { return term[phase_field]; }
  Term pending() const { return term[pending_field]; }  // what is not yet acknowledged, as a sorted list
  Term held() const { return term[held_field]; }        // the one atom in transit to or from the model
};

// The key of the offers to one tool, which no message has.
inline Term key_of_tool(Term id) { return Tool::shape(id); }

// The counters of the bus state. This component also lets time pass.
struct Bus {
  enum Field : std::size_t { next_pid_field, next_tool_field, connected_field };
  static inline const Symbol shape{"bus"};
  static constexpr std::size_t slot = 0;
  Term term;

  Term connected() const { return term[connected_field]; }  // how many tools came of their own accord
};

template <class Kind>
[[gnu::always_inline]] inline bool is(Term component) {
  return component.is(Kind::shape);
}

// Of a process, whether or not it has ended.
inline Identity self_of(Term component) {
  return is<Process>(component) ? Process{component}.self() : Ended{component}.self();
}

}  // namespace ravel::toolbus
