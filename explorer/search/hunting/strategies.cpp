#include "explorer/search/hunting/strategies.hpp"

#include <algorithm>
#include <bit>
#include <boost/unordered/unordered_flat_map.hpp>

#include "semantics/core/terms/hash.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel {
namespace {

using Order = Walker::Order;

constexpr Rank middle_rank = Rank{1} << 31U;
constexpr std::uint64_t endless = std::uint64_t{1} << 32U;

// All that a strategy keeps from one run to the next.
class Scheduler final : private Ranking {
 public:
  Scheduler(Strategy strategy, Hunt& hunt) : strategy_(strategy), hunt_(hunt) {}

  void make_run(std::uint64_t length) {
    turn_ = middle_rank;
    jitter_ = hunt_.runs == 0 || hunt_.random.one_in(2) ? 1 : Rank{2} << hunt_.random.below(10);
    is_setting_up_ = may_grow_ && (is_first_in_turn() || hunt_.random.one_in(2));
    Run run(hunt_, is_ranked() || is_setting_up_ ? this : nullptr, length);
    if (is_setting_up_) set_up(run);
    switch (strategy_) {
      case Strategy::uniform:
        follow(run, Order::random);
        break;
      case Strategy::in_turn:
      case Strategy::new_priorities:
        follow(run, Order::by_rank);
        break;
      case Strategy::pct:
        follow_priorities(run);
        break;
      case Strategy::to_statements:
        seek_rare_statements(run);
        break;
      case Strategy::to_blocking:
        seek_blocking(run);
        break;
      case Strategy::depth_first:
        go_depth_first(run);
        break;
      case Strategy::holding_back:
        hold_back(run);
        break;
    }
    run.finish();
    length_of_an_ended_run_ = run.goes_on() ? std::optional(run.steps()) : std::nullopt;
  }

 private:
  bool is_ranked() const {
    return strategy_ == Strategy::in_turn || strategy_ == Strategy::new_priorities || strategy_ == Strategy::pct ||
           strategy_ == Strategy::to_statements;
  }

  bool is_first_in_turn() const { return strategy_ == Strategy::in_turn && hunt_.runs <= 1; }

  // A loop that makes 500 processes would never end if each of them took its turn in between. So the oldest go first,
  // for as long as the configuration grows. One hunt of a round may overdraw its allowance for that.
  void set_up(Run& run) {
    constexpr std::size_t most_steps_without_growth = 48;
    constexpr Work most_overdraft = 4;
    Walker& walker = run.walker();
    const Work allowance = hunt_.allowance;
    if (is_first_in_turn()) hunt_.allowance *= 1 + most_overdraft;
    std::size_t length = 0;
    for (std::size_t most = walker.components().size();
         run.goes_on() && walker.moves().size() < length + most_steps_without_growth;) {
      const std::optional<Candidate> step = run.draw(Order::by_rank);
      if (!step) break;
      run.take(*step);
      may_grow_ = !step->move.stimulus;
      if (!may_grow_) break;
      if (!run.visit()) run.demote(step->move);
      if (walker.components().size() <= most) continue;
      most = walker.components().size();
      length = walker.moves().size();
    }
    while (walker.moves().size() > length) run.undo();
    hunt_.allowance = std::min(hunt_.allowance, allowance + walker.work());
    may_grow_ = may_grow_ && length != 0;
    is_setting_up_ = false;
    run.forget_visits();
    for (Slot slot = 0; slot < walker.components().size(); ++slot) walker.set_rank(slot, at_first());
  }

  Rank at_first() override {
    if (is_setting_up_) return --turn_;
    if (!is_ranked()) return 0;
    if (strategy_ == Strategy::in_turn) return next_turn();
    return middle_rank + hunt_.random.below(middle_rank);
  }

  Rank after_a_step(Rank before) override {
    if (is_setting_up_) return before;
    if (strategy_ == Strategy::in_turn) return next_turn();
    if (strategy_ == Strategy::to_statements) return middle_rank - executions_of_the_last_;
    return strategy_ == Strategy::pct ? before : at_first();
  }

  Rank next_turn() { return --turn_ - (jitter_ == 1 ? 0 : hunt_.random.below(jitter_)); }

  static void follow(Run& run, Order order) {
    while (run.goes_on()) {
      const std::optional<Candidate> step = run.draw(order);
      if (!step) return;
      run.take(*step);
    }
  }

