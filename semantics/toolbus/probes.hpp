// What properties may read: `P[2].X`, `P.Callee.X` and `ended(P)`.
#pragma once

#include <string>
#include <vector>

#include "semantics/core/model/observation.hpp"
#include "semantics/toolbus/rules/program.hpp"

namespace ravel::toolbus {

struct Probe {
  Term term;

  Term definition() const { return term[0]; }
  Term instance() const { return term[1]; }
  Term variable() const { return term[2]; }  // no term in `ended(P)`
  Term callee() const { return term[3]; }    // the definition that declares the variable, if the probe says

  bool is_about(Identity process) const {
    return process.definition() == definition() && process.instance() == instance();
  }
};

// No term if the script has no such process or variable.
Term probe_for(const Program& program, const StateName& name);
std::vector<std::string> probe_names(const Program& program);

// Whether another variable of the same name might hide the one that the probe reads.
bool may_be_hidden(const Program& program, Probe probe);
// False if no step can write a variable as the probe's goes out of sight.
bool may_be_read_at_steps(const Program& program, Probe probe);

}  // namespace ravel::toolbus
