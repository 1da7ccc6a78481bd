#include "checker/hunting/shrink.hpp"

#include <algorithm>
#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>
#include <map>
#include <set>

#include "checker/hunting/regrouping.hpp"
#include "semantics/core/terms/hash.hpp"

namespace ravel {
namespace {

// Steps that go or stay together, as indices.
using Bundle = std::vector<std::size_t>;

// The last step is what the run is about, so it is in no loop.
Bundle loops_of_the_system(const Actions& actions, std::uint64_t first_fingerprint) {
  boost::unordered_flat_map<std::uint64_t, std::size_t> last_left_at;
  for (std::size_t index = 0; index + 1 < actions.size(); ++index) last_left_at[actions[index].fingerprint] = index + 1;
  Bundle loops;
  for (std::size_t index = 0; index < actions.size(); ++index) {
    const auto again = last_left_at.find(index == 0 ? first_fingerprint : actions[index - 1].fingerprint);
    for (; again != last_left_at.end() && index < again->second; ++index) loops.push_back(index);
  }
  return loops;
}

// The busiest members come last: they are likely to be the servers, which every run needs.
std::vector<Bundle> by_size(std::map<Member, Bundle> bundles) {
  std::vector<Bundle> sorted;
  for (auto& [member, bundle] : bundles) sorted.push_back(std::move(bundle));
  std::ranges::stable_sort(sorted, {}, &Bundle::size);
  return sorted;
}

// For each member, the steps after which it is where it was before them.
std::vector<Bundle> loops_of_members(const Actions& actions) {
  boost::unordered_flat_map<std::uint64_t, std::size_t> last_reached_at;
  for (std::size_t index = 0; index + 1 < actions.size(); ++index) {
    for (const Action::Part& part : actions[index].movers())
      last_reached_at[pack(part.member, part.after.id())] = index;
  }
  boost::unordered_flat_map<Member, std::size_t> end_of_loop;
  std::map<Member, Bundle> loops;
  for (std::size_t index = 0; index + 1 < actions.size(); ++index) {
    for (const Action::Part& part : actions[index].movers()) {
      std::size_t& end = end_of_loop[part.member];
      const auto again = last_reached_at.find(pack(part.member, part.before.id()));
      if (index >= end && again != last_reached_at.end()) end = again->second + 1;
      if (index < end) loops[part.member].push_back(index);
    }
  }
  return by_size(std::move(loops));
}

// For each member, the steps from which it goes on to the same statement again, whatever its values are by then.
std::vector<Bundle> rounds_of_members(const Actions& actions) {
  boost::unordered_flat_map<std::uint64_t, std::size_t> last_taken_at;
  for (std::size_t index = 0; index < actions.size(); ++index) {
    for (const Action::Part& part : actions[index].movers())
      last_taken_at[pack(part.member, actions[index].place)] = index;
  }
  boost::unordered_flat_map<Member, std::size_t> end_of_round;
  std::map<Member, Bundle> rounds;
  for (std::size_t index = 0; index < actions.size(); ++index) {
    if (std::ranges::count(actions[index].parts, Term(), &Action::Part::before) != 0) continue;
    for (const Action::Part& part : actions[index].movers()) {
      std::size_t& end = end_of_round[part.member];
      if (index >= end) end = last_taken_at[pack(part.member, actions[index].place)];
      if (index < end) rounds[part.member].push_back(index);
    }
  }
  return by_size(std::move(rounds));
}

// For each member, the step that makes it and all that it takes part in.
std::vector<Bundle> lives_of_members(const Actions& actions) {
  std::map<Member, Bundle> lives;
  for (std::size_t index = 0; index < actions.size(); ++index) {
    const Action& action = actions[index];
    for (std::size_t part = 0; part < action.parts.size(); ++part) {
      if (part < action.movers().size() || !action.parts[part].before)
        lives[action.parts[part].member].push_back(index);
    }
  }
  return by_size(std::move(lives));
}

std::vector<Bundle> single_steps(const Actions& actions) {
  std::vector<Bundle> steps;
  for (std::size_t index = 0; index < actions.size(); ++index) steps.push_back({index});
  return steps;
}

class Shrinker {
 public:
  Shrinker(Walker& walker, Oracle& oracle) : walker_(walker), rehearsal_(walker, oracle) {}

