// A step that adds a process or a tool first removes those that can do nothing more. Their instance numbers, as the 2
// in `W[2]`, are then free again.
//
// Keeps: strong bisimilarity, up to names that nobody observes and the last `rec-terminate` of a tool's model.
//
// Applies: in a script that may create or execute without end, to a process that has ended, and to a tool that has
// gone or that no atom can address. If a property or --may-block names `W[3]`, the first three instances stay. If a
// pattern can match `rec-terminate`, a model stays until it has taken that step. `partial-deadlock` asks only whether
// any step is left, so for it one such model stays.
#pragma once

#include <span>

#include "semantics/core/model/reductions.hpp"
#include "semantics/toolbus/reductions/references.hpp"

namespace ravel::toolbus {

inline constexpr Reduction garbage_collection_reduction{
    "garbage-collection", Reduction::Keeps::graph, "removes ended processes, and tools that have gone or are lost"};

class GarbageCollector {
 public:
  GarbageCollector(const Program& program, const IdUses& uses, const Observed& observed);

  // Sets the garbage among the components from `first_later_slot` on to no term.
  void collect(std::span<Term> later, const References& references) const;

 private:
  bool is_named(Identity process) const;
  bool is_lost(Tool tool, const References& references) const;
  bool is_spent(Process model, Tool tool) const;
  void collect_tool(Term& component, std::span<Term> later, const References& references, bool& must_keep_step) const;

  const Program& program_;
  const IdUses& uses_;
  std::unordered_map<Term, std::int64_t> named_instances_;  // the highest of each definition
  bool observes_termination_, observes_last_steps_;
};

// The lowest instance number of the definition that none of these components has.
std::int64_t lowest_free_instance(Term definition, TermSpan initial, TermSpan later, bool may_have_holes,
                                  TermSpan newcomers);

}  // namespace ravel::toolbus
