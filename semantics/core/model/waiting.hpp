// What a Model also implements for the check `hang`: who could release whom, and which waits are harmless.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "semantics/core/model/model.hpp"

namespace ravel {

// How a component depends on the others, in keys of the language's own choosing.
//
// Take a component that has no step. Before it can take part in one, some other component must take part in a step,
// and give a key that meets one of its needs.
struct Ties {
  Unfinished process = {};  // no terms if it is no process that could hang: a cell, a tool, the clock
  std::vector<Term> needs = {};
  // What it, and whatever it creates, may ever do for others.
  std::vector<Term> gives = {};
  // Those of `gives` that it shows no sign of giving. Nobody is said to wait for it on their account.
  std::vector<Term> unlikely = {};
  // It, or something that it creates, may end other processes without a step from the environment.
  bool may_end_others = false;

  // Only a bound of the model may be what keeps it waiting, as when no more tools may connect. Then it does not hang,
  // and nor does anyone whom it would release by `gives_beyond_bound`.
  bool is_at_a_bound = false;
  std::vector<Term> gives_beyond_bound = {};

  std::vector<Span> places = {};  // where it waits
};

// A component that can never move again.
struct Stuck {
  Slot slot;
  const Ties* ties;
  std::vector<std::uint32_t> waits_for = {};  // the others among the stuck that could release it
};

enum class Plight : std::uint8_t {
  idle,           // it waits for work
  left_over,      // it has work that nobody wants any more
  hangs_for_now,  // it hangs, but would be left over if some process that still runs came to an end
  hangs,
};

class Waiting {
 public:
  virtual ~Waiting() = default;

  virtual Ties ties(Term component) const = 0;
  // Two keys meet if they are equal, or if one is a pattern and `may_meet` says so.
  virtual bool is_pattern(Term /*key*/) const { return false; }
  virtual bool may_meet(Term /*need*/, Term /*given*/) const { return false; }

  // One answer for each of `stuck`. An answer may depend on those whom that process waits for, directly or not.
  virtual std::vector<Plight> plights(TermSpan configuration, std::span<const Stuck> stuck) const = 0;

  // Of a process that hangs: whether it has begun some work, and has not come back to the head of a loop.
  virtual bool is_in_mid_request(TermSpan configuration, Slot stuck) const = 0;

  // For the report on a stuck process: what comes nearest to a partner for it, and how that differs.
  virtual std::vector<Remark> near_misses(TermSpan /*configuration*/, Slot /*stuck*/) const { return {}; }
};

// Null if the language has no processes that wait for each other. Then nothing hangs.
inline const Waiting* as_waiting(const Model& model) { return dynamic_cast<const Waiting*>(&model); }

}  // namespace ravel
