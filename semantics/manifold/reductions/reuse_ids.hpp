// The number of an instance that has been collected is used again, so that a loop which makes instances has finitely
// many states.
//
// Keeps: the graph, up to the numbers of instances. No rule can tell one number from another, and a name without a
// number matches every instance.
// Applies: to the numbers above the highest that a state atom, a pattern or --may-block spells out for that name.
#pragma once

#include <string>
#include <vector>

#include "semantics/core/model/reductions.hpp"
#include "semantics/core/terms/lowest_free.hpp"
#include "semantics/core/terms/memo.hpp"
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
  // earlier one must not bind the later one, so it is void when such a process is made, and when a stream is set up
  // for one that only one group connects.
  void renew_names(Transition& step) const;
  // Any other process may be connected again and again, and its streams stay the same ones. So the step that makes it
  // renews every stream that it could have with the processes of `next`.
  void renew_future_streams(Label& label, TermSpan next) const;

 private:
  bool recurs(Pid id) const { return is_instance(id) && !is_bounded_[family_of(id)] && may_reuse(id); }
  // Of `self_process`: the ports that actions may have.
  std::vector<std::string> port_names(Pid id) const;
  Term streams_between(Pid one, Pid other) const;

  const Catalog& catalog_;
  const Observers& observers_;
  std::vector<bool> is_bounded_;      // by family: a run makes only finitely many of its instances
  std::vector<bool> is_reconnected_;  // by family: fairness is assumed, and more than one group may connect an instance
  TermCache streams_between_;
};

}  // namespace ravel::manifold
