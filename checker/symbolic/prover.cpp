#include "checker/symbolic/prover.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "checker/symbolic/simple_facts.hpp"
#include "semantics/core/model/reactive.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::symbolic {
namespace {

using Status = Knowledge::Status;

// From one round to the next, each of these grows fourfold.
constexpr std::size_t first_depth = 8;
constexpr Effort first_effort = 200'000;
constexpr std::size_t first_size = 4000;  // in transitions
constexpr unsigned usual_rounds = 4;
constexpr unsigned rounds_of_growing_effort = 8;  // any more would overflow an Effort
// Up to here induction is tried for each k, and from then on for the powers of two.
constexpr std::size_t every_induction = 4;

}  // namespace

Prover::Prover(const Model& model, const std::vector<Target>& targets, ProverLimits limits)
    : model_(model),
      limits_(limits),
      system_(model, solver_, targets),
      from_start_(solver_, system_, Unrolling::Start::initial),
      knowledge_(targets.size()) {}

void Prover::run(const std::function<void()>& on_progress) {
  on_progress_ = on_progress;
  for (bool goes_on = true; goes_on && round_ < limits_.most_rounds; ++round_) {
    grow_while([&] { return system_.transition_count() < size_allowance(); });
    for (std::size_t target = 0; target < knowledge_.size() && system_.is_complete(); ++target) {
      if (!system_.may_hit(target)) knowledge_[target].status = Status::no_path;
    }
    search();
    look_for_proofs();
    goes_on = false;
    for (std::size_t target = 0; target < knowledge_.size(); ++target) goes_on = goes_on || is_worth_a_round(target);
  }
}

bool Prover::has_violation() const {
  for (std::size_t target = 0; target < knowledge_.size(); ++target) {
    const Status status = knowledge_[target].status;
    const bool hit_violates = system_.target(target).verdict_if_hit() == Verdict::violated;
    if (status != Status::open && (status == Status::hit) == hit_violates) return true;
  }
  return false;
}

bool Prover::is_wanted(std::size_t target) const {
  return knowledge_[target].status == Status::open && (limits_.keep_going || !has_violation());
}

bool Prover::is_worth_a_round(std::size_t target) const {
  if (!is_wanted(target)) return false;
  const Knowledge& known = knowledge_[target];
  const bool may_be_proved = !known.is_reachable && !known.clauses_are_hopeless;
  const bool may_go_deeper = known.searched < limits_.depth.value_or(SIZE_MAX);
  if (round_ + 1 < rounds_with_proofs()) return may_be_proved || may_go_deeper;
  const bool has_sure_trace = known.is_reachable && !known.lacks_replay;
  return may_go_deeper && !known.is_stalled && (limits_.depth || limits_.has_timeout || has_sure_trace);
}

// Later rounds only look for longer traces.
unsigned Prover::rounds_with_proofs() const { return limits_.has_timeout ? rounds_of_growing_effort : usual_rounds; }

void Prover::grow_while(const std::function<bool()>& is_wanted) {
  while (!system_.is_complete() && is_wanted()) {
    if (limits_.max_locations != 0 && system_.locations().size() > limits_.max_locations) {
      throw ResourceExhausted("the limit on states was reached (--max-states)");
    }
    system_.grow();
    on_progress_();
  }
}

// Bounded model checking. All targets go an instant deeper in turn, so that a short trace is found before a long one.
void Prover::search() {
  for (Knowledge& known : knowledge_) known.is_stalled = false;
  const std::uint64_t spent_before = solver_.spent();
  bool goes_on = true;
  for (std::size_t depth = 1; goes_on && depth <= depth_of_round(); ++depth) {
    goes_on = false;
    for (std::size_t target = 0; target < knowledge_.size(); ++target) {
      if (!is_wanted(target) || knowledge_[target].is_stalled) continue;
      if (knowledge_[target].searched < depth) search_next_instant(target);
      goes_on = solver_.spent() - spent_before < effort();
    }
  }
}

void Prover::search_next_instant(std::size_t target) {
  Knowledge& known = knowledge_[target];
  const std::size_t instant = known.searched + 1;
  grow_while([&] { return !system_.covers(instant); });
  const z3::check_result result = system_.may_hit(target) ? from_start_.hits(target, instant, effort()) : z3::unsat;
  known.is_stalled = result == z3::unknown;
  if (known.is_stalled) return;
  if (result == z3::sat) {
    known.trace = concrete_trace(target, instant);
    known.is_reachable = true;
    known.lacks_replay = !known.trace;
    if (known.trace) known.status = Status::hit;
  }
  known.searched = instant;
  on_progress_();
}

