#include "semantics/esterel/rules/elementary.hpp"

#include <algorithm>

namespace ravel::esterel {
namespace {

class MemoryOperands final : public Operands {
 public:
  MemoryOperands(const Context& context, const Memory& memory) : context_(context), memory_(memory) {}

  Term cell(CellId id) const override { return value_in(context_.program, memory_, id); }
  std::optional<Term> current(SignalId id, Span where) override { return current_value(context_, memory_, id, where); }
  Term answer(const Question& question) override { return context_.handler.answer(question); }
  bool defers_questions() const override { return false; }

 private:
  const Context& context_;
  const Memory& memory_;
};

bool are_readable(const Memory& memory, const std::vector<ValueRead>& reads) {
  return std::ranges::all_of(reads, [&](const ValueRead& read) { return is_readable(memory, read); });
}

// stat ⇒ nothing, or stat ⇒ failed(stat), in the memory that `eval` leaves.
Step evaluated(const Context& context, const Memory& memory, Stat stat, RuleName rule, const Evaluation& eval) {
  const Statement& source = context.statement(stat.source());
  Step step{Stat::nothing(), memory, rule,
            &source,         true,   source.cases.empty() ? source.where : source.cases[stat.index()].where};
  step.incidents = eval.incidents;
  for (const UnsetRead& read : eval.incidents.unset_reads) {
    step.memory = update(context.program, std::move(step.memory), read.cell, read.value);
  }
  if (eval.error.empty()) return step;
  step.next = {Form::failed, stat.source(), {stat}};
  step.error = {Fault::Kind::error, eval.error, eval.error_at};
  return step;
}

Step with_write(const Context& context, Step step, CellId cell, Term value) {
  step.memory = update(context.program, std::move(step.memory), cell, value);
  step.writes.emplace_back(cell, value);
  return step;
}

}  // namespace

// [exec-assign] ρ × σ ⊢ x := exp ⇒ nothing, ρ' × σ   if exp → val and update(ρ, x, val, ρ')
// The initial value of a signal is assigned in the same way.
std::optional<Step> exec_assign(const Context& context, const Memory& memory, Stat assign) {
  const Statement& source = context.statement(assign.source());
  if (!are_readable(memory, source.reads)) return std::nullopt;
  MemoryOperands operands(context, memory);
  Evaluation eval(context, operands);
  const Term value = eval.value(source.values.front());
  Step step = evaluated(context, memory, assign, RuleName::exec_assign, eval);
  if (!value) return step;
  return with_write(context, std::move(step), context.program.target_of(source), value);
}

// [exec-emit] ρ × σ ⊢ emit S(exp) ⇒ nothing, ρ × σ'   if exp → val and add_signal σ ⊢ S, val : σ'
std::optional<Step> exec_emit(const Context& context, const Memory& memory, Stat emit) {
  const Statement& source = context.statement(emit.source());
  const Signal& signal = context.program.signals[source.signal];
  if (!are_readable(memory, source.reads)) return std::nullopt;
  MemoryOperands operands(context, memory);
  Evaluation eval(context, operands);
  const Term value = source.values.empty() ? Term() : eval.value(source.values.front());
  const Term earlier = value ? current_value(context, memory, source.signal, source.where) : Term();
  const Combined all = earlier && signal.combine
                           ? eval.combined(source, {earlier, memory.signals.at(source.signal).peak}, value)
                           : Combined{value};

  Step step = evaluated(context, memory, emit, RuleName::exec_emit, eval);
  SignalState& state = step.memory.signals.at(source.signal);
  state.is_emitted = true;
  if (!all.value) return step;
  step.clashes = earlier && !signal.combine;
  state.is_clashed = state.is_clashed || step.clashes;
  state.value = all.value;
  state.peak = all.peak;
  step.writes.emplace_back(signal.emitted, all.value);
  return step;
}

// [exec-emit] ρ × σ ⊢ emit S(exp) ⇒ emit S(exp), ρ × σ'   where S is present in σ', and has no value yet
std::optional<Step> exec_announce(const Context& context, const Memory& memory, Stat emit) {
  const Statement& source = context.statement(emit.source());
  if (are_readable(memory, source.reads) || memory.signals.at(source.signal).is_emitted) return std::nullopt;
  Step step{emit, memory, RuleName::exec_emit, &source};
  step.memory.signals.at(source.signal).is_emitted = true;
  return step;
}

// [exec-call] ρ × σ ⊢ call P(x)(exp) ⇒ nothing, ρ' × σ   where the host has set x in ρ'
std::optional<Step> exec_call(const Context& context, const Memory& memory, Stat call) {
  const Statement& source = context.statement(call.source());
  if (!are_readable(memory, source.reads)) return std::nullopt;
  MemoryOperands operands(context, memory);
  Evaluation eval(context, operands);
  const Terms results = eval.results(source).value_or(Terms());
  Step step = evaluated(context, memory, call, RuleName::exec_call, eval);
  for (std::size_t index = 0; index < results.size(); ++index) {
    step = with_write(context, std::move(step), source.cells[index], results[index]);
  }
  return step;
}

// [exec-if-true]  if exp then stat1 else stat2 end ⇒ stat1   if exp → true
// [exec-if-false] if exp then stat1 else stat2 end ⇒ stat2   if exp → false
std::optional<Step> exec_if(const Context& context, const Memory& memory, Stat conditional) {
  const Case& tested = context.statement(conditional.source()).cases[conditional.index()];
  if (!are_readable(memory, tested.reads)) return std::nullopt;
  MemoryOperands operands(context, memory);
  Evaluation eval(context, operands);
  const std::optional<bool> holds = eval.truth(eval.value(tested.test));
  const RuleName rule = holds.value_or(false) ? RuleName::exec_if_true : RuleName::exec_if_false;
  Step step = evaluated(context, memory, conditional, rule, eval);
  if (holds) step.next = conditional.part(*holds ? 0 : 1);
  return step;
}

// [exec-present-then] present S then stat1 else stat2 end ⇒ stat1   if sig_presence(σ, S, +)
// [exec-present-else] present S then stat1 else stat2 end ⇒ stat2   if sig_presence(σ, S, −)
// A guard with a count takes stat1 only at the last occurrence.
std::optional<Step> exec_present(const Context& context, const Memory& memory, Stat test, Stat then, Stat otherwise) {
  const Statement& source = context.statement(test.source());
  const Case& tested = source.cases[test.index()];
  const Truth found = sig_presence(context, memory, tested.test);
  if (found == Truth::unknown) return std::nullopt;
  if (found == Truth::no) return Step{otherwise, memory, RuleName::exec_present_else, &source, true, tested.where};
  Step step{then, memory, RuleName::exec_present_then, &source, true, tested.where};
  if (tested.counter == no_cell) return step;
  MemoryOperands operands(context, memory);
  const Term count = Evaluation(context, operands).counted_down(tested.counter);
  if (count == Term::integer(0)) return step;
  step.next = otherwise;
  return with_write(context, std::move(step), tested.counter, count);
}

}  // namespace ravel::esterel
