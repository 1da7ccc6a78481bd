#include "semantics/toolbus/rules/attempt.hpp"

#include <algorithm>

#include "semantics/toolbus/rules/monitors.hpp"
#include "semantics/toolbus/rules/timers.hpp"

namespace ravel::toolbus {
namespace {

// [bind-list-1] An actual that has no value leaves the formal without one.
void pass_actual(const Premise& binding, Term* registers, Context context) {
  context.locals = binding.locals.data();
  const Term value = registers[binding.target] = substitute(*binding.expr, context);
  if (binding.checked != nullptr) require_fit(value, *binding.checked, binding.expr->span);
}

Term assemble(const Transfer& transfer, const Term* registers, Term self, Term mailbox, Term timers) {
  TermVector<32> fields(Process::first_variable + transfer.kept.size(), boost::container::default_init);
  fields[Process::control_field] = transfer.control;
  fields[Process::self_field] = self;
  fields[Process::mailbox_field] = mailbox;
  fields[Process::timers_field] = timers;
  Term* variable = fields.data() + Process::first_variable;
  for (const Index kept : transfer.kept) *variable++ = registers[kept];
  return Term::apply(Process::shape, fields);
}

// A result variable that has got its value shows that value.
Term with_results(const Expr& expr, const Context& context) {
  if (expr.kind == Expr::Kind::result) return context[expr] ? context[expr] : expr.value;
  if (!expr.has_gaps || expr.args.empty()) return sketch(expr, context);
  Terms parts;
  for (const Expr& part : expr.args) parts.push_back(with_results(part, context));
  return expr.with_parts(parts);
}

}  // namespace

Attempt::Attempt(const Program& of, Process process, const Point& point, Index index)
    : program(of),
      self(process.self().term),
      mailbox(process.mailbox()),
      process_(process),
      point_(point),
      alternative_(point.alternatives[index]),
      registers_(point.registers.size(), boost::container::default_init) {
  Term* next = registers_.data();
  for (std::size_t place = 0; place < point.layout.size(); ++place)
    *next++ = process.term[Process::first_variable + place];
  const Term now = process.timers() && of.policy->clock.is_endless ? now_of(process) : Term();
  context_ = {registers_.data(), alternative_.locals.data(), self, now, of.settings.follows_paper};
}

Attempt::Attempt(const Program& of, Term component, Term tag)
    : Attempt(of, {component}, of.point(Process{component}), index_of(tag)) {
  guard();
}

bool Attempt::conditions_hold() {
  for (const Premise& premise : alternative_.premises) {
    if (premise.kind == Premise::Kind::binds) {
      pass_actual(premise, registers_.data(), context_);
      continue;
    }
    Context there = context_;
    there.locals = premise.locals.data();
    const Term value = interpret(*premise.expr, there);
    if (value == Term::boolean(premise.kind == Premise::Kind::holds)) continue;
    if (!value.is_boolean()) fail(premise.expr->span, "a condition must be true or false, not " + shown_text(value));
    return false;
  }
  return true;
}

Attempt::Guard Attempt::guard() {
  try {
    return conditions_hold() ? Guard::holds : Guard::fails;
  } catch (const Failure&) {
    return Guard::is_faulty;
  }
}

Term Attempt::required_argument(std::size_t index) const {
  if (const Term value = argument(index)) return value;
  const Expr& unset = *first_unset(std::span(node().args).subspan(index), context_);
  fail(unset.span, "the variable " + quoted_name(unset.name) + " has no value");
}

Term Attempt::required_list(std::size_t index) const {
  const Term value = required_argument(index);
  if (!value.is_list()) fail(node().args[index].span, "this must be a list, but it is " + shown_text(value));
  return value;
}

// [is-asg-compat]
void Attempt::assign(const Expr& target, Term value) {
  const Term type = target.value[1];
  if (value && !(type == types::integer && value.is_integer()) && !has_type(value, type)) {
    fail(node().span,
         quoted_name(target.name) + " has type " + to_text(type) + ", and cannot take " + shown_text(value));
  }
  store(target.local, value, type);
}

void Attempt::bind(const Match::Bindings& bindings) {
  for (const auto& [local, value] : bindings) store(local, value, {});
}

// Through a result formal of a wider type, the caller's variable could get a value that is not of its own.
void Attempt::store(Index local, Term value, Term known_type) {
  const Index place = alternative_.locals[local];
  const Variable& variable = *point_.registers[place].variable;
  if (variable.type != known_type) require_fit(value, variable, node().span);
  registers_[place] = value;
  has_results_ = true;
}

Term Attempt::finish(Term partner) {
  const Transfer& next = alternative_.next;
  for (const Premise& binding : next.bindings) pass_actual(binding, registers_.data(), context_);
  const Term timers = process_.timers() ? timers_after(*this) : Term();
  Term after = assemble(next, registers_.data(), self, mailbox, timers);
  has_finished_ = true;
  // An atom whose condition the step has made false is no longer on offer, and loses its age.
  if (timers && has_ages({after})) after = with_ages(program, {after}, now_of({after}), age_of);
  if (timers || mailbox != process_.mailbox()) after = program.policy->after_step({after});
  if (program.facts.has_monitors) after = report_to_monitor(*this, {after}, partner);
  if (next.control == process_.control() && point_.is_surely_live) return after;
  const Term result = unless_ended(program, {after});
  has_ended_ = result != after;
  return result;
}

Term Attempt::atom() const {
  const Node& written = node();
  const auto show = [&](const Expr& expr) { return shown((has_results_ ? with_results : sketch)(expr, context_)); };
  Terms values;
  if (written.own_id) values.push_back(show(*written.own_id));
  for (const Expr& each : written.args) values.push_back(show(each));
  if (written.is(Atom::assign)) return Symbol(":=")(written.target->name, values[0]);
  const Term named = written.named_by ? context_[*written.named_by] : Term();
  if (written.name) values = {Term::apply(named.is_string() ? Symbol(named) : written.name.head(), values)};
  if (written.kind == Node::Kind::call) return values[0];
  if (written.target) values.push_back(show(*written.target));
  return Term::apply(Symbol(info(written.atom).name), values);
}

Label Attempt::label(RuleName rule, Term event) const {
  Label made{.rule = static_cast<RuleId>(rule), .events = {event}};
  join(made);
  return made;
}

void Attempt::join(Label& label) const {
  label.processes.push_back(Identity{self}.name());
  label.sources.push_back(node().span);
  if (program.annotate) program.annotate(*this, label);
  RuleSet used = alternative_.rules | (has_ended_ ? only(RuleName::as_2) : 0);
  for (const Timer& timer : node().timers) {
    used |= only(RuleName::exp_delay) << static_cast<unsigned>(timer.kind);
  }
  add_premises(label, used);
}

Term start_process(const Program& program, const Script& home, const Definition& definition, TermSpan actuals,
                   Term self, Term mailbox, Term now) {
  const Start& start = program.start(home, definition, program.script(Identity{self}.script()));
  Terms registers(actuals);
  registers.resize(start.register_count);
  const Context context{registers.data()};
  for (const Premise& binding : start.transfer.bindings) pass_actual(binding, registers.data(), context);
  const Term started = assemble(start.transfer, registers.data(), self, mailbox, timers_of({&now, 1}));
  return unless_ended(program, {program.policy->after_start({started})});
}

Term unless_ended(const Program& program, Process process) {
  if (program.point(process.control(), process.self().script()).is_surely_live) return process.term;
  if (process.self().duties()) return process.term;
  const Point& point = program.point(process);
  for (Index index = 0; index < point.alternatives.size(); ++index) {
    if (point.alternatives[index].is_guarded_by_time) return process.term;
    if (Attempt(program, process, point, index).guard() != Attempt::Guard::fails) return process.term;
  }
  return remains_of(program, process);
}

Term remains_of(const Program& program, Process process) {
  const Identity self = process.self();
  return program.policy->after_end(
      {Ended::shape(Term::tuple({self.name(), self.definition(), self.instance()}), process.term)});
}

void require_fit(Term value, const Variable& formal, Span where) {
  if (!value || has_type(value, outermost(formal.type))) return;
  fail(where,
       quoted_name(formal.name) + " has type " + to_text(formal.type) + ", and cannot take " + shown_text(value));
}

Label label_of(RuleName rule, Term name, Term event) {
  return {.rule = static_cast<RuleId>(rule), .processes = {name}, .events = {event}};
}

RuleName rule_of(Atom atom) {
  using enum RuleName;
  constexpr RuleName of_bus_atoms[] = {tau,
                                       asg,
                                       printf,
                                       create_trans,
                                       shutdown_trans,
                                       msg_trans,
                                       msg_trans,
                                       snd_note,
                                       rec_note,
                                       no_note,
                                       subscribe,
                                       unsubscribe,
                                       exp_execute,
                                       exp_rec_connect,
                                       cm_disconnect,
                                       cm_terminate,
                                       cm_terminate,
                                       cm_eval,
                                       cm_value,
                                       cm_cancel,
                                       cm_do,
                                       cm_event,
                                       cm_ack_event,
                                       request,
                                       response,
                                       attach_monitor_trans,
                                       detach_monitor_trans,
                                       reconfigure_trans,
                                       pick};
  static_assert(std::size(of_bus_atoms) == static_cast<std::size_t>(Atom::rec_execute));
  return atom < Atom::rec_execute ? of_bus_atoms[static_cast<std::size_t>(atom)] : def_tcp;
}

}  // namespace ravel::toolbus
