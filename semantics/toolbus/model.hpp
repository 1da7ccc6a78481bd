// A script as the engine sees it.
#pragma once

#include <memory>

#include "semantics/core/model/builder.hpp"
#include "semantics/toolbus/rules/facts.hpp"

namespace ravel::toolbus {

std::unique_ptr<const ModelBuilder> builder_of(Scripts scripts, Settings settings);

}  // namespace ravel::toolbus
