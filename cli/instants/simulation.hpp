// `ravel run` for a program whose steps are instants.
#pragma once

#include <functional>
#include <string>

#include "checker/traces/random_run.hpp"
#include "cli/program.hpp"
#include "semantics/core/model/reactive.hpp"

namespace ravel::cli {

// Refuses these options if they are given for a model without instants.
void require_instants(const Arguments& arguments, const Program& program,
                      std::initializer_list<std::string_view> options);

// Runs the instants of --inputs, or else random ones that respect the relations. After `! reset;` it calls `on_reset`.
RunResult simulate(Invocation& invocation, const Program& program, const StepObserver& observe,
                   const std::function<void()>& on_reset);

// "--- Output: O V(15)\n". An instant that fails has none.
std::string output_line(const Reactive& reactive, const Successor& instant);

}  // namespace ravel::cli
