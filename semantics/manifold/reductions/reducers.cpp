#include "semantics/manifold/reductions/reducers.hpp"

#include <optional>

#include "semantics/manifold/machine/machine.hpp"
#include "semantics/manifold/reductions/conduits.hpp"
#include "semantics/manifold/reductions/dead_values.hpp"
#include "semantics/manifold/reductions/garbage_collection.hpp"
#include "semantics/manifold/reductions/known_streams.hpp"
#include "semantics/manifold/reductions/merged_actions.hpp"
#include "semantics/manifold/reductions/prompt_printers.hpp"
#include "semantics/manifold/reductions/quiet_instances.hpp"
#include "semantics/manifold/reductions/reuse_ids.hpp"
#include "semantics/manifold/reductions/unused_error_ports.hpp"

namespace ravel::manifold {
namespace {

constexpr Reduction all_reductions[] = {machine_reduction, garbage_collection, reuse_ids,     dead_values,
                                        quiet_instances,   unused_error_ports, known_streams, merged_actions,
                                        conduits,          prompt_printers};

// Notes the reduction in `at_work` if it is used.
bool uses(const Reduction& reduction, bool applies, const ReductionSet& wanted,
          std::vector<std::string_view>& at_work) {
  if (!applies || !wanted.has(reduction)) return false;
  at_work.push_back(reduction.name);
  return true;
}

class KernelReducer final : public Reducer {
 public:
  KernelReducer(const kernel::Program& program, const Observers& observers, const ReductionSet& wanted,
                std::vector<std::string_view>& at_work)
      : program_(program),
        clears_dead_values_(uses(dead_values, true, wanted, at_work)),
        knows_streams_(uses(known_streams, knows_streams(program, observers), wanted, at_work)) {}

  void after_observing(Process& observer) const override {
    if (clears_dead_values_) clear_dead_values(program_, observer);
  }
  bool has_live_ends(const Process& mover, const Connection& stream, const Occurrence& cause) const override {
    return knows_streams_ && has_heard_of_no_death(mover, stream, cause);
  }

 private:
  const kernel::Program& program_;
  bool clears_dead_values_;
  bool knows_streams_;
};

class V1Reducer final : public Reducer {
 public:
  V1Reducer(const v1::Program& program, const Dialect& dialect, const Observed& observed, const ReductionSet& wanted,
            std::vector<std::string_view>& at_work)
      : program_(program), observers_(program.catalog, observed) {
    if (uses(garbage_collection, true, wanted, at_work)) {
      if (uses(reuse_ids, true, wanted, at_work)) reuse_.emplace(program, observers_);
      collector_.emplace(program, dialect, observers_, reuse_ ? &*reuse_ : nullptr);
    }
    clears_dead_values_ = uses(dead_values, true, wanted, at_work);
    if (uses(quiet_instances, !observed.last_steps, wanted, at_work)) quiet_.emplace(program, observers_);
    if (UnusedErrorPorts ports(program, observers_); uses(unused_error_ports, ports.applies(), wanted, at_work))
      error_ports_.emplace(std::move(ports));
    if (uses(merged_actions, may_merge_actions(program, observed), wanted, at_work))
      merger_.emplace(program, observers_);
  }

  Index next_ordinal(const std::vector<Index>& taken) const override {
    return reuse_ ? IdReuse::next_ordinal(taken) : Reducer::next_ordinal(taken);
  }

  void after_listing(const Process& process, std::vector<Move>& moves) const override {
    if (error_ports_) error_ports_->drop_moves(process, moves);
  }

  void after_rule(Transition& step) const override {
    if (collector_) GarbageCollector::limit_orphans(step);
    if (merger_) merger_->merge(step);
    if (quiet_) quiet_->stop_listening(step.self());
    if (reuse_) reuse_->renew_names(step);
    if (step.wants_label()) observers_.add_spellings(step.label());
    if (!clears_dead_values_) return;
    for (Process& process : step.processes()) clear_dead_values(program_, process);
  }

  void after_step(Configuration& next) const override {
    if (collector_) collector_->collect(next);
  }

  void after_labelling(Label& label, TermSpan next) const override {
    if (reuse_) reuse_->renew_future_streams(label, next);
  }

  bool may_leave_garbage(const Process& before, const std::vector<Pid>& its_references,
                         const Process& after) const override {
    return collector_ && GarbageCollector::may_leave_garbage(before, its_references, after);
  }

 private:
  const v1::Program& program_;
  Observers observers_;
  std::optional<IdReuse> reuse_;
  std::optional<GarbageCollector> collector_;
  std::optional<QuietInstances> quiet_;
  std::optional<UnusedErrorPorts> error_ports_;
  std::optional<ActionMerger> merger_;
  bool clears_dead_values_ = false;
};

}  // namespace

std::span<const Reduction> reduction_table() { return all_reductions; }

Reducers reducers_for(const kernel::Program& program, const Dialect& /*dialect*/, const Observed& observed,
                      const ReductionSet& wanted) {
  Reducers made;
  made.reducer = std::make_unique<KernelReducer>(program, Observers(program.catalog, observed), wanted, made.at_work);
  return made;
}

Reducers reducers_for(const v1::Program& program, const Dialect& dialect, const Observed& observed,
                      const ReductionSet& wanted) {
  Reducers made;
  made.reducer = std::make_unique<V1Reducer>(program, dialect, observed, wanted, made.at_work);
  // Which piece of garbage stays depends on the order of steps that are otherwise independent.
  if (observed.last_steps && wanted.has(garbage_collection))
    made.why_irreducible = "partial-deadlock needs every step of every state";
  return made;
}

}  // namespace ravel::manifold
