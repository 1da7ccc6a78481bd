// The state atoms `active(P)`, `ended(P)` and `P@e`, and the names by which properties speak of processes.
#pragma once

#include <string>
#include <vector>

#include "semantics/core/model/observation.hpp"
#include "semantics/manifold/rules/dialect.hpp"

namespace ravel::manifold {

// As in Vocabulary and Observation.
Term probe_for(const Catalog& catalog, const StateName& asked);
Term read_probe(const Dialect& dialect, Term probe, Term component);
std::vector<std::string> state_names_in(const Catalog& catalog);
std::vector<std::string> definitions_in(const Catalog& catalog);

}  // namespace ravel::manifold
