#include "semantics/toolbus/reductions/capped_ages.hpp"

#include <algorithm>

#include "semantics/toolbus/rules/timers.hpp"

namespace ravel::toolbus {

Term with_capped_ages(const Program& program, Process process) {
  if (!has_ages(process)) return process.term;
  return with_ages(program, process, now_of(process),
                   [](const Attempt& attempt) { return std::min(age_of(attempt), final_age(attempt)); });
}

}  // namespace ravel::toolbus
