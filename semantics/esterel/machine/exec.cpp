#include "semantics/esterel/machine/exec.hpp"

#include <algorithm>

#include "semantics/core/terms/resources.hpp"

namespace ravel::esterel::machine {

Resumption Execution::exec(const Resumption& resumption) {
  if (resumption.completion != running) return resumption;
  check_resources();
  const Statement& statement = *resumption.statement;
  using enum Statement::Kind;
  switch (statement.kind) {
    case nothing:
      return Resumption::finished();
    case pause:
    case halt:
      return exec_pause(resumption);
    case exit:
      passed(RuleName::terminated_exit, statement.where);
      return Resumption::finished(static_cast<Completion>(statement.code));
    case emit:
    case initialise:
    case assign:
    case call:
      return exec_action(statement);
    case conditional:
    case present:
      return exec_test(resumption);
    case watching:
      return exec_watching(resumption);
    case suspend:
      return exec_suspend(resumption);
    case sequence:
      return exec_sequence(resumption);
    case parallel:
      return exec_parallel(resumption);
    case loop:
      return exec_loop(resumption);
    case trap:
      return exec_trap(resumption);
    default:
      return exec_closure(resumption);
  }
}

// [terminated-halt] [terminated-pause] A pause that was reached in an earlier instant terminates.
Resumption Execution::exec_pause(const Resumption& pause) {
  if (pause.stage == Resumption::Stage::started) return Resumption::finished();
  const Statement& statement = *pause.statement;
  passed(statement.kind == Statement::Kind::halt ? RuleName::terminated_halt : RuleName::terminated_pause,
         statement.written ? statement.where : Span());
  return {.statement = &statement, .completion = paused};
}

// --- The elementary steps. Each is taken whole or not at all.

Resumption Execution::exec_action(const Statement& action) {
  if (!are_readable(action.reads)) return Resumption::start(action);
  Evaluation eval = evaluation();
  const RuleName rule = action.kind == Statement::Kind::emit   ? RuleName::exec_emit
                        : action.kind == Statement::Kind::call ? RuleName::exec_call
                                                               : RuleName::exec_assign;
  const bool done = rule == RuleName::exec_emit   ? exec_emit(action, eval)
                    : rule == RuleName::exec_call ? exec_call(action, eval)
                                                  : exec_assign(action, eval);
  if (!done) {
    wait_for(action, eval);
    return Resumption::start(action);
  }
  took(rule, action.where);
  return Resumption::finished();
}

// [exec-assign] x := exp ⇒ nothing
bool Execution::exec_assign(const Statement& assign, Evaluation& eval) {
  const Term value = eval.value(assign.values.front());
  if (!value) return false;
  note_incidents(eval);
  update(program_.target_of(assign), value);
  return true;
}

// [exec-emit] emit S(exp) ⇒ nothing
bool Execution::exec_emit(const Statement& emit, Evaluation& eval) {
  if (!emit.values.empty()) {
    const Signal& signal = program_.signals[emit.signal];
    const Term value = eval.value(emit.values.front());
    const std::optional<Term> earlier = value ? current(emit.signal, emit.where) : std::nullopt;
    if (!earlier) return false;
    Combined all{value};
    if (*earlier && signal.combine) {
      all = eval.combined(emit, {*earlier, signal.peak != no_cell ? memory_.cells[signal.peak] : Term()}, value);
    }
    if (!all.value) return false;
    note_incidents(eval);
    if (*earlier && !signal.combine) memory_.note_clash(emit);
    if (setup_.plan.is_traced[signal.held] != 0) memory_.written.push_back(signal.held);
    memory_.cells[signal.emitted] = all.value;
    if (signal.peak != no_cell) memory_.cells[signal.peak] = all.peak;
  }
  memory_.signals[emit.signal] |= status::emitted | status::seen;
  has_emitted = true;
  return true;
}

// [exec-call] call P(x)(exp) ⇒ nothing, with x set by the host
bool Execution::exec_call(const Statement& call, Evaluation& eval) {
  const std::optional<Terms> results = eval.results(call);
  if (!results) return false;
  note_incidents(eval);
  for (std::size_t index = 0; index < results->size(); ++index) update(call.cells[index], (*results)[index]);
  return true;
}

// [exec-if-true] [exec-if-false]
Truth Execution::exec_if(const Statement& statement, const Case& branch) {
  if (!are_readable(branch.reads)) return Truth::unknown;
  Evaluation eval = evaluation();
  const std::optional<bool> holds = eval.truth(eval.value(branch.test));
  if (!holds) {
    wait_for(statement, eval);
    return Truth::unknown;
  }
  note_incidents(eval);
  took(*holds ? RuleName::exec_if_true : RuleName::exec_if_false, branch.where);
  return *holds ? Truth::yes : Truth::no;
}

// [exec-present-then] [exec-present-else] Also for the `present` that `expand` makes of a guard.
Truth Execution::exec_present(const Statement& statement, const Case& branch) {
  SignalId undecided = no_signal;
  const Truth found = presence(branch.test, memory_.signals.data(), setup_.causality, undecided);
  if (found == Truth::unknown) {
    if (undecided != no_signal && !question) question = presence_question(undecided);
    return found;
  }
  const Truth taken = found == Truth::yes && branch.counter != no_cell ? count_down(statement, branch) : found;
  if (taken == Truth::unknown) return taken;
  took(found == Truth::yes ? RuleName::exec_present_then : RuleName::exec_present_else, branch.where);
  return taken;
}

// Whether this is the last occurrence that a guard waits for.
Truth Execution::count_down(const Statement& statement, const Case& guard) {
  Evaluation eval = evaluation();
  const Term count = eval.counted_down(guard.counter);
  if (!count) {
    wait_for(statement, eval);
    return Truth::unknown;
  }
  if (count == Term::integer(0)) return Truth::yes;
  memory_.cells[guard.counter] = count;
  return Truth::no;
}

// --- The rules that pass a step on to a part.

// if exp then stat1 else stat2 end ⇒ stat1 or stat2, and `present` likewise
Resumption Execution::exec_test(const Resumption& test) {
  const Statement& statement = *test.statement;
  std::uint32_t index = test.index;
  for (; index < statement.cases.size(); ++index) {
    const Case& branch = statement.cases[index];
    const Truth taken =
        statement.kind == Statement::Kind::present ? exec_present(statement, branch) : exec_if(statement, branch);
    if (taken == Truth::unknown) return Resumption::start(statement, index);
    if (taken == Truth::yes) break;
  }
  return exec(Resumption::start(*statement.parts[index]));
}

// [exec-watching] do stat watching S ⇒ do stat' watching S, once no guard has fired
Resumption Execution::exec_watching(const Resumption& watching) {
  const Statement& statement = *watching.statement;
  if (watching.stage != Resumption::Stage::started) {
    for (std::uint32_t index = watching.index; index < statement.cases.size(); ++index) {
      const Case& guard = statement.cases[index];
      if (watching.stage == Resumption::Stage::fresh && !guard.immediate) continue;
      const Truth fires = exec_present(statement, guard);
      if (fires == Truth::unknown) return {&statement, watching.parts, index, watching.stage};
      if (fires == Truth::yes) return exec(Resumption::start(*statement.parts[index]));
    }
  }
  memory_.rules |= only(RuleName::exec_watching);
  return around(statement, exec_body(watching));
}

// [exec-suspend] suspend stat when S stays as it is, and pauses, if its guard fires
Resumption Execution::exec_suspend(const Resumption& suspend) {
  const Statement& statement = *suspend.statement;
  const Truth fires =
      suspend.stage == Resumption::Stage::guarded ? exec_present(statement, statement.cases.front()) : Truth::no;
  if (fires == Truth::unknown) return suspend;
  if (fires == Truth::no) return around(statement, exec_body(suspend));
  memory_.rules |= only(RuleName::exec_suspend);
  return {&statement, suspend.parts, 0, Resumption::Stage::frozen, paused};
}

// [exec-seq-head] stat1; stat2 ⇒ stat1'; stat2
// [exec-seq-tail] stat1; stat2 ⇒ stat2', if stat1 has terminated
Resumption Execution::exec_sequence(const Resumption& sequence) {
  const Statement& statement = *sequence.statement;
  memory_.rules |= only(RuleName::exec_seq_head);
  std::uint32_t index = sequence.index;
  Resumption head = exec(sequence.parts != nullptr ? *sequence.parts : Resumption::start(*statement.parts.front()));
  while (head.completion == terminated) {
    memory_.rules |= only(RuleName::exec_seq_tail);
    if (++index + 1 == statement.parts.size()) return exec(Resumption::start(statement.body()));
    head = exec(Resumption::start(*statement.parts[index]));
  }
  return around(statement, head, index);
}

// [exec-loop] loop stat end ⇒ stat'; loop stat end, where the copy is marked until the next instant
// [instantaneous-loop] A marked loop is to be executed.
Resumption Execution::exec_loop(const Resumption& loop) {
  const Statement& statement = *loop.statement;
  if (loop.stage != Resumption::Stage::spinning) {
    const bool marked = loop.stage == Resumption::Stage::fresh || loop.index == 1;
    if (marked) memory_.rules |= only(RuleName::exec_loop);
    const Resumption round = exec_body(loop);
    if (round.completion != terminated) return around(statement, round, marked ? 1 : 0);
    if (!marked) return exec_loop(Resumption::start(statement));
  }
  memory_.rules |= only(RuleName::instantaneous_loop);
  failures.spin(statement);
  return {&statement, nullptr, 0, Resumption::Stage::spinning};
}

// [exec-parallel] stat1 || stat2 ⇒ stat1' || stat2, or stat1 || stat2'
Resumption Execution::exec_parallel(const Resumption& parallel) {
  const Statement& statement = *parallel.statement;
  const std::size_t count = statement.parts.size();
  memory_.rules |= only(RuleName::exec_parallel);
  Resumption* branches = arena_.allocate(count);
  Completion completion = terminated;
  for (std::size_t index = 0; index < count; ++index) {
    branches[index] =
        exec(parallel.parts != nullptr ? parallel.parts[index] : Resumption::start(*statement.parts[index]));
    completion = terminated_parallel(completion, branches[index].completion);
  }
  if (completion != running) memory_.rules |= only(RuleName::terminated_parallel);
  if (completion != running && completion != paused) return Resumption::finished(completion);
  return {&statement, branches, 0, Resumption::Stage::started, completion};
}

// [exec-trap] trap T in stat end ⇒ trap T in stat' end
Resumption Execution::exec_trap(const Resumption& trap) {
  memory_.rules |= only(RuleName::exec_trap);
  Resumption body = exec_body(trap);
  if (body.completion == exited) memory_.rules |= only(RuleName::terminated_trap);
  body.completion = terminated_trap(body.completion);
  return around(*trap.statement, body);
}

// [exec-var] var X in stat end ⇒ [ρ, stat']
// [exec-signal] signal S in stat end ⇒ [[σ, stat']]
Resumption Execution::exec_closure(const Resumption& closure) {
  const Statement& statement = *closure.statement;
  if (closure.stage == Resumption::Stage::fresh) {
    memory_.rules |= only(statement.kind == Statement::Kind::var ? RuleName::exec_var : RuleName::exec_signal);
    memory_.declare(program_, statement);
  }
  return around(statement, exec_body(closure));
}

// --- What the rules share.

void Execution::update(CellId cell, Term value) {
  if (setup_.plan.is_traced[cell] != 0) memory_.written.push_back(cell);
  memory_.cells[cell] = value;
}

Resumption Execution::exec_body(const Resumption& resumption) {
  return exec(resumption.parts != nullptr ? *resumption.parts : Resumption::start(resumption.statement->body()));
}

// The statement with this body. Once the body has terminated or exited, nothing is left of either.
Resumption Execution::around(const Statement& statement, const Resumption& body, std::uint32_t index) {
  if (body.completion != running && body.completion != paused) return Resumption::finished(body.completion);
  return {&statement, arena_.keep(body), index, Resumption::Stage::started, body.completion};
}

bool Execution::are_readable(const std::vector<ValueRead>& reads) const {
  return std::ranges::all_of(reads, [&](const ValueRead& read) { return is_readable(read, memory_); });
}

void Execution::took(RuleName rule, Span where) {
  passed(rule, where);
  memory_.rules |= only(RuleName::normal_loop);
}

void Execution::passed(RuleName rule, Span where) {
  memory_.rules |= only(rule);
  if (trail_ != nullptr && where) trail_->push_back(where);
}

void Execution::note_incidents(const Evaluation& eval) {
  if (!eval.incidents.unset_reads.empty() || !eval.incidents.overflows.empty()) memory_.note(eval.incidents);
}

// The statement is tried again in the next pass: with the answer, or to fail again.
void Execution::wait_for(const Statement& statement, Evaluation& eval) {
  if (!eval.error.empty()) {
    note_incidents(eval);
    failures.fail(statement, {Fault::Kind::error, std::move(eval.error), eval.error_at});
  } else if (!question) {
    question = unanswered_;
  }
}

std::optional<Term> Execution::current(SignalId id, Span where) {
  const Term value = memory_.cells[program_.signals[id].emitted];
  if (!memory_.has(id, status::decided)) {
    unanswered_ = presence_question(id);
  } else if (!value && memory_.has(id, status::given)) {
    unanswered_ = value_question(program_, id, where);
  } else {
    return memory_.has(id, status::present) ? value : Term();
  }
  return std::nullopt;
}

Term Execution::answer(const Question& asked) {
  const Term known = memory_.answer_to(asked);
  if (!known) unanswered_ = asked;
  return known;
}

}  // namespace ravel::esterel::machine
