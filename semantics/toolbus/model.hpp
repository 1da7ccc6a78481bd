// A script as the engine sees it.
#pragma once

#include <memory>

#include "semantics/core/model/model.hpp"
#include "semantics/core/model/watching_model.hpp"
#include "semantics/toolbus/rules/program.hpp"

namespace ravel::toolbus {

std::unique_ptr<WatchingModel> model_of(std::vector<std::unique_ptr<Script>> scripts, Settings settings, Facts facts);

}  // namespace ravel::toolbus
