#include "checker/hangs/explanation.hpp"

#include <algorithm>
#include <unordered_set>

#include "checker/hangs/causes.hpp"
#include "checker/hangs/hang_detector.hpp"
#include "checker/safety/blocking.hpp"

namespace ravel {
namespace {

class HangExplainer {
 public:
  HangExplainer(const Model& model, TermSpan configuration, std::span<const Unfinished> known,
                std::span<const std::string> may_block)
      : waiting_(*as_waiting(model)),
        configuration_(configuration),
        may_block_(may_block),
        detector_(model, may_block) {
    for (const Unfinished& each : known) known_.insert(each.process);
    is_stuck_ = detector_.certainly_stuck(configuration);
    const std::span<const Ties* const> ties = detector_.ties_in(configuration);
    for (Slot slot = 0; slot < ties.size(); ++slot) {
      if (!ties[slot]->process.process) continue;
      everyone_.push_back({slot, ties[slot]});
      if (is_known(everyone_.back())) is_stuck_[slot] = true;
    }
    link_waits(waiting_, everyone_);
  }

  HangExplanation explain() {
    HangExplanation explanation;
    std::vector<bool> hangs;
    const std::vector<Plight> plights = waiting_.plights(configuration_, everyone_);
    for (std::size_t index = 0; index < everyone_.size(); ++index) {
      const Stuck& each = everyone_[index];
      const bool is_stuck = is_stuck_[each.slot];
      hangs.push_back(is_known(each) || (is_stuck && plights[index] >= Plight::hangs_for_now));
      if (hangs.back() || !is_stuck) continue;
      (plights[index] == Plight::idle ? explanation.idle : explanation.left_over).push_back(each.ties->process);
    }
    const std::vector<Stuck> hanging = restricted(everyone_, hangs);
    std::vector<bool> is_told(hanging.size());
    for (const Cause& cause : find_causes(hanging)) {
      const auto is_asked_about = [&](std::uint32_t index) { return is_known(hanging[index]); };
      if (std::ranges::any_of(cause.knot, is_asked_about) ||
          std::ranges::any_of(cause.followers, is_asked_about, &Cause::Follower::process)) {
        explanation.chains.push_back(chain_of(cause, hanging, is_told));
      }
    }
    return explanation;
  }

  std::vector<Term> harmless() {
    detector_.release_beyond_bounds(configuration_, is_stuck_);
    std::unordered_set<Term> hanging;
    for (const Stuck& each : detector_.hanging(configuration_, is_stuck_, Plight::hangs_for_now))
      hanging.insert(each.ties->process.process);
    std::vector<Term> names;
    for (const Stuck& each : everyone_) {
      if (is_known(each) && !hanging.contains(each.ties->process.process)) names.push_back(each.ties->process.process);
    }
    return names;
  }

 private:
  bool is_known(const Stuck& one) const { return known_.contains(one.ties->process.process); }

  HangExplanation::Waiter waiter(const Stuck& one, std::vector<Term> needs) const {
    return {one.ties->process, std::move(needs), {}, may_block(one.ties->process, may_block_)};
  }

  std::vector<Term> all_needed_by(const Stuck& one) const {
    std::vector<Term> names;
    for (const std::uint32_t other : std::ranges::find(everyone_, one.slot, &Stuck::slot)->waits_for)
      names.push_back(everyone_[other].ties->process.process);
    return names;
  }

  HangExplanation::Chain chain_of(const Cause& cause, std::span<const Stuck> hanging,
                                  std::vector<bool>& is_told) const {
    constexpr std::size_t most_near_misses = 4;
    const auto name = [&](std::uint32_t index) { return hanging[index].ties->process.process; };
    HangExplanation::Chain chain{{}, cause.is_a_cycle};
    for (std::size_t position = 0; position < cause.knot.size(); ++position) {
      const Stuck& member = hanging[cause.knot[position]];
      const Term next = name(cause.knot[(position + 1) % cause.knot.size()]);
      chain.knot.push_back(waiter(member, cause.is_a_cycle ? std::vector{next} : all_needed_by(member)));
      if (position < most_near_misses)
        chain.knot.back().near_misses = waiting_.near_misses(configuration_, member.slot);
    }
    for (const auto& [process, waits_for] : cause.followers) {
      if (!is_told[process]) chain.followers.push_back(waiter(hanging[process], {name(waits_for)}));
      is_told[process] = true;
    }
    return chain;
  }

  const Waiting& waiting_;
  TermSpan configuration_;
  std::span<const std::string> may_block_;
  HangDetector detector_;
  std::unordered_set<Term> known_;
  std::vector<bool> is_stuck_;   // by slot
  std::vector<Stuck> everyone_;  // also those that can move, which the stuck may need
};

}  // namespace

HangExplanation explain_hang(const Model& model, TermSpan configuration, std::span<const Unfinished> stuck,
                             std::span<const std::string> may_block) {
  if (as_waiting(model) == nullptr) return {};
  return HangExplainer(model, configuration, stuck, may_block).explain();
}

std::vector<Term> harmless_among(const Model& model, TermSpan configuration, std::span<const Unfinished> stuck) {
  if (as_waiting(model) == nullptr) return {};
  return HangExplainer(model, configuration, stuck, {}).harmless();
}

}  // namespace ravel
