// A script as the engine sees it.
#pragma once

#include <memory>

#include "semantics/core/model.hpp"
#include "semantics/toolbus/rules/program.hpp"

namespace ravel::toolbus {

std::unique_ptr<Model> model_of(std::vector<std::unique_ptr<Script>> scripts, Settings settings, Facts facts);

}  // namespace ravel::toolbus
