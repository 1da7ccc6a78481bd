// A new process or tool gets the lowest number that nothing refers to, and not a fresh one. That makes a script finite
// that creates or executes without end.
//
// Keeps: strong bisimilarity, up to a renaming of the numbers above IdUses::exact.
//
// Applies: in such a script, to the numbers that neither the script nor an observer can tell apart (told_ids.hpp). If
// a pattern names the id 4, the ids up to 4 count up, and only those above are reused.
#pragma once

#include "semantics/core/model/reductions.hpp"
#include "semantics/toolbus/reductions/garbage_collection.hpp"
#include "semantics/toolbus/rules/population.hpp"

namespace ravel::toolbus {

inline constexpr Reduction reuse_ids_reduction{"reuse-ids", Reduction::Keeps::graph,
                                               "gives out again the ids of processes and tools that nothing refers to"};

// The greatest numbers that are never reused.
ToldIds ids_kept_exact(const IdUses& uses);

class RecyclingPopulation final : public Population {
 public:
  // `collector` may be null.
  RecyclingPopulation(const Program& program, TermSpan configuration, const IdUses& uses, ToldIds exact,
                      const GarbageCollector* collector);

  void mark_renewed(Label& label) const override { label.renews.assign(new_names().begin(), new_names().end()); }

 private:
  Term next_number(Bus::Field counter) override;
  std::int64_t next_instance(Term definition) override;

  ToldIds exact_;
  References references_;
  bool may_have_holes_ = false;
};

}  // namespace ravel::toolbus
