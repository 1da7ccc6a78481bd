// One run of a hunt, as a strategy sees it. The lookout is shown all that happens.
#pragma once

#include <functional>

#include "explorer/search/hunting/lookout.hpp"

namespace ravel {

struct Hunt {
  Walker& walker;
  Lookout& lookout;
  Random random;
  Work allowance;
  std::function<bool()> is_called_off;
  std::uint64_t runs = 0;
  std::uint64_t steps = 0;

  bool is_over() const { return walker.work() >= allowance || lookout.is_satisfied() || is_called_off(); }
};

class Run {
 public:
  // It may be `length` times as long as it takes for each component to move a few times.
  Run(Hunt& hunt, Ranking* ranking, std::uint64_t length);

  Walker& walker() { return hunt_.walker; }
  Random& random() { return hunt_.random; }
  std::uint64_t steps() const { return steps_; }
  std::uint64_t most_steps() const { return length_ * (32 + 4 * hunt_.walker.components().size()); }

  bool goes_on() const { return steps_ < most_steps() && !hunt_.is_over() && !hunt_.walker.has_settled(); }
  // A step behind which the run can go on. Those that end it are shown to the lookout and passed over, so that a quit
  // button or a known error hides nothing. Nothing, if no other step turns up.
  std::optional<Candidate> draw(Walker::Order order);
  void take(const Candidate& step);
  // Takes a step that `undo` may take back unseen, or `keep` may show.
  void try_out(const Candidate& step);
  void keep(const Candidate& step);
  void undo() { hunt_.walker.undo(); }
  // Gives the components of a move the lowest rank so far.
  void demote(const Move& move);
  // Whether the run has not been in this state before.
  bool visit() { return visited_.insert(hunt_.walker.fingerprint()).second; }
  void forget_visits() { visited_.clear(); }
  void finish();

  // Demotion counts down from here, so rankings stay above it.
  static constexpr Rank lowest_rank = Rank{1} << 28U;

 private:
  void inspect(bool has_steps);
  bool puts_off(const Candidate& step, std::size_t passed, Walker::Order order);
  void pass_over(const Candidate& step, Walker::Order order);

  Hunt& hunt_;
  std::uint64_t length_;
  bool is_patient_;  // the environment mostly waits until the program can do nothing more
  std::uint64_t steps_ = 0;
  std::uint64_t steps_since_inspection_ = 0;
  Rank next_demotion_ = lowest_rank;
  boost::unordered_flat_set<std::uint64_t> visited_;
};

}  // namespace ravel
