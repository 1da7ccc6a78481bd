// What properties read: `P[2].X`, `P.Callee.X` and `ended(P)`.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "semantics/core/model/observation.hpp"
#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

// No term if the script has no such process or variable.
Term probe_for(const Program& program, const StateName& name);
std::vector<std::string> probe_names(const Program& program);

Term read_probe(const Program& program, Term probe, Term component);
// A list of (probe, value) for those of these probes that read a variable of the process.
Term read_all_probes(const Program& program, TermSpan probes, Process process);

// A value that is written as its scope ends is in no state, so the step that writes it shows it.
void add_step_readings(TermSpan probes, const Attempt& attempt, Label& label);
// False if no step of the script can have such a reading.
bool may_have_step_readings(const Program& program, TermSpan probes);

}  // namespace ravel::toolbus
