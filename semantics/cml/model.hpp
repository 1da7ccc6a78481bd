// A CML program as a Model.
#pragma once

#include <memory>

#include "semantics/cml/rules/sequential.hpp"
#include "semantics/core/model/model.hpp"
#include "semantics/core/model/watching_model.hpp"

namespace ravel::cml {

std::unique_ptr<WatchingModel> make_model(Program program, const Settings& settings);

}  // namespace ravel::cml
