// A CML program as a Model.
#pragma once

#include <memory>

#include "semantics/cml/rules/sequential.hpp"
#include "semantics/core/model.hpp"

namespace ravel::cml {

std::unique_ptr<Model> make_model(Program program, const Settings& settings);

}  // namespace ravel::cml
