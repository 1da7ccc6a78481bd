// A process as a component, which is a list with one term for each of its fields. A configuration is its
// processes, ordered by id.
#pragma once

#include "semantics/manifold/rules/process.hpp"

namespace ravel::manifold {

Term encode(const Process& process);
Process decode(Term component);
inline Pid id_of(Term component) { return static_cast<Pid>(component[0].as_integer()); }
inline Phase phase_of(Term component) { return static_cast<Phase>(component[1].as_integer()); }
inline Standing standing_of(Term component) { return static_cast<Standing>(component[2].as_integer()); }
inline Index counter_of(Term component) { return static_cast<Index>(component[4].as_integer()); }
Term with_standing(Term component, Standing standing);

// Where the process is, or would be, in components that are ordered by id.
inline std::size_t position_of(TermSpan components, Pid id) {
  return static_cast<std::size_t>(std::ranges::lower_bound(components, id, {}, id_of) - components.begin());
}

// No term if the process is not among them.
inline Term component_of(TermSpan components, Pid id) {
  const std::size_t position = position_of(components, id);
  return position < components.size() && id_of(components[position]) == id ? components[position] : Term();
}

}  // namespace ravel::manifold
