#include "explorer/search/hunting/run.hpp"

#include <algorithm>

#include "semantics/core/terms/resources.hpp"

namespace ravel {

Run::Run(Hunt& hunt, Ranking* ranking, std::uint64_t length)
    : hunt_(hunt), length_(length), is_patient_(hunt.random.one_in(2)) {
  constexpr Work cost_of_a_run = 20;
  ++hunt.runs;
  hunt.walker.charge(cost_of_a_run);
  hunt.walker.restart(hunt.random, ranking);
  hunt.lookout.see_start(hunt.walker);
}

std::optional<Candidate> Run::draw(Walker::Order order) {
  check_resources();
  Walker& walker = hunt_.walker;
  for (std::size_t passed = 0; passed < 4 + walker.readiness(); ++passed) {
    std::optional<Candidate> step = walker.draw(order, hunt_.random);
    // Inspections are so far apart that they add a constant to each step.
    if (!step || steps_since_inspection_ > 64 + 16 * walker.components().size()) inspect(step.has_value());
    if (step && is_patient_ && step->is_of_the_environment() && puts_off(*step, passed, order)) continue;
    if (!step || (!step->transition.is_fault() && step->transition.kind != Transition::Kind::last)) return step;
    pass_over(*step, order);
    if (hunt_.is_over()) break;
  }
  return std::nullopt;
}

void Run::inspect(bool has_steps) {
  steps_since_inspection_ = 0;
  hunt_.lookout.inspect(hunt_.walker, has_steps);
}

// A hang may last only for as long as nobody presses a button, so it is looked for before someone does.
bool Run::puts_off(const Candidate& step, std::size_t passed, Walker::Order order) {
  constexpr std::size_t most_passed = 12;
  if (passed < std::min(2 + hunt_.walker.readiness(), most_passed) && !hunt_.random.one_in(32)) {
    if (order == Walker::Order::by_rank) demote(step.move);
    return true;
  }
  if (8 * steps_since_inspection_ >= hunt_.walker.components().size()) inspect(true);
  return false;
}

void Run::pass_over(const Candidate& step, Walker::Order order) {
  Walker& walker = hunt_.walker;
  if (step.transition.is_fault()) {
    hunt_.lookout.see_step(walker, step);
  } else {
    walker.take(step);
    hunt_.lookout.see_step(walker, step);
    hunt_.lookout.inspect(walker, false);
    walker.undo();
  }
  if (order == Walker::Order::by_rank) demote(step.move);
}

void Run::take(const Candidate& step) {
  try_out(step);
  keep(step);
}

void Run::try_out(const Candidate& step) {
  hunt_.walker.take(step);
  ++hunt_.steps;
}

void Run::keep(const Candidate& step) {
  ++steps_;
  ++steps_since_inspection_;
  hunt_.lookout.see_step(hunt_.walker, step);
}

void Run::demote(const Move& move) {
  // A global step may have left fewer slots.
  for (const Slot slot : {move.partner, move.mover}) {
    if (slot < hunt_.walker.components().size()) hunt_.walker.set_rank(slot, --next_demotion_);
  }
}

void Run::finish() {
  if (steps_since_inspection_ == 0 || hunt_.lookout.is_satisfied()) return;
  inspect(hunt_.walker.draw(Walker::Order::random, hunt_.random).has_value());
}

}  // namespace ravel
