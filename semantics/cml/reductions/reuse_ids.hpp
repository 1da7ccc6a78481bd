// Something new gets the least number in its family that the configuration does not mention, and K is not kept. So a
// loop that makes a channel or a thread in each round has finitely many states.
//
// Keeps: strong bisimilarity, since events and properties do not see the numbers. A step lists the names that it gives
// out in Label::renews, so that fairness does not pass from one bearer to the next.
// Applies: to all names but these. If --may-block names `w[3]`, the first three threads `w` of each parent keep their
// numbers. If the program may read the names of threads, none of those is used again.
#pragma once

#include "semantics/cml/reductions/observed_names.hpp"
#include "semantics/cml/rules/evaluator.hpp"
#include "semantics/core/model/reductions.hpp"
#include "semantics/core/model/step.hpp"

namespace ravel::cml {

inline constexpr Reduction reuse_ids{"reuse-ids", Reduction::Keeps::graph,
                                     "the number of a thread, channel or cell that nothing mentions is used again"};

// Thread::marks holds the last name of each family that the thread has given out since it last waited. It counts on
// from there, so that the names in a run of spawns do not depend on how soon the first threads end.
class NameReuse {
 public:
  NameReuse(const ObservedNames& observed, const Settings& settings)
      : observed_(observed), reads_thread_names_(settings.reads_thread_names) {}

  // The number after which a thread with these marks looks for a name for its child.
  std::size_t floor_for_child(Term family, Term marks, TermSpan configuration) const;
  // Whether K must count this thread.
  bool must_record(Term child, TermSpan configuration) const;
  // Whether the parent notes a child that ends in the step that spawns it.
  bool marks_every_child() const { return reads_thread_names_; }
  // The marks that a thread keeps while it stands at its action.
  Term marks_kept(const Thread& thread) const;

 private:
  const ObservedNames& observed_;
  bool reads_thread_names_;
};

// The number of the mark in this family; 0 if there is none.
std::size_t mark_of(Term marks, Term family);
Term with_mark(Term marks, Term name);
// The thread, having noted the names that its last step gave out if it is not about to wait.
Term with_exports_marked(Term thread, TermSpan names);
// The first name of the family after number `floor` that neither the configuration nor `taken` has.
Term free_name(Term family, std::size_t floor, TermSpan configuration, TermSpan taken = {});

}  // namespace ravel::cml
