// An instant as a row of a table: what came in, and what went out.
#pragma once

#include <string>
#include <vector>

#include "cli/io/layout.hpp"
#include "semantics/core/model/reactive.hpp"

namespace ravel::cli {

// What the environment gave, and what the program shows. An `inputoutput` may be in both.
std::vector<PresentSignal> inputs_of(const Reactive& reactive, const Label& label);
std::vector<PresentSignal> outputs_of(const Reactive& reactive, const Label& label);
// What host code answered: "f(1) -> 2".
std::vector<std::string> host_answers_of(const Reactive& reactive, const Label& label);

std::vector<Cell> instant_heading();
// `changes` tells of the variables.
std::vector<Cell> instant_cells(const Reactive& reactive, std::size_t number, const Successor& instant,
                                const std::string& changes);

}  // namespace ravel::cli