  void shrink(const std::vector<Move>& moves, Work allowance) {
    constexpr Work free_replays = 12;
    const Work at_first = walker_.work();
    std::optional<Actions> whole = rehearsal_.follow(moves);
    if (!whole || whole->empty()) return;
    actions_ = std::move(*whole);
    most_work_ = at_first + (walker_.work() - at_first) * free_replays + allowance;
    for (std::size_t before = SIZE_MAX; actions_.size() < std::exchange(before, actions_.size()) && has_time();) {
      leave_out_steps();
    }
    if (actions_.empty()) return;
    actions_.front().move.stimulus ? leave_out_inputs() : regroup();
  }

 private:
  bool has_time() const { return walker_.work() < most_work_; }

  bool attempt(const Script& script) {
    std::optional<Actions> shorter = rehearsal_.follow(script);
    if (shorter) actions_ = std::move(*shorter);
    return shorter.has_value();
  }

  bool attempt_without(std::span<const Bundle> bundles) {
    std::vector<bool> goes(actions_.size());
    std::uint64_t hash = actions_.size();
    for (const Bundle& bundle : bundles) {
      for (const std::size_t index : bundle) {
        if (!goes[index]) hash += scrambled(index + 1);
        goes[index] = true;
      }
    }
    if (hash == actions_.size() || !refuted_.insert(hash).second) return false;
    Script script;
    for (std::size_t index = 0; index < actions_.size(); ++index) {
      if (!goes[index]) script.push_back(&actions_[index]);
    }
    return attempt(script);
  }

  // Splits the bundles into this many parts, and tries to do without each in turn.
  void leave_out(std::vector<Bundle> (*bundles_of)(const Actions&), std::size_t parts) {
    std::vector<Bundle> bundles = bundles_of(actions_);
    walker_.charge(2 * actions_.size());
    if (parts >= 2 * bundles.size()) return;
    const std::size_t share = (bundles.size() + parts - 1) / parts;
    for (std::size_t first = 0; first < bundles.size() && has_time();) {
      if (attempt_without(std::span(bundles).subspan(first, std::min(share, bundles.size() - first)))) {
        bundles = bundles_of(actions_);
        walker_.charge(2 * actions_.size());
      } else {
        first += share;
      }
    }
  }

  void leave_out_steps() {
    for (std::size_t parts = 1; parts < 4 * actions_.size() && has_time(); parts *= 2) {
      const Bundle loops = loops_of_the_system(actions_, rehearsal_.first_fingerprint());
      attempt_without({&loops, 1});
      leave_out(loops_of_members, parts);
      leave_out(rounds_of_members, parts);
      leave_out(lives_of_members, parts);
      leave_out(single_steps, parts);
    }
  }

  // From the instants [first, end), the inputs whose numbers lie in [least, bound).
  void attempt_without_inputs(std::size_t first, std::size_t end, std::size_t least, std::size_t bound) {
    Actions edited = actions_;
    std::set<std::size_t> signals;
    for (std::size_t index = first; index < std::min(end, edited.size()); ++index) {
      Stimulus fewer = *edited[index].move.stimulus;
      std::erase_if(fewer.inputs, [&](const PresentSignal& input) {
        return input.signal >= least && input.signal < bound && (signals.insert(input.signal), true);
      });
      edited[index].move.stimulus = std::make_shared<Stimulus>(std::move(fewer));
    }
    walker_.charge(edited.size());
    if (signals.empty() || !has_time()) return;
    Script script;
    for (const Action& action : edited) script.push_back(&action);
    if (attempt(script) || signals.size() == 1) return;
    const std::size_t middle = *std::next(signals.begin(), std::ssize(signals) / 2);
    attempt_without_inputs(first, end, least, middle);
    attempt_without_inputs(first, end, middle, bound);
  }

  void leave_out_inputs() {
    attempt_without_inputs(0, SIZE_MAX, 0, SIZE_MAX);
    for (std::size_t index = 0; index < actions_.size() && has_time(); ++index) {
      attempt_without_inputs(index, index + 1, 0, SIZE_MAX);
    }
    leave_out_steps();
  }

  void regroup() {
    for (const Caution caution : {Caution::none, Caution::changes, Caution::all}) {
      if (attempt(regrouped(actions_, caution))) return;
    }
  }

  Walker& walker_;
  Rehearsal rehearsal_;
  Actions actions_;
  Work most_work_ = 0;
  boost::unordered_flat_set<std::uint64_t> refuted_;  // edits, by a hash of the run's length and what they leave out
};

}  // namespace

void shrink(const std::vector<Move>& moves, Walker& walker, Oracle& oracle, Work allowance) {
  Shrinker(walker, oracle).shrink(moves, allowance);
}

}  // namespace ravel
