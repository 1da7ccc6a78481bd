// What properties read: `P[2].X`, `P.Callee.X` and `ended(P)`.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "semantics/core/model/model.hpp"
#include "semantics/toolbus/rules/program.hpp"

namespace ravel::toolbus {

// Of a process, whether or not it has ended.
inline Identity self_of(Term component) {
  return is<Process>(component) ? Process{component}.self() : Ended{component}.self();
}

// No term if the script has no such process or variable.
Term probe_for(const Program& program, const StateName& name);
// Whether the probe is an integer variable that may hold the id of a process.
bool may_read_pid(const Program& program, Term probe);
std::vector<std::string> probe_names(const Program& program);

Term read_probe(const Program& program, Term probe, Term component);
// Which of these cells, the outermost first, the probe means.
std::optional<std::size_t> cell_read_by(Term probe, Identity process, std::span<const Cell> cells);
Term read_variable(const Program& program, Term probe, Process process);

// Whether a probe asks for this instance or a later one, so that its number must not be given out again.
bool is_counted_by_probe(const Program& program, Identity process);

}  // namespace ravel::toolbus
