#include "checker/hunting/actions.hpp"

#include <algorithm>
#include <numeric>

#include "semantics/core/terms/resources.hpp"

namespace ravel {
namespace {

constexpr Member no_member = UINT32_MAX;

}  // namespace

void Rehearsal::start() {
  Random unused(0);
  walker_.restart(unused, nullptr);
  oracle_.see_start(walker_);
  first_fingerprint_ = walker_.fingerprint();
  taken_.clear();
  members_.resize(walker_.components().size());
  std::iota(members_.begin(), members_.end(), 0);
}

// True if that satisfies the oracle. A fault that does not is passed over.
bool Rehearsal::take(const Candidate& step) {
  check_resources();
  walker_.charge(2);
  const bool halts = step.transition.is_fault();
  Action action{
      step.move, step.place, {}, 0, step.transition.kind != Transition::Kind::local, bool(step.transition.tag)};
  for (const Slot slot : {step.move.mover, step.move.partner}) {
    if (slot != no_slot) action.parts.push_back({walker_.member_at(slot), walker_.components()[slot], {}});
  }
  if (!halts) {
    walker_.take(step);
    action.fingerprint = walker_.fingerprint();
    for (const Walker::Change& change : walker_.last_changes()) {
      if (std::ranges::count(action.movers(), change.member, &Action::Part::member) != 0) continue;
      action.parts.push_back({change.member, change.before, {}});
    }
    for (Action::Part& part : action.parts) {
      if (const Slot slot = walker_.slot_of(part.member); slot != no_slot) part.after = walker_.components()[slot];
    }
  }
  const bool is_met = oracle_.is_met_at(walker_, step);
  if (is_met || !halts) taken_.push_back(std::move(action));
  return is_met;
}

std::optional<Actions> Rehearsal::follow(const std::vector<Move>& moves) {
  start();
  for (const Move& move : moves) {
    const std::optional<Candidate> step = walker_.find(move, std::nullopt);
    if (!step) return std::nullopt;
    if (take(*step)) return std::move(taken_);
  }
  return oracle_.is_met_at_the_end(walker_) ? std::optional(std::move(taken_)) : std::nullopt;
}

std::optional<Actions> Rehearsal::follow(const Script& script) {
  start();
  walker_.charge(script.size() / 4);
  for (const Action* action : script) {
    const std::optional<Candidate> step = find(*action);
    if (!step) continue;
    if (take(*step)) return std::move(taken_);
    if (action->is_global && !step->transition.is_fault()) name_newcomers(*action);
  }
  return oracle_.is_met_at_the_end(walker_) ? std::optional(std::move(taken_)) : std::nullopt;
}

std::optional<Candidate> Rehearsal::find(const Action& action) {
  const auto slot_of = [this](Member member) {
    return member < members_.size() && members_[member] != no_member ? walker_.slot_of(members_[member]) : no_slot;
  };
  const Slot mover = slot_of(action.mover());
  const Slot partner = action.move.partner == no_slot ? no_slot : slot_of(action.parts[1].member);
  if (mover == no_slot || (partner == no_slot) != (action.move.partner == no_slot)) return std::nullopt;
  Move move = action.move;
  move.mover = mover;
  move.partner = partner;
  return walker_.find(move, action.place);
}

// Whatever a step makes plays the part of what it made in the script. Where the 400th of 500 clients is left alone, the
// first that a loop makes takes its place.
void Rehearsal::name_newcomers(const Action& action) {
  const auto is_new = [](const Action::Part& part) { return !part.before; };
  const auto& made = taken_.back().parts;
  auto next = made.begin();
  for (const Action::Part& part : action.parts) {
    if (!is_new(part)) continue;
    next = std::find_if(next, made.end(), is_new);
    if (next == made.end()) return;
    if (part.member >= members_.size()) members_.resize(std::size_t{part.member} + 1, no_member);
    members_[part.member] = next++->member;
  }
}

}  // namespace ravel
