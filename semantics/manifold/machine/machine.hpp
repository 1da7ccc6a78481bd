// The one machine on which both dialects run, as the engine sees it.
#pragma once

#include <memory>

#include "semantics/core/model/model.hpp"
#include "semantics/core/model/watching_model.hpp"
#include "semantics/manifold/machine/dialect.hpp"

namespace ravel::manifold {

std::unique_ptr<WatchingModel> make_machine(std::unique_ptr<const Dialect> dialect);

}  // namespace ravel::manifold
