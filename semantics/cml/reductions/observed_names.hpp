// What the reductions need to know of all that is observed.
#pragma once

#include <cstddef>
#include <unordered_map>

#include "semantics/cml/rules/components.hpp"
#include "semantics/core/model/observation.hpp"

namespace ravel::cml {

// `S.x` for `!S.x`, and `f` for `ended(f[2])`.
std::string path_of(const StateName& name);

class ObservedNames {
 public:
  explicit ObservedNames(const Observed& observed);

  // Whether a property reads this top-level variable, given as a string.
  bool has_variable(Term variable) const { return contains(variables_, variable); }
  // Whether a property asks if threads with this label have ended.
  bool has_end_of(Term label) const { return contains(ends_, label); }
  bool has_state_atoms() const { return !variables_.empty() || !ends_.empty(); }
  bool has_exit_status() const { return has_exit_status_; }
  // Whether it matters that one thread still moves while another is stuck.
  bool has_last_steps() const { return has_last_steps_; }
  bool has_weak_fairness() const { return has_weak_fairness_; }
  // The highest number that --may-block gives a thread of this family's label; 0 if it numbers none.
  std::size_t highest_number(Term family) const;

 private:
  void add_numbers(std::string_view name);

  bool has_exit_status_;
  bool has_last_steps_;
  bool has_weak_fairness_;
  Terms variables_;
  Terms ends_;
  std::unordered_map<Term, std::size_t> highest_numbers_;  // by label
};

}  // namespace ravel::cml
