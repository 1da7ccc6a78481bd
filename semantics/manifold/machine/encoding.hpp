// A process as a component, which is a list with one term for each of its fields.
#pragma once

#include <memory>
#include <vector>

#include "semantics/manifold/machine/process.hpp"

namespace ravel::manifold {

Term encode(const Process& process);
Process decode(Term component);
inline Pid id_of(Term component) { return static_cast<Pid>(component[0].as_integer()); }
inline Phase phase_of(Term component) { return static_cast<Phase>(component[1].as_integer()); }
inline Standing standing_of(Term component) { return static_cast<Standing>(component[2].as_integer()); }
Term with_standing(Term component, Standing standing);

struct Decoded {
  Term component;
  Process process;
  std::vector<Pid> references;  // references_of(process)
};

// Several rules read each component in turn, so each thread keeps the latest.
std::shared_ptr<const Decoded> decoded(Term component);
// As `encode(process)`, but quicker for the fields that are as they were.
Term encode(const Process& process, const Decoded& earlier);

}  // namespace ravel::manifold
