// Most programs do nothing after RunCML.doit. Then the main thread simply goes on with the function, and nothing waits
// for it to return.
//
// Keeps: branching bisimilarity. It leaves out two silent steps, [doit] and [doit-returns].
// Applies: if, for each status that doit may return, the rest of the top level is a QuietEnd and binds no
// variable that a property reads. It may also end by OS.Process.exit, unless the exit status is observed.
// `partial-deadlock` can tell any step from none. For that check, doit must be the program's first effect, and what
// follows it may neither bind a ref nor exit.
#pragma once

#include "semantics/cml/machine/lookahead.hpp"
#include "semantics/cml/reductions/observed_names.hpp"
#include "semantics/core/model/reductions.hpp"

namespace ravel::cml {

inline constexpr Reduction tail_doit{"tail-doit", Reduction::Keeps::graph,
                                     "RunCML.doit is a plain call if nothing follows it"};

class TailDoit {
 public:
  explicit TailDoit(const ObservedNames& observed) : observed_(observed) {}

  // `caller` has stopped at RunCML.doit. `evaluator` runs the function if the reduction applies.
  ActiveThread applied_to(ActiveThread caller, const QuietEnd& rest, bool is_first_effect,
                          const Evaluator& evaluator) const;

 private:
  const ObservedNames& observed_;
};

}  // namespace ravel::cml
