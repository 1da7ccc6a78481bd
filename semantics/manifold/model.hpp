// A program of either dialect, as the engine sees it.
#pragma once

#include <memory>

#include "semantics/core/model/model.hpp"
#include "semantics/core/model/reductions.hpp"
#include "semantics/manifold/reductions/futures.hpp"
#include "semantics/manifold/reductions/reducers.hpp"

namespace ravel::manifold {

// The dialect and the futures must outlive the model.
std::unique_ptr<const Model> make_model(const Dialect& dialect, const Futures& futures, Reducers reducers,
                                        const ReductionSet& wanted);

}  // namespace ravel::manifold
