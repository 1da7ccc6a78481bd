// One run of a model, which can be extended and taken back a step at a time. Each thread has its own.
// What it draws depends only on the random numbers and on what it has done since `begin`: never on the ids of terms,
// nor on what its caches hold.
#pragma once

#include <boost/unordered/unordered_flat_set.hpp>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "explorer/search/hunting/move.hpp"
#include "explorer/search/hunting/random.hpp"
#include "explorer/search/work.hpp"
#include "explorer/successors/transition_cache.hpp"

namespace ravel {

// A component through all of its changes, while slots shift around it. Members are numbered as they appear.
using Member = std::uint32_t;

// The higher moves first. Ranks are below 2^32.
using Rank = std::uint32_t;

class Ranking {
 public:
  virtual Rank at_first() = 0;
  virtual Rank after_a_step(Rank before) = 0;

 protected:
  ~Ranking() = default;
};

// A step that is possible now. It is valid until the run changes.
struct Candidate {
  Move move;
  Transition transition;  // never of kind `global`; its tag is the Observer's
  std::uint32_t place;    // a hash of the statements that it executes, odd for a step of the environment
  FaultSite fault = {};

  bool is_of_the_environment() const { return place % 2 != 0; }
};

// What the rules were asked, as pairs of ids. To ask them again is cheap.
using Questions = boost::unordered_flat_set<std::uint64_t>;

class Walker {
 public:
  enum class Order : std::uint8_t { random, by_rank };
  struct Change {
    Member member;
    Slot slot;    // that it had
    Term before;  // no term if the step made it
  };

  virtual ~Walker() = default;

  // Sets the work to 0, and may forget what is cached. Questions that are `familiar` are not charged for.
  virtual void begin(const Questions& familiar) = 0;
  // Goes back to the start. Without a ranking, all ranks are equal.
  virtual void restart(Random& random, Ranking* ranking) = 0;

  // Nothing, only if no step is possible.
  virtual std::optional<Candidate> draw(Order order, Random& random) = 0;
  // The step of this move. If `place` is given, any step of the same components at that place will do.
  virtual std::optional<Candidate> find(const Move& move, std::optional<std::uint32_t> place) = 0;
  // The tags of the possible steps, as far as fairness can tell them apart. False if a limit hides some.
  virtual bool list_tags(Terms& tags) = 0;
  // Not for a fault that ends the run.
  virtual void take(const Candidate& step) = 0;
  virtual void undo() = 0;

  virtual void set_rank(Slot /*slot*/, Rank /*rank*/) {}
  // Roughly, how many components can move.
  virtual std::size_t readiness() const { return 1; }
  // Whether the steps from here on can show nothing new.
  virtual bool has_settled() const { return false; }

  virtual Member member_at(Slot slot) const = 0;
  virtual Slot slot_of(Member member) const = 0;  // no_slot if it is gone
  virtual std::span<const Change> last_changes() const = 0;

  TermSpan components() const { return components_; }
  // Those that are not empty, by slot.
  TermSpan projections() const { return projections_; }
  // Changes whenever they do.
  std::uint64_t projection_version() const { return projection_version_; }
  // A hash of the configuration in 64 bits. It depends on ids, so use it only to tell states apart.
  std::uint64_t fingerprint() const { return fingerprint_; }
  const std::vector<Move>& moves() const { return moves_; }

  Work work() const { return work_; }
  void charge(Work work) { work_ += work; }
  // Those since `begin` that were not familiar.
  Questions take_new_questions() { return std::exchange(new_questions_, {}); }

 protected:
  static std::uint64_t share_of_fingerprint(Slot slot, Term component) {
    return scrambled(std::uint64_t{slot} << 32U | component.id());
  }
  void take_fingerprint() {
    fingerprint_ = 0;
    for (Slot slot = 0; slot < components_.size(); ++slot)
      fingerprint_ += share_of_fingerprint(slot, components_[slot]);
  }

  std::vector<Term> components_;
  std::vector<Term> projections_;
  std::uint64_t projection_version_ = 0;
  std::uint64_t fingerprint_ = 0;
  std::vector<Move> moves_;
  Work work_ = 0;
  Questions new_questions_;
};

std::uint32_t place_of(const Label& label);

// The arguments must outlive it.
std::unique_ptr<Walker> make_walker(const Model& model, const Configuration& start, Observer& observer);

}  // namespace ravel
