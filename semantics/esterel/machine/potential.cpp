#include "semantics/esterel/machine/potential.hpp"

#include <algorithm>

#include "semantics/core/terms/resources.hpp"

namespace ravel::esterel::machine {
namespace {

constexpr std::uint64_t may(unsigned completion) { return std::uint64_t{1} << completion; }
constexpr std::uint64_t may_terminate = may(terminated);
constexpr std::uint64_t may_pause = may(paused);

// The least completion of a set, and all that are greater.
constexpr std::uint64_t from_least(std::uint64_t codes) { return codes | (0 - codes); }

// terminated_trap, for each of a set.
constexpr std::uint64_t potential_trap(std::uint64_t body) {
  return (body & (may_terminate | may_pause)) | (body >> exited & may_terminate) | (body >> (exited + 1) << exited);
}

}  // namespace

bool Potential::settle(const Semantics& semantics, const Resumption& resumption, Memory& memory) {
  program_ = &semantics.program;
  constructive_ = semantics.causality == Causality::constructive;
  signals_ = memory.signals;
  emittable_.assign(signals_.size(), 0);
  last_visits_.resize(signals_.size());
  emissions_.clear();
  undecided_ = no_signal;
  fresh_depth_ = 0;
  potential(resumption);

  memory.rules |= only(RuleName::potential);
  for (const Statement* emission : emissions_) emittable_[emission->signal] = status::settled;
  std::uint8_t* known = memory.signals.data();
  const std::uint8_t* emittable = emittable_.data();
  std::uint8_t newly = 0;
  for (std::size_t id = 0, count = signals_.size(); id < count; ++id) {
    const std::uint8_t settled = ~(known[id] | emittable[id]) & status::settled;
    known[id] |= settled;
    newly |= settled;
  }
  return newly != 0;
}

Potential::Codes Potential::potential(const Resumption& resumption) {
  if (resumption.completion != running) return may(resumption.completion);
  check_resources();
  const Statement& statement = *resumption.statement;
  const bool fresh = resumption.stage == Resumption::Stage::fresh;
  using enum Statement::Kind;
  switch (statement.kind) {
    case pause:
      return fresh ? may_pause : may_terminate;
    case halt:
      return may_pause;
    case exit:
      return may(statement.code);
    case emit:
      emissions_.push_back(&statement);
      return may_terminate;
    case conditional:
    case present:
    case watching:
      return potential_cases(resumption);
    case suspend:
      return potential_suspend(resumption);
    case sequence:
      return potential_sequence(resumption);
    case parallel:
      return potential_parallel(resumption);
    case loop:
      return potential_loop(resumption);
    case trap:
      return potential_trap(potential_body(resumption));
    case signal:
      return fresh ? potential_fresh_signals(statement) : potential_body(resumption);
    case var:
      return potential_body(resumption);
    default:
      return may_terminate;
  }
}

Potential::Codes Potential::potential_body(const Resumption& resumption) {
  return resumption.parts != nullptr ? potential(*resumption.parts) : potential(resumption.statement->body());
}

// The paper counts both branches of every test. The constructive analysis counts only the one that will be taken.
Truth Potential::outcome(const Case& test) {
  if (!constructive_) return Truth::unknown;
  const Truth truth = presence(test.test, signals_.data(), Causality::constructive, undecided_);
  if (truth == Truth::unknown) ++open_tests_;
  return truth == Truth::yes && test.counter != no_cell ? Truth::unknown : truth;
}

// `if`, `present`, and the `present` that stands before the body of a `watching`.
Potential::Codes Potential::potential_cases(const Resumption& resumption) {
  const Statement& statement = *resumption.statement;
  if (resumption.stage == Resumption::Stage::started) return potential_body(resumption);
  const bool only_immediate =
      statement.kind == Statement::Kind::watching && resumption.stage == Resumption::Stage::fresh;
  Codes codes = 0;
  for (std::size_t index = resumption.index; index < statement.cases.size(); ++index) {
    const Case& each = statement.cases[index];
    if (only_immediate && !each.immediate) continue;
    const Truth taken = statement.kind == Statement::Kind::conditional ? Truth::unknown : outcome(each);
    if (taken != Truth::no) codes |= potential(*statement.parts[index]);
    if (taken == Truth::yes) return codes;
  }
  return codes | potential_body(resumption);
}

Potential::Codes Potential::potential_suspend(const Resumption& suspend) {
  const Truth fires =
      suspend.stage == Resumption::Stage::guarded ? outcome(suspend.statement->cases.front()) : Truth::no;
  return (fires != Truth::no ? may_pause : 0) | (fires != Truth::yes ? potential_body(suspend) : 0);
}

// stat1; stat2 : S1 ∪ S2, β2, T1 ∪ T2 if β1, else S1, false, T1
Potential::Codes Potential::potential_sequence(const Resumption& sequence) {
  const auto& parts = sequence.statement->parts;
  Codes codes = sequence.parts != nullptr ? potential(*sequence.parts) : potential(*parts.front());
  for (std::size_t index = sequence.index + 1; index < parts.size() && (codes & may_terminate) != 0; ++index) {
    codes = (codes & ~may_terminate) | potential(*parts[index]);
  }
  return codes;
}

// loop stat end : S, false, T. One that is under way is stat'; loop stat end.
Potential::Codes Potential::potential_loop(const Resumption& loop) {
  if (loop.stage == Resumption::Stage::spinning) return may_pause;
  Codes codes = potential_body(loop);
  const bool may_restart = loop.stage == Resumption::Stage::started && (loop.index == 0 || !constructive_);
  if (may_restart && (codes & may_terminate) != 0) codes = (codes & ~may_terminate) | potential(loop.statement->body());
  return (codes & may_terminate) != 0 ? (codes & ~may_terminate) | may_pause : codes;
}

// stat1 || stat2 : S1 ∪ S2, β1 ∧ β2, T1 ∪ T2. Constructively, an exit also drops out if an outer one is certain.
Potential::Codes Potential::potential_parallel(const Resumption& parallel) {
  const auto& parts = parallel.statement->parts;
  Codes any = 0;
  Codes possible = ~Codes{0};
  for (std::size_t index = 0; index < parts.size(); ++index) {
    const Codes branch = parallel.parts != nullptr ? potential(parallel.parts[index]) : potential(*parts[index]);
    any |= branch;
    possible &= from_least(branch);
  }
  return any & (constructive_ ? possible : possible | ~may_terminate);
}

// [[σ, stat]] for signals that have yet to be declared. One that stat cannot emit will be absent, which may rule
// out more. None is taken to be present, since stat itself may not run: that would be a guess.
Potential::Codes Potential::potential_fresh_signals(const Statement& declaration) {
  if (fresh_depth_++ == 0) ++visit_;
  for (const SignalId id : declaration.signals) {
    if (std::exchange(last_visits_[id], visit_) != visit_) signals_[id] = status::initial(program_->signals[id]);
  }
  const std::size_t first = emissions_.size();
  for (;;) {
    const std::size_t open_before = open_tests_;
    const Codes codes = potential(declaration.body());
    if (!rm_declared(declaration, first) || open_tests_ == open_before) {
      --fresh_depth_;
      return codes;
    }
    emissions_.resize(first);
  }
}

// Takes the declared signals out of the emissions from `first` on. Settles those that have none, and says if any.
bool Potential::rm_declared(const Statement& declaration, std::size_t first) {
  constexpr std::uint8_t declared = 1;
  constexpr std::uint8_t found = 2;
  for (const SignalId id : declaration.signals) emittable_[id] = declared;
  const auto is_declared = [&](const Statement* emission) {
    std::uint8_t& mark = emittable_[emission->signal];
    if (mark != 0) mark = found;
    return mark != 0;
  };
  emissions_.erase(
      std::remove_if(emissions_.begin() + static_cast<std::ptrdiff_t>(first), emissions_.end(), is_declared),
      emissions_.end());
  bool any = false;
  for (const SignalId id : declaration.signals) {
    if (std::exchange(emittable_[id], 0) == found || (signals_[id] & status::settled) != 0) continue;
    signals_[id] |= status::settled;
    any = true;
  }
  return any;
}

}  // namespace ravel::esterel::machine
