// A run of a reactive program. Its inputs are drawn and never listed, so a step costs one reaction however many
// combinations there are. The whole program is one member.
#pragma once

#include "explorer/search/hunting/random_inputs.hpp"
#include "explorer/search/hunting/walker.hpp"

namespace ravel {

class InstantWalker final : public Walker {
 public:
  InstantWalker(const Model& model, const Configuration& start, Observer& observer);

  void begin(const Questions& /*familiar*/) override { work_ = 0; }
  void restart(Random& random, Ranking* ranking) override;
  std::optional<Candidate> draw(Order order, Random& random) override;
  std::optional<Candidate> find(const Move& move, std::optional<std::uint32_t> place) override;
  // Each instant moves the one process, so none is owed a step.
  bool list_tags(Terms& tags) override;
  void take(const Candidate& step) override;
  void undo() override;

  bool has_settled() const override { return before_.size() > 1 && program_.has_ended(before_.rbegin()[1]); }
  Member member_at(Slot /*slot*/) const override { return 0; }
  Slot slot_of(Member /*member*/) const override { return 0; }
  std::span<const Change> last_changes() const override { return {}; }

 private:
  std::optional<Candidate> react(Move move, Random* random);
  void arrive_at(TermSpan configuration);

  const Reactive& program_;
  const Configuration& start_;
  Observer& observer_;
  RandomInputs inputs_;
  const Work cost_;
  std::vector<std::vector<Term>> before_;  // by step
  std::vector<Configuration> drawn_;       // in this state
};

}  // namespace ravel
