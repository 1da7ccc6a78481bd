// An instance that can never matter again leaves the configuration. Only its number and its last phase stay, unless
// reuse-ids takes those too.
//
// Keeps: the graph, less two kinds of step of instances that nothing can reach: the death of an idle built-in process
// at `shutdown` or `cancel`, and a `pass` or `port_of` putting a unit in a port that can never have a stream.
// Applies: in version 1.0, to an instance that no running manifold and no busy process can reach, that has nothing else
// to do, and of which no pattern or state atom could see those steps. `partial-deadlock` asks only whether there is
// such a step, so for it one instance of each kind stays.
#pragma once

#include <vector>

#include "semantics/core/model/reductions.hpp"
#include "semantics/core/terms/memo.hpp"
#include "semantics/manifold/reductions/observers.hpp"
#include "semantics/manifold/reductions/reuse_ids.hpp"
#include "semantics/manifold/rules/transition.hpp"

namespace ravel::manifold {

inline constexpr Reduction garbage_collection{"garbage-collection", Reduction::Keeps::graph,
                                              "removes instances that have nothing to do and cannot be reached"};

// The phase that the instance has, or had when it was collected.
inline Phase last_phase_of(Term component) {
  return standing_of(component) == Standing::collected ? static_cast<Phase>(counter_of(component))
                                                       : phase_of(component);
}

class GarbageCollector {
 public:
  // `reuse` is null if numbers stay fresh for ever.
  GarbageCollector(const v1::Program& program, const Dialect& dialect, const Observers& observers,
                   const IdReuse* reuse);

  static bool may_leave_garbage(const Process& before, const std::vector<Pid>& its_references, const Process& after);
  // Removes the garbage, and marks the orphans.
  void collect(Configuration& configuration) const;
  // Ends the step at a limit if it makes an instance of a name that has too many orphans.
  static void limit_orphans(const Transition& step);

 private:
  struct Ties {
    std::vector<Pid> references;
    bool is_root;  // it stays for its own sake
    bool is_busy;  // it stays until its work is done
    bool has_unseen_work;
    bool may_be_ended;
  };

  Ties ties_of(Term component) const;
  bool is_root(const Process& process) const;
  bool is_busy(const Process& process) const;
  Term remains_of(Term component) const;

  const Dialect& dialect_;
  const Catalog& catalog_;
  const Observers& observers_;
  const IdReuse* reuse_;
  bool may_end_all_;
  Memo<Ties> ties_;
};

}  // namespace ravel::manifold
