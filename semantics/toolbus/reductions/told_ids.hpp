// Which numbers of processes and tools a script, or an observer of it, can tell from other fresh numbers.
#pragma once

#include "semantics/core/model/observation.hpp"
#include "semantics/toolbus/reductions/id_flow.hpp"

namespace ravel::toolbus {

// The greatest such numbers.
struct ToldIds {
  std::int64_t pid = no_number;
  std::int64_t tool = no_number;

  ToldIds& operator|=(const ToldIds& other) { return *this = {std::max(pid, other.pid), std::max(tool, other.tool)}; }
};

inline constexpr ToldIds all_ids{every_number, every_number};

// Adds what is told if values with these contents are compared.
inline void compare_ids(const IdContent& one, const IdContent& other, ToldIds& told) {
  told |= {one.has_pid ? other.integer : no_number, one.has_tool ? other.tool_number : no_number};
  told |= {other.has_pid ? one.integer : no_number, other.has_tool ? one.tool_number : no_number};
}

// A script may store ids, pass them on, print them and compare them with each other, and so tell none. Comparing one
// with a literal tells that number. Anything else tells them all.
ToldIds ids_told_by_script(const Program& program, const IdFlow& flow);

ToldIds ids_told_by_observer(const Program& program, const IdFlow& flow, const Observed& observed);

// What the arguments of this atom may hold, wherever the script has it.
IdContent content_of_atoms(const Program& program, const IdFlow& flow, Atom atom);
// Whether a property reads a variable that may hold an id.
bool observes_ids(const IdFlow& flow, const Observed& observed);

}  // namespace ravel::toolbus
