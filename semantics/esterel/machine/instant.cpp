#include "semantics/esterel/machine/instant.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "semantics/core/terms/resources.hpp"
#include "semantics/esterel/rules/causal_loop.hpp"
#include "semantics/esterel/machine/expand.hpp"

namespace ravel::esterel {
namespace {

// Each relation is a clause of two literals, of which one is negative. So if all that a decision forces can be
// entered, the inputs that are left can all be absent.
bool decide_input(const Program& program, SignalId id, bool present, Memory& memory) {
  if (memory.has(id, status::decided)) return memory.has(id, status::given) == present;
  check_resources();
  memory.signals[id] |= present ? status::given : status::withheld;
  const Signal& signal = program.signals[id];
  for (const SignalId other : present ? signal.implies : signal.implied_by) {
    if (!decide_input(program, other, present, memory)) return false;
  }
  if (!present) return true;
  for (const std::size_t relation : signal.exclusions) {
    for (const SignalId other : program.relations[relation].signals) {
      if (other != id && !decide_input(program, other, false, memory)) return false;
    }
  }
  return true;
}

Fault clash_of(const Program& program, const Memory& memory) {
  const Signal& signal = program.signals[memory.clash->signal];
  const std::string what = signal.role == Signal::Role::trap ? fmt::format("the trap '{}' is exited twice", signal.name)
                           : memory.has(memory.clash->signal, status::given)
                               ? fmt::format("the single signal '{}' is both received and emitted", signal.name)
                               : fmt::format("the single signal '{}' is emitted twice", signal.name);
  return {Fault::Kind::error,
          what + " in one instant",
          memory.clash->where,
          {{signal.where, fmt::format("to allow that, declare it as 'combine {} with ...'", signal.type->name)}}};
}

}  // namespace

bool assume(const Program& program, const Question& question, Term answer, Memory& memory) {
  if (question.kind == Question::Kind::presence) {
    return decide_input(program, question.subject, answer == Term::boolean(true), memory);
  }
  if (question.kind == Question::Kind::value) memory.cells[program.signals[question.subject].emitted] = answer;
  if (question.kind == Question::Kind::constant) memory.cells[question.subject] = answer;
  memory.answers.push_back({question.kind, question.subject, question.term, answer});
  return true;
}

Resumption Instant::begin(TermSpan configuration) {
  room_.arena.rewind({});
  room_.trail.clear();
  const Resumption resumption = expand(semantics_.program, configuration, memory(), room_.arena);
  environment_.new_event(memory());
  return resumption;
}

// [normal-loop] Rewrite while `exec` applies. Potentials only ever shrink, so they are worked out anew only when
// every thread waits.
// [normal-end] Stop where `terminated` applies, or where nothing does.
void Instant::normal(Resumption resumption, std::size_t depth) {
  Memory& memory = room_.memories[depth];
  for (;;) {
    Execution pass(semantics_, memory, room_.arena, trail_);
    resumption = pass.exec(resumption);
    Question question = pass.question;
    if (!question && resumption.completion == running) {
      if (pass.has_emitted || room_.potential.settle(semantics_, resumption, memory)) continue;
      const SignalId input = room_.potential.undecided();
      if (input != no_signal) question = {.kind = Question::Kind::presence, .subject = input};
    }
    if (!question) question = closing_question(memory);
    if (!question) return finish(resumption, memory, std::move(pass.fault));
    if (!branch(question, resumption, depth)) return;
  }
}

// Follows all answers but the last to their ends. Says whether the last can be followed in the memory at `depth`.
bool Instant::branch(const Question& question, const Resumption& resumption, std::size_t depth) {
  check_resources();
  Memory& memory = room_.memories[depth];
  Terms answers;
  environment_.answer(question, memory, answers);
  if (answers.empty()) return false;
  if (room_.memories.size() == depth + 1) room_.memories.emplace_back();
  Memory& copy = room_.memories[depth + 1];
  const Arena::Mark mark = room_.arena.mark();
  const std::size_t trail_size = room_.trail.size();
  for (const Term answer : TermSpan(answers).first(answers.size() - 1)) {
    copy = memory;
    if (assume(semantics_.program, question, answer, copy)) normal(resumption, depth + 1);
    room_.arena.rewind(mark);
    room_.trail.resize(trail_size);
  }
  return assume(semantics_.program, question, answers.back(), memory);
}

// An input that the instant has not asked for still matters if a property names it or the next state remembers it.
Question Instant::closing_question(const Memory& memory) const {
  for (const SignalId id : semantics_.program.always_asked) {
    const Signal& signal = semantics_.program.signals[id];
    if (!memory.has(id, status::decided)) return {.kind = Question::Kind::presence, .subject = id};
    if (memory.has(id, status::given) && (signal.holds_value || signal.value_is_watched) &&
        !memory.cells[signal.emitted]) {
      return {Question::Kind::value, false, id, {}, signal.type, signal.where};
    }
  }
  for (const CellId id : semantics_.program.watched_constants) {
    if (!memory.cells[id]) return constant_question(semantics_.program, id);
  }
  return {};
}

void Instant::finish(const Resumption& resumption, Memory& memory, std::optional<Fault> fault) {
  if (!fault && memory.clash != nullptr) fault = clash_of(semantics_.program, memory);
  if (!fault && resumption.completion == running) {
    memory.rules |= only(RuleName::causal_loop);
    fault = causal_loop(semantics_, resumption, memory, room_.potential.emissions());
  }
  if (!fault) memory.rules |= only(RuleName::normal_end);
  environment_.receive({resumption, memory, std::move(fault), room_.trail});
}

}  // namespace ravel::esterel
