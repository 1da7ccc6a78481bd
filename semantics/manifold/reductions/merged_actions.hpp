// An action of a group that nobody else can tell from an earlier or a later one joins the step before it. A group of n
// such actions then takes one step, where the rules give it 2^n states.
//
// Keeps: verdicts and outcomes. Such an action commutes with every step of every other process and with the rest of
// its group, and it changes nothing that a property reads.
// Applies: in version 1.0, unless a pattern could match what the action shows, to
// - `do`, `halt` and `return`;
// - the activation of an instance that no other process can name, that hears nothing, that needs no stream for a
//   parameter, and that no state atom asks about;
// - the construction of a pipeline whose processes cannot die meanwhile, and whose streams no other manifold can set
//   up, if no label of their owners hears of connections.
// The last two need that nothing can ask those processes to end meanwhile. The end of the group, when units begin to
// flow, is merged only if all their sources are the manifold's own, none is a variable that may die first, and fairness
// is not weak: that owes nothing to a stream which is shut each time that its group is done again.
#pragma once

#include <vector>

#include "semantics/core/model/reductions.hpp"
#include "semantics/manifold/reductions/observers.hpp"
#include "semantics/manifold/rules/transition.hpp"
#include "semantics/manifold/syntax/v1/sharing.hpp"

namespace ravel::manifold {

inline constexpr Reduction merged_actions{"merged-actions", Reduction::Keeps::verdicts,
                                          "does in one step the actions of a group that others cannot tell apart"};

// To `partial-deadlock`, the last action of a manifold that may block is a step in which others run on.
inline bool may_merge_actions(const v1::Program& program, const Observed& observed) {
  return !program.catalog.has_atomic_groups && !observed.every_event &&
         (!observed.last_steps || observed.may_block.empty());
}

class ActionMerger {
 public:
  ActionMerger(const v1::Program& program, const Observers& observers);

  // Decides by the mover's state and the program alone.
  void merge(Transition& step) const;

 private:
  void find_endings();
  void find_listeners();

  std::vector<Index> dependent_tasks(const Process& self) const;
  bool may_be_ended_meanwhile(const Process& self) const;
  bool is_independent(const Agenda& agenda, const Action& action) const;
  bool is_independent(const Process& self, const Pipeline& pipeline) const;
  bool cannot_die(const Process& self, Pid id) const;
  bool is_own_source(const Process& self, PortId port) const;
  bool is_end_independent(const Process& self) const;
  bool is_heard(PortId port) const;
  bool is_private(Pid id) const { return is_instance(id) && sharing_.is_private(family_of(id)); }
  // Whether not even the process itself, or a child of it, can name the outer sides of its ports.
  bool has_private_ports(Pid id) const {
    return is_private(id) && (!program_.definition_of(id).is_manifold() || !uses_outer_sides_);
  }

  const v1::Program& program_;
  const Observers& observers_;
  v1::Sharing sharing_;
  bool has_repetition_;
  bool has_shutdown_;
  bool uses_outer_sides_;
  bool main_ends_all_ = false;   // the one instance of `main` may end processes that it does not name,
  bool others_end_all_ = false;  // or any other manifold may
  bool raises_ending_ = false;
  bool handles_terminate_ = false;
  std::vector<bool> is_deactivated_;     // by family
  std::vector<bool> is_endless_;         // by family: it neither dies nor breaks unless it is asked to
  std::vector<bool> hears_connections_;  // by kind, with the labels of all manners
  std::vector<bool> is_deaf_;            // by kind: no label matches an event from outside
};

}  // namespace ravel::manifold
