// The number of an instance that has been collected is used again, so that a loop which makes instances has finitely
// many states.
//
// Keeps: the graph, up to the numbers of instances. No rule can tell one number from another, and a name without a
// number matches every instance.
// Applies: to the numbers above the highest that a state atom, a pattern or --may-block spells out for that name.
#pragma once

#include <vector>

#include "semantics/core/model/reductions.hpp"
#include "semantics/core/terms/lowest_free.hpp"
#include "semantics/manifold/reductions/observers.hpp"
#include "semantics/manifold/rules/transition.hpp"

namespace ravel::manifold {

inline constexpr Reduction reuse_ids{"reuse-ids", Reduction::Keeps::graph,
                                     "gives the number of a collected instance to the next one of its name"};

class IdReuse {
 public:
  IdReuse(const v1::Program& program, const Observers& observers);

  static Index next_ordinal(const std::vector<Index>& taken) { return lowest_free(Index{0}, taken); }
  bool may_reuse(Pid id) const { return ordinal_of(id) >= observers_.highest_number(catalog_.name_index_of(id)); }
  // Fairness is owed to a process or a stream by its name, which a later one may inherit. What was owed to the
  // earlier one must not bind the later one, so it is void whenever such a process is made or such a stream set up.
  void renew_names(Transition& step) const;

 private:
  const Catalog& catalog_;
  const Observers& observers_;
  std::vector<bool> is_bounded_;  // by family: a run makes only finitely many of its instances
};

}  // namespace ravel::manifold
