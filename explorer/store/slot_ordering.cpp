#include "explorer/store/slot_ordering.hpp"

#include <algorithm>
#include <chrono>
#include <numeric>
#include <random>
#include <set>

#include "explorer/successors/expander.hpp"
#include "semantics/core/model/reactive.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel {
namespace {

using Acquaintances = std::vector<std::set<Slot>>;  // by slot

class Unconcerned : public Observer {
 public:
  bool wants_labels() const override { return false; }
  Term tag(const Label& /*label*/) override { return {}; }
  Term visit(std::uint32_t /*state*/, Expander& /*expanded*/) override { return {}; }
};

// The run starts again whenever it ends, or the slots no longer mean what they did.
Acquaintances watch_a_run(const Model& model, TermSpan start) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(20);
  TreeStore trees;
  Unconcerned observer;
  Expander expander(model, trees, observer);
  Acquaintances met(start.size());
  std::minstd_rand random(1);
  const Root first = expander.root_of(start);
  Root state = first;
  for (std::size_t left = 32 * start.size(); left > 0 && std::chrono::steady_clock::now() < deadline; --left) {
    expander.expand(std::exchange(state, first));
    const std::span<const Step> steps = expander.steps();
    if (steps.empty() || expander.components().size() != start.size()) continue;
    for (const Step& step : steps) {
      if (step.partner == no_slot) continue;
      met[step.mover].insert(step.partner);
      met[step.partner].insert(step.mover);
    }
    if (const Step& taken = steps[random() % steps.size()]; !taken.is_fault()) state = expander.target(taken);
  }
  return met;
}

// Starting from those who know the fewest, a chain or a ring comes out in its own order.
std::vector<Slot> depth_first(const Acquaintances& met, std::vector<Slot> slots) {
  std::ranges::stable_sort(slots, {}, [&](Slot slot) { return met[slot].size(); });
  std::vector<Slot> pending(slots.rbegin(), slots.rend());
  std::vector<bool> is_placed(met.size());
  std::vector<Slot> slot_order;
  while (!pending.empty()) {
    const Slot slot = pending.back();
    pending.pop_back();
    if (is_placed[slot]) continue;
    is_placed[slot] = true;
    slot_order.push_back(slot);
    pending.insert(pending.end(), met[slot].rbegin(), met[slot].rend());
  }
  return slot_order;
}

std::size_t total_distance(const Acquaintances& met, const std::vector<Slot>& slot_order) {
  std::vector<std::size_t> leaf_of(slot_order.size());
  for (std::size_t leaf = 0; leaf < slot_order.size(); ++leaf) leaf_of[slot_order[leaf]] = leaf;
  std::size_t total = 0;
  for (const Slot slot : slot_order) {
    for (const Slot other : met[slot]) total += leaf_of[other] - std::min(leaf_of[other], leaf_of[slot]);
  }
  return total;
}

}  // namespace

std::vector<Slot> order_slots(const Model& model, TermSpan start) {
  constexpr std::size_t fewest_worth_ordering = 6;
  constexpr std::size_t most_worth_ordering = 256;
  if (start.size() < fewest_worth_ordering || start.size() > most_worth_ordering) return {};
  if (as_reactive(model) != nullptr) return {};  // no components meet, and a state may have a vast number of steps
  std::vector<Slot> as_given(start.size());
  std::iota(as_given.begin(), as_given.end(), 0);
  try {
    const Acquaintances met = watch_a_run(model, start);
    std::vector<Slot> slot_order = depth_first(met, as_given);
    return total_distance(met, slot_order) * 2 < total_distance(met, as_given) ? slot_order : std::vector<Slot>();
  } catch (const ResourceExhausted&) {
    return {};  // the search reports this limit if it meets it too
  }
}

}  // namespace ravel
