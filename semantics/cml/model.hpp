// A CML program as a Model.
#pragma once

#include "semantics/cml/builder.hpp"

namespace ravel::cml {

// Each of `reductions` is at work in this program. `compiled` must outlive the model.
std::unique_ptr<const Model> make_model(const Compiled& compiled, const Settings& settings, const Observed& observed,
                                        const ReductionSet& reductions);

}  // namespace ravel::cml
