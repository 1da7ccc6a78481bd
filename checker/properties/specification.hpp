// Reading the property language.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "checker/properties/formula.hpp"
#include "semantics/core/model/language.hpp"
#include "semantics/core/text/diagnostics.hpp"

namespace ravel {

struct Specification {
  std::vector<Property> properties;
  Observed observed;  // what they name, and the processes that may block
};

// Reads .props files, and each -p as a file of its own (see Sources::add).
// Reports every error that it can to `diagnostics`.
Specification read_specification(std::span<const SourceFile* const> files, const Vocabulary& vocabulary,
                                 Positions positions, Diagnostics& diagnostics);

// Reports a name for --may-block that is no process of the model.
void check_may_block(const std::string& name, Span where, const Vocabulary& vocabulary, Diagnostics& diagnostics);

}  // namespace ravel
