// Reading the property language.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "checker/properties/formula.hpp"
#include "semantics/core/diagnostics.hpp"
#include "semantics/core/language.hpp"

namespace ravel {

struct Specification {
  std::vector<Property> properties;
  std::vector<std::string> may_block;  // a definition such as `Fork`, or one process such as `Fork[2]`
  // What was passed to Model::watch, in order. Watching may change a model's states, so a replay must do the same.
  std::vector<StateName> watched;
};

// Reads .props files, and each -p as a file of its own (see Sources::add). Makes the model watch what they name.
// Reports every error that it can to `diagnostics`.
Specification read_specification(std::span<const SourceFile* const> files, Model& model, Positions positions,
                                 Diagnostics& diagnostics);

// Reports a name for --may-block that is no process of the model.
void check_may_block(const std::string& name, Span where, const Model& model, Diagnostics& diagnostics);

}  // namespace ravel
