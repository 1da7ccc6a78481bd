#include "semantics/esterel/rewriting.hpp"

#include "semantics/core/terms/resources.hpp"
#include "semantics/esterel/rules/potential.hpp"
#include "semantics/esterel/rules/terminated.hpp"

namespace ravel::esterel {
namespace {

// The rule of `expand` that has given this term, if any.
RuleSet expansion_rule(Stat stat) {
  switch (stat.form()) {
    case Form::sequence:
      return only(stat.part(1).form() == Form::loop ? RuleName::expand_loop : RuleName::expand_seq);
    case Form::parallel:
      return only(RuleName::expand_parallel);
    case Form::guard:
      return only(RuleName::expand_watching);
    case Form::suspend_guard:
      return only(RuleName::expand_suspend);
    case Form::trap:
    case Form::var_closure:
    case Form::signal_closure:
      return only(RuleName::expand_closure);
    default:
      return 0;
  }
}

}  // namespace

Term Choices::choose(const Program& program, Environment& environment, const Question& question, const Record& record) {
  if (depth_ == path_.size()) {
    Terms all;
    environment.answer(question, record, all);
    Choice& choice = path_.emplace_back();
    for (const Term answer : all) {
      Record attempt{.signals = record.signals};
      if (question.kind != Question::Kind::presence || assume(program, question, answer, attempt)) {
        choice.answers.push_back(answer);
      }
    }
  }
  const Choice& choice = path_[depth_++];
  return choice.answers[choice.taken];
}

bool Choices::advance() {
  depth_ = 0;
  while (!path_.empty() && ++path_.back().taken == path_.back().answers.size()) path_.pop_back();
  return !path_.empty();
}

Rewriting::Rewriting(const Semantics& semantics, Stat program, Record before, Environment& environment,
                     Choices& choices)
    : context_{semantics, *this},
      program_(program),
      record_(std::move(before)),
      environment_(environment),
      choices_(choices) {
  if (program.body() != Stat::nothing()) note_expansion(program.body());
  environment_.new_event(record_);
}

void Rewriting::ask(const Agenda& agenda) {
  while (const Question question = agenda.next(context_.program, record_)) answer(question);
}

void Rewriting::run(const Schedule& schedule, const StepListener& listen) {
  program_ = normal(context_, schedule, program_, [&](const Step& step) {
    note(step);
    if (listen) listen(step);
  });
}

std::vector<Fault> Rewriting::finish() {
  note_stops(program_);
  record_.rules |= only(RuleName::potential);
  if (terminated(context_.program, program_) && record_.clash == nullptr) record_.rules |= only(RuleName::normal_end);
  return faults_of(context_.program, context_.causality, record_, failures_, front(context_, program_).points,
                   potential(context_, {}, program_).emissions);
}

Term Rewriting::answer(const Question& question) {
  if (const Term known = record_.answer_to(question)) return known;
  const Term chosen = choices_.choose(context_.program, environment_, question, record_);
  assume(context_.program, question, chosen, record_);
  return chosen;
}

void Rewriting::note(const Step& step) {
  const Program& program = context_.program;
  record_.rules |= step.premises | only(step.rule);
  record_.note(step.incidents);
  for (const Stat head : step.passed) note_stops(head);
  if (step.error) return failures_.fail(*step.by, *step.error);
  if (step.rule == RuleName::instantaneous_loop) failures_.spin(*step.by);
  if (step.rule == RuleName::exec_var || step.rule == RuleName::exec_signal) record_.declare(program, *step.by);
  if (!step.is_elementary) return;
  record_.rules |= only(RuleName::normal_loop);
  if (step.where) trail_.push_back(step.where);
  const bool emits = step.rule == RuleName::exec_emit;
  if (emits) record_.signals[step.by->signal] |= status::emitted | status::seen;
  if (step.clashes) record_.note_clash(*step.by);
  for (const auto& [cell, value] : step.writes) {
    record_.cells[cell] = value;
    record_.written.push_back(emits ? program.signals[step.by->signal].held : cell);
  }
}

// No rule executes a pause, a halt or an exit. They count as reached where `terminated` finds them.
void Rewriting::note_stops(Stat stat) {
  check_resources();
  const Statement& source = context_.statement(stat.source());
  const Form form = stat.form();
  if (form == Form::exit || form == Form::pause || (form == Form::halt && stat.index() == 0)) {
    record_.rules |= only(form == Form::exit    ? RuleName::terminated_exit
                          : form == Form::pause ? RuleName::terminated_pause
                                                : RuleName::terminated_halt);
    if (source.where && (source.written || form == Form::exit)) trail_.push_back(source.where);
  }
  if (form == Form::parallel && terminated(context_.program, stat))
    record_.rules |= only(RuleName::terminated_parallel);
  if (form == Form::trap && has_terminated(context_.program, stat) && !has_terminated(context_.program, stat.body())) {
    record_.rules |= only(RuleName::terminated_trap);
  }
  for (const Stat part : reached_parts(context_.program, stat)) note_stops(part);
}

void Rewriting::note_expansion(Stat stat) {
  check_resources();
  record_.rules |= expansion_rule(stat);
  for (const Stat part : stat.under_way()) note_expansion(part);
}

}  // namespace ravel::esterel
