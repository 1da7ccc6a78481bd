// Adds processes and tools to a configuration, and gives them their ids and names.
//
// Ids count up, as in the paper. Where a script may create or execute without end, that would make it infinite, so
// there an id is used again once nothing refers to it, unless the script computes with the numbers.
#pragma once

#include <boost/unordered/unordered_flat_set.hpp>
#include <vector>

#include "semantics/core/model/model.hpp"
#include "semantics/toolbus/rules/program.hpp"

namespace ravel::toolbus {

// How many ids that are only ever printed count up before any is used again.
inline constexpr std::int64_t exact_printed_ids = 16;

class Population {
 public:
  Population(const Program& program, TermSpan configuration);

  Term new_process_id();
  Term new_tool_id(Term tool_name);
  // An Identity with the lowest instance number that is free.
  Term new_identity(Term definition, Term pid, Term script_key, Term tool = {}, Term monitor = {});

  // Slots keep their meaning until `configuration` is asked for.
  Term& operator[](Slot slot) { return components_[slot]; }
  void add(Term component) { newcomers_.push_back(component); }
  Configuration configuration() const;
  // Tells fairness that the names given out here may have had other bearers.
  void mark_renewed(Label& label) const;

 private:
  std::span<Term> later_components();
  std::int64_t free_instance(Term definition);
  void forget_the_useless();
  void forget_if_useless(Term& component);
  void note_references(Term component);
  void note_references_in(Term value);
  Term next_number(Bus::Field counter, std::int64_t first, bool recycles, IdUse use, const auto& taken);

  const Program& program_;
  Configuration components_;  // no term for those that are forgotten
  bool may_have_holes_ = false;
  // In a crowd, a process mostly stands where the one before it does.
  std::pair<Term, Term> latest_place_;
  const Point* latest_point_ = nullptr;
  Terms newcomers_, new_names_;
  // Those that something refers to.
  std::vector<Term> pids_;
  boost::unordered_flat_set<Term> tool_numbers_;
};

// The first slot after the processes of toolbus(...).
std::size_t first_later_slot(const Program& program);
bool came_later(const Program& program, Identity process);
Term identity_of(const Program& program, Term definition, std::int64_t instance, Term pid, Term script_key = {},
                 Term tool = {}, Term monitor = {});
// A tool's name in traces: `calc(0)`, as a constant.
Term name_of_tool(Term id);

}  // namespace ravel::toolbus
