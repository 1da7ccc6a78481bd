// A run of processes, from remembered answers of the rules. A step that changes one or two components costs the same
// however many others there are. A global step costs what the model takes to make its configuration.
#pragma once

#include "explorer/search/hunting/enabled_set.hpp"
#include "explorer/search/hunting/walker.hpp"

namespace ravel {

class ProcessWalker final : public Walker, private Observer, private EnabledSet::Rules {
 public:
  ProcessWalker(const Model& model, const Configuration& start, Observer& observer);

  void begin(const Questions& familiar) override;
  void restart(Random& random, Ranking* ranking) override;
  std::optional<Candidate> draw(Order order, Random& random) override;
  std::optional<Candidate> find(const Move& move, std::optional<std::uint32_t> place) override;
  bool list_tags(Terms& tags) override;
  void take(const Candidate& step) override;
  void undo() override;

  void set_rank(Slot slot, Rank rank) override;
  std::size_t readiness() const override { return enabled_.readiness(); }
  Member member_at(Slot slot) const override { return by_slot_[slot]; }
  Slot slot_of(Member member) const override { return member < members_.size() ? members_[member].slot : no_slot; }
  std::span<const Change> last_changes() const override { return std::span(changes_).subspan(first_changes_.back()); }

 private:
  using Range = TransitionCache::Range;
  using Found = EnabledSet::Found;
  using Offered = EnabledSet::Offered;
  struct MemberState {
    Slot slot;
    Rank rank;
    TransitionCache::Entry entry = {};
  };

  // For the cache, whose tags are the observer's with a place.
  bool wants_labels() const override { return true; }
  Term tag(const Label& label) override;
  Term projection(Term component) override { return observer_.projection(component); }
  Term visit(std::uint32_t /*state*/, Expander& /*expanded*/) override { return {}; }

  // --- Finding steps: process_walker_steps.cpp

  Found try_alone(Member member, Priority priority) override;
  Found try_together(Offered sender, Offered receiver) override;
  Found try_transitions(Move move, Range transitions, Priority priority);
  Move move_of(Offered sender, Offered receiver) const;
  Range transitions_of(const Move& move);
  Range ask_globally(const Move& move, Term request);
  Candidate candidate(const Move& move, Transition transition) const;
  void for_each_step(Move move, Priority priority, const std::function<void(const Candidate&)>& use);
  std::optional<Candidate> find_exactly(const Move& move);
  std::optional<Candidate> find_at_place(const Move& move, std::uint32_t place);
  bool has_normal_steps();
  bool is_new_question(Term one, Term other);

  // --- Changing the configuration

  Member add_member(Slot slot);
  void enter(Member member, Term before, Term component);
  void replace(Member member, Term component);
  void take_whole(TermSpan next, const Move& move);
  void undo_whole(std::span<const Change> changes);
  void update_projection(Slot slot, Term projection);
  void renumber_slots();
  void note_change_of_state();

  const Model& model_;
  const Configuration& start_;
  Observer& observer_;
  TransitionCache cache_;
  EnabledSet enabled_{cache_};
  GlobalTransitions global_{true};  // all that was asked in this state
  const Questions* familiar_ = nullptr;
  Ranking* ranking_ = nullptr;

  std::vector<MemberState> members_;
  std::vector<Member> by_slot_;
  std::vector<Slot> projected_slots_;       // beside `projections_`
  std::vector<Change> changes_;             // of all steps
  std::vector<std::size_t> first_changes_;  // by step

  Random* random_ = nullptr;  // during a draw
  Candidate drawn_ = {};
  std::vector<Slot> origins_;
  std::vector<Member> rearranged_;
};

}  // namespace ravel
