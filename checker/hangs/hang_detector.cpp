#include "checker/hangs/hang_detector.hpp"

#include <algorithm>

#include "checker/hangs/causes.hpp"
#include "checker/safety/blocking.hpp"

namespace ravel {
namespace {

constexpr std::size_t most_remembered_ties = 1U << 16U;

}  // namespace

HangDetector::HangDetector(const Model& model, std::span<const std::string> may_block)
    : waiting_(as_waiting(model)), may_block_(may_block), readiness_(model) {}

std::vector<Hang> HangDetector::certain_hangs(TermSpan configuration, bool has_steps) {
  std::vector<Hang> hangs = hangs_of(certainly_hanging(configuration, has_steps));
  std::erase_if(hangs, [](const Hang& hang) { return hang.stuck.empty(); });
  return hangs;
}

std::vector<Stuck> HangDetector::certainly_hanging(TermSpan configuration, bool has_steps) {
  if (waiting_ == nullptr) return {};
  std::vector<bool> is_stuck(configuration.size(), true);
  if (has_steps) {
    is_stuck = certainly_stuck(configuration);
  } else {
    release_beyond_bounds(configuration, is_stuck);
  }
  std::vector<Stuck> found = hanging(configuration, is_stuck, has_steps ? Plight::hangs : Plight::hangs_for_now);
  if (found.empty() || (has_steps && may_end_by_itself(configuration))) return {};
  return found;
}

std::span<const Ties* const> HangDetector::ties_in(TermSpan configuration) {
  if (std::ranges::equal(configuration, last_configuration_)) return ties_;
  if (known_ties_.size() > most_remembered_ties + 4 * configuration.size()) {
    known_ties_.clear();
    last_configuration_.clear();
  }
  // A limit may interrupt this at any component.
  const Configuration previous = std::exchange(last_configuration_, {});
  ties_.resize(configuration.size());
  for (Slot slot = 0; slot < configuration.size(); ++slot) {
    const Term component = configuration[slot];
    if (slot < previous.size() && previous[slot] == component) continue;
    auto known = known_ties_.find(component);
    if (known == known_ties_.end()) known = known_ties_.emplace(component, waiting_->ties(component)).first;
    ties_[slot] = &known->second;
  }
  last_configuration_ = Configuration(configuration);
  return ties_;
}

std::vector<bool> HangDetector::certainly_stuck(TermSpan configuration) {
  const std::span<const Ties* const> ties = ties_in(configuration);
  Releases releases(*waiting_, ties);
  for (Slot slot = 0; slot < ties.size(); ++slot) {
    if (ties[slot]->is_at_a_bound) releases.release(slot);
  }
  readiness_.release_movers(configuration, Readiness::Steps::all, releases);
  std::vector<bool> is_stuck(ties.size());
  for (Slot slot = 0; slot < ties.size(); ++slot) is_stuck[slot] = !releases.is_released(slot);
  return is_stuck;
}

void HangDetector::release_beyond_bounds(TermSpan configuration, std::vector<bool>& is_stuck) {
  const std::span<const Ties* const> all = ties_in(configuration);
  if (std::ranges::none_of(all, &Ties::is_at_a_bound)) return;
  std::vector<Slot> slots;
  std::vector<const Ties*> ties;
  for (Slot slot = 0; slot < all.size(); ++slot) {
    if (!is_stuck[slot]) continue;
    slots.push_back(slot);
    ties.push_back(all[slot]);
  }
  Releases releases(*waiting_, ties);
  for (const Ties* each : ties) releases.give(each->gives_beyond_bound);
  for (Slot index = 0; index < slots.size(); ++index) {
    if (ties[index]->is_at_a_bound || releases.is_released(index)) is_stuck[slots[index]] = false;
  }
}

std::vector<Stuck> HangDetector::hanging(TermSpan configuration, const std::vector<bool>& is_stuck, Plight least) {
  const std::span<const Ties* const> ties = ties_in(configuration);
  std::vector<Stuck> stuck;
  for (Slot slot = 0; slot < ties.size(); ++slot) {
    if (is_stuck[slot] && ties[slot]->process.process) stuck.push_back({slot, ties[slot]});
  }
  if (stuck.empty()) return {};
  link_waits(*waiting_, stuck);
  std::vector<bool> hangs;
  for (const Plight plight : waiting_->plights(configuration, stuck)) hangs.push_back(plight >= least);
  return restricted(stuck, hangs);
}

std::vector<Hang> HangDetector::hangs_of(std::span<const Stuck> hanging) const {
  std::vector<Hang> hangs;
  if (hanging.empty()) return hangs;
  for (const Cause& cause : find_causes(hanging)) {
    Hang& hang = hangs.emplace_back();
    const auto add = [&](const Stuck& one) {
      const Ties& ties = *one.ties;
      if (!may_block(ties.process, may_block_)) {
        hang.stuck.push_back(ties.process);
      } else if (waiting_->is_in_mid_request(last_configuration_, one.slot)) {
        hang.excused.push_back({ties.process, ties.places.empty() ? Span() : ties.places.front()});
      }
    };
    for (const std::uint32_t member : cause.knot) {
      add(hanging[member]);
      for (const Span place : hanging[member].ties->places) {
        if (std::ranges::count(hang.places, place) == 0) hang.places.push_back(place);
      }
    }
    for (const Cause::Follower& follower : cause.followers) add(hanging[follower.process]);
  }
  return hangs;
}

bool HangDetector::may_end_by_itself(TermSpan configuration) {
  const std::span<const Ties* const> ties = ties_in(configuration);
  if (std::ranges::none_of(ties, &Ties::may_end_others)) return false;
  Releases releases(*waiting_, ties);
  readiness_.release_movers(configuration, Readiness::Steps::of_the_program, releases);
  for (Slot slot = 0; slot < ties.size(); ++slot) {
    if (ties[slot]->may_end_others && releases.is_released(slot)) return true;
  }
  return false;
}

}  // namespace ravel
