#include "semantics/esterel/machine/instant.hpp"

#include <algorithm>

#include "semantics/core/terms/resources.hpp"
#include "semantics/esterel/machine/expand.hpp"

namespace ravel::esterel::machine {
namespace {

class Stopped final : public Remainder {
 public:
  Stopped(const Setup& setup, const Resumption& resumption, const Memory& memory, TermSpan before)
      : setup_(setup), resumption_(resumption), memory_(memory), before_(before) {}

  void make_configuration(Configuration& after) const override {
    snapshot(setup_, resumption_, memory_, before_, after);
  }

  bool is_within(const Statement& declaration) const override {
    const auto leads_there = [&](const Resumption& part) {
      return part.statement != nullptr && part.statement->contains(declaration);
    };
    for (std::span parts(&resumption_, 1);;) {
      const auto next = std::ranges::find_if(parts, leads_there);
      if (next == parts.end() || next->statement == &declaration) return next != parts.end();
      parts = next->children();
    }
  }

 private:
  const Setup& setup_;
  const Resumption& resumption_;
  const Memory& memory_;
  TermSpan before_;
};

// The points of `front`, of a resumption that `exec` has passed over.
void add_points(const Resumption& resumption, const SignalKnowledge& known, std::vector<ExecutionPoint>& points) {
  if (resumption.completion != running || resumption.stage == Resumption::Stage::spinning) return;
  check_resources();
  if (resumption.stage != Resumption::Stage::started) {
    return points.push_back(point_at(*resumption.statement, resumption.index, known));
  }
  for (const Resumption& part : resumption.children()) add_points(part, known, points);
}

std::vector<ExecutionPoint> points_of(const Setup& setup, const Resumption& resumption, const Memory& memory) {
  const auto test = [&](const Expression& signals) {
    SignalId undecided = no_signal;
    return presence(signals, memory.signals.data(), setup.causality, undecided);
  };
  std::vector<ExecutionPoint> points;
  add_points(resumption, {[&](const ValueRead& read) { return is_readable(read, memory); }, test}, points);
  return points;
}

// Makes present the signals whose emissions wait for their values, and says whether any was new. Few programs need
// that, so it is left until nothing else helps.
bool announce(const Setup& setup, const Resumption& resumption, Memory& memory) {
  bool is_any_new = false;
  for (const ExecutionPoint& point : points_of(setup, resumption, memory)) {
    const Statement& emit = *point.statement;
    if (emit.kind != Statement::Kind::emit || memory.has(emit.signal, status::announced)) continue;
    memory.signals[emit.signal] |= status::announced;
    is_any_new = true;
  }
  return is_any_new;
}

}  // namespace

void Instant::react(TermSpan configuration) {
  before_ = configuration;
  room_.arena.rewind({});
  room_.trail.clear();
  const Resumption resumption = expand(setup_.program, configuration, room_.memories.front(), room_.arena);
  environment_.new_event(room_.memories.front());
  normal(resumption, 0);
}

// [normal-loop] Rewrite while `exec` applies. Potentials only ever shrink, so they are worked out anew only when
// every thread waits.
// [normal-end] Stop where `terminated` applies, or where nothing does.
void Instant::normal(Resumption resumption, std::size_t depth) {
  Memory& memory = room_.memories[depth];
  for (;;) {
    Execution pass(setup_, memory, room_.arena, trail_);
    resumption = setup_.plan.minds_order ? exec_in_order(pass, resumption, memory) : pass.exec(resumption);
    Question question = pass.question;
    if (!question && resumption.completion == running) {
      if (pass.has_emitted || room_.potential.settle(setup_, resumption, memory)) continue;
      const SignalId input = room_.potential.undecided();
      if (input != no_signal) question = presence_question(input);
      if (!question && announce(setup_, resumption, memory)) continue;
    }
    if (!question) question = agenda_.next(setup_.program, memory);
    if (!question) return finish(resumption, memory, pass.failures);
    if (!branch(question, resumption, depth)) return;
  }
}

// A pass in which a thread has had to ask is taken back. Else others would overtake that thread in a search, but not
// in the replay of its trace, where the inputs are known from the start.
Resumption Instant::exec_in_order(Execution& pass, const Resumption& resumption, Memory& memory) {
  room_.before_pass = memory;
  const std::size_t trail_size = room_.trail.size();
  const Resumption after = pass.exec(resumption);
  if (!pass.question) return after;
  memory = room_.before_pass;
  room_.trail.resize(trail_size);
  return resumption;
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
    if (assume(setup_.program, question, answer, copy)) normal(resumption, depth + 1);
    room_.arena.rewind(mark);
    room_.trail.resize(trail_size);
  }
  return assume(setup_.program, question, answers.back(), memory);
}

void Instant::finish(const Resumption& resumption, Memory& memory, const FailedThreads& failures) {
  const bool is_complete = resumption.completion != running && memory.clash == nullptr;
  std::vector<Fault> faults;
  if (!is_complete || memory.unset_read != nullptr) {
    faults = faults_of(setup_.program, setup_.causality, memory, failures, points_of(setup_, resumption, memory),
                       room_.potential.emissions());
  }
  if (is_complete) memory.rules |= only(RuleName::normal_end);
  const Stopped stopped(setup_, resumption, memory, before_);
  environment_.receive(
      {memory, is_complete ? &stopped : nullptr, resumption.completion == terminated, faults, room_.trail});
}

}  // namespace ravel::esterel::machine