  // A process that comes back to a state of the run would go round for ever, so it gives way too.
  void follow_priorities(Run& run) const {
    const std::uint64_t changes = 1 + run.random().below(3);
    run.visit();
    while (run.goes_on()) {
      const std::optional<Candidate> step = run.draw(Order::by_rank);
      if (!step) return;
      run.take(*step);
      const std::uint64_t length = std::min(length_of_an_ended_run_.value_or(endless) + 1, run.most_steps());
      if (!run.visit() || run.random().below(length) < changes) run.demote(step->move);
    }
  }

  // Whoever has just run a rare statement goes on, unless a rarer one turns up at random.
  void seek_rare_statements(Run& run) {
    while (run.goes_on()) {
      std::optional<Candidate> step = run.draw(Order::by_rank);
      if (!step) return;
      // Not through `run`, which may take a step to pass it over and so end the life of the first candidate.
      std::optional<Candidate> other = run.walker().draw(Order::random, run.random());
      const bool goes_on = other && !other->transition.is_fault() && other->transition.kind != Transition::Kind::last;
      if (goes_on && executions(*other) < executions(*step)) step = std::move(other);
      executions_of_the_last_ = ++executions_[step->place];
      run.take(*step);
    }
  }

  Rank executions(const Candidate& step) const {
    const auto found = executions_.find(step.place);
    return found == executions_.end() ? 0 : found->second;
  }

  // Takes the first of a few steps that leaves fewer ready, or then one that leaves no more, or then any.
  static void seek_blocking(Run& run) {
    const unsigned patience = 1U << run.random().below(3);
    for (unsigned refused = 0; run.goes_on();) {
      const std::optional<Candidate> step = run.draw(Order::random);
      if (!step) return;
      const std::size_t before = run.walker().readiness();
      run.try_out(*step);
      const std::size_t after = run.walker().readiness();
      if (after < before || (after == before && refused >= patience) || refused >= 2 * patience || before <= 1) {
        run.keep(*step);
        refused = 0;
      } else {
        run.undo();
        ++refused;
      }
    }
  }

  // The steps of a state are drawn and not listed, so it is left once a few in a row have led to known states.
  static void go_depth_first(Run& run) {
    constexpr std::size_t most_misses = 16;
    run.visit();
    for (std::size_t misses = 0; run.goes_on();) {
      const bool is_spent = misses >= std::min(4 + 2 * run.walker().readiness(), most_misses);
      const std::optional<Candidate> step = is_spent ? std::nullopt : run.draw(Order::random);
      if (!step) {
        if (run.walker().moves().empty()) return;
        run.undo();
        misses = 0;
        continue;
      }
      run.take(*step);
      const bool is_new = run.visit();
      if (!is_new) run.undo();
      misses = is_new ? 0 : misses + 1;
    }
  }

  // Processes pile up before a statement that is held back, and a counter climbs while its reset is.
  static void hold_back(Run& run) {
    constexpr unsigned most_refusals = 12;
    const std::uint32_t one_in = 2U << run.random().below(3);
    const std::uint32_t life = 64U << run.random().below(12);
    std::uint64_t lot = run.random().next();
    for (unsigned refused = 0; run.goes_on();) {
      const std::optional<Candidate> step = run.draw(Order::random);
      if (!step) return;
      const std::uint64_t choice = pack(step->place, step->move.answer + step->move.outcome);
      if (scrambled(choice ^ lot) % one_in == 0 && ++refused < most_refusals) continue;
      run.take(*step);
      refused = 0;
      if (run.random().one_in(life)) lot = run.random().next();
    }
  }

  const Strategy strategy_;
  Hunt& hunt_;
  bool may_grow_ = true;
  bool is_setting_up_ = false;
  Rank turn_ = middle_rank;
  Rank jitter_ = 1;  // how many turns a process may lose
  std::optional<std::uint64_t> length_of_an_ended_run_;
  boost::unordered_flat_map<std::uint32_t, Rank> executions_;  // by place
  Rank executions_of_the_last_ = 0;
};

}  // namespace

// Nobody knows how deep a bug lies. Half of the hunts follow a run as far as they can. The others make runs of the
// lengths 1, 2, 1, 4, 1, 2, 1, 8..., and so spend as much on each length as on any other.
void pursue(Strategy strategy, Hunt& hunt) {
  Scheduler scheduler(strategy, hunt);
  const bool goes_far = strategy != Strategy::pct && hunt.random.one_in(2);
  do {
    try {
      scheduler.make_run(goes_far ? endless : std::uint64_t{1} << std::countr_zero(hunt.runs + 1));
    } catch (const ResourceExhausted&) {
      // A value that is nested too deeply ends this run alone. The search reports it if it comes so far.
      if (stop_reason() != nullptr) throw;
      hunt.walker.charge(hunt.allowance / 4);
    }
  } while (!hunt.is_over());
}

}  // namespace ravel