// Small values are easier to read, and are less likely to overflow in a calculation that the solver does not see.
std::optional<Trace> Prover::concrete_trace(std::size_t target, std::size_t instant) {
  const auto range = as_symbolic(model_)->integer_range();
  for (const std::int64_t magnitude : {std::int64_t{10}, std::int64_t{10'000}, INT64_MAX}) {
    const Effort allowed = magnitude == INT64_MAX ? std::max(effort(), 64 * first_effort) : effort();
    const std::optional<ConcreteRun> run = from_start_.run_to(target, instant, range, magnitude, allowed);
    if (std::optional<Trace> trace = run ? replay(target, *run) : std::nullopt) return trace;
  }
  return std::nullopt;
}

std::optional<Trace> Prover::replay(std::size_t target, const ConcreteRun& run) const {
  const Reactive& reactive = *as_reactive(model_);
  Trace trace{model_.initial()};
  for (const std::vector<std::string>& events : run) {
    const std::vector<Successor> reactions = reactive.reactions(trace.last(), reactive.stimulus_of(events));
    const auto hit = std::ranges::find_if(reactions, [&](const Successor& each) {
      return hit_condition(system_.target(target), model_, each) == Term::boolean(true);
    });
    trace.steps.push_back(hit != reactions.end() ? *hit : reactions.front());
    if (hit != reactions.end()) return trace;
    if (trace.steps.back().halts()) break;
  }
  return std::nullopt;
}

// If no run hits the target within k instants, and k instants without a hit are never followed by one, none does.
void Prover::try_induction(std::size_t target) {
  Knowledge& known = knowledge_[target];
  const std::uint64_t spent_before = solver_.spent();
  while (is_wanted(target) && !known.is_reachable && solver_.spent() - spent_before < effort() / 2) {
    const std::size_t k = known.induction < every_induction ? known.induction + 1 : 2 * known.induction;
    const bool is_too_large = k > every_induction << round_ || k * system_.transition_count() > size_allowance();
    if (k > known.searched || is_too_large) return;
    if (!from_anywhere_) from_anywhere_.emplace(solver_, system_, Unrolling::Start::anywhere);
    const z3::check_result result = from_anywhere_->first_hits(target, k + 1, effort() / 2);
    if (result == z3::unknown) return;
    known.induction = k;
    if (result == z3::unsat) known.status = Status::by_induction;
  }
}

// The engine's own invariants are shorter, so it has the first round to itself.
void Prover::look_for_proofs() {
  if (!system_.is_complete() || round_ >= rounds_with_proofs()) return;
  for (std::size_t target = 0; target < knowledge_.size(); ++target) try_induction(target);
  bool has_tried_facts = false;
  for (std::size_t target = 0; target < knowledge_.size(); ++target) {
    if (!is_wanted(target) || knowledge_[target].is_reachable || knowledge_[target].clauses_are_hopeless) continue;
    if (round_ > 0 && facts_.empty() && !std::exchange(has_tried_facts, true)) {
      facts_ = find_simple_facts(solver_, system_, effort()).value_or(facts_);
    }
    try_clauses(target);
  }
}

void Prover::try_clauses(std::size_t target) {
  Knowledge& known = knowledge_[target];
  if (!known.clauses) known.clauses.emplace(solver_, system_, target);
  const HornClauses::Answer answer = known.clauses->solve(facts_, effort());
  known.is_reachable = answer == HornClauses::Answer::reachable;
  known.clauses_are_hopeless = answer == HornClauses::Answer::hopeless;
  if (answer == HornClauses::Answer::proved) known.status = Status::by_clauses;
  if (answer == HornClauses::Answer::proved_by_facts) known.status = Status::by_facts;
}

std::size_t Prover::depth_of_round() const {
  return std::min(first_depth << 2 * std::min(round_, 16U), limits_.depth.value_or(SIZE_MAX));
}

Effort Prover::effort() const { return first_effort << 2 * std::min(round_, rounds_of_growing_effort - 1); }

std::size_t Prover::size_allowance() const { return first_size << 2 * std::min(round_, rounds_of_growing_effort - 1); }

std::string Prover::queries(std::size_t target, const std::string& name) {
  Knowledge& known = knowledge_[target];
  const auto query = [&](std::string_view question, std::string_view answer, const std::string& script) {
    return fmt::format("; {}: {}\n(set-info :status {})\n{}(reset)\n\n", name, question, answer, script);
  };
  const auto bounded = [&](std::size_t depth, std::string_view answer) {
    return query(fmt::format("is there a trace within {}?", counted(depth, "instant")), answer,
                 from_start_.script_of_hits(target, depth));
  };
  if (known.status == Status::hit) return bounded(known.searched, "sat");
  if (known.status == Status::by_induction) {
    return bounded(known.induction, "unsat") +
           query(fmt::format("can a trace end after {}, from any state?", counted(known.induction, "good instant")),
                 "unsat", from_anywhere_->script_of_first_hits(target, known.induction + 1));
  }
  if (!system_.is_complete()) return bounded(known.searched, "unknown");
  if (!known.clauses) known.clauses.emplace(solver_, system_, target);
  const std::string clauses = query("is there an invariant that rules a trace out?",
                                    known.status == Status::open ? "unknown" : "sat", known.clauses->script());
  return known.status == Status::open ? bounded(known.searched, "unknown") + clauses : clauses;
}

}  // namespace ravel::symbolic
