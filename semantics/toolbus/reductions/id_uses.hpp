// What garbage collection and the reuse of ids need to know of a script and its observer.
#pragma once

#include "semantics/toolbus/reductions/told_ids.hpp"

namespace ravel::toolbus {

class IdUses {
 public:
  IdUses(const Program& program, const Observed& observed);

  // Whether the id of a process or a tool may get into the variable.
  bool may_hold_ids(const Variable& variable) const {
    return is_everywhere_ || (!holders_.empty() && holders_[static_cast<std::size_t>(&variable - first_variable_)]);
  }
  // If neither holds, the script is finite without these reductions, and nothing else here is filled in.
  bool has_no_bound() const { return creates_without_bound || executes_without_bound; }

  bool creates_without_bound = false;
  bool executes_without_bound = false;
  ToldIds exact = all_ids;                    // numbers up to these are given out only once
  std::int64_t written_tools = every_number;  // the script can address the tools up to this without holding their ids
  bool notes_hold_ids = false;
  bool properties_read_ids = false;

 private:
  bool is_everywhere_ = false;
  const Variable* first_variable_;
  std::vector<bool> holders_;  // by variable of the first script
};

}  // namespace ravel::toolbus
