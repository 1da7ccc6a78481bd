// The reductions of each dialect, put together.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "semantics/core/model/reductions.hpp"
#include "semantics/manifold/reductions/observers.hpp"
#include "semantics/manifold/rules/reducer.hpp"
#include "semantics/manifold/syntax/kernel/syntax.hpp"

namespace ravel::manifold {

// All that MANIFOLD has.
std::span<const Reduction> reduction_table();

struct Reducers {
  std::unique_ptr<const Reducer> reducer;
  std::vector<std::string_view> at_work;
  std::optional<std::string> why_irreducible;  // as in Independence
};

// Those of `wanted` that act on the result of a rule, and whose condition the program meets.
Reducers reducers_for(const kernel::Program& program, const Dialect& dialect, const Observed& observed,
                      const ReductionSet& wanted);
Reducers reducers_for(const v1::Program& program, const Dialect& dialect, const Observed& observed,
                      const ReductionSet& wanted);

}  // namespace ravel::manifold
