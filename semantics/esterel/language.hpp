// Esterel v5, on the semantics of Bertot.
#pragma once

#include "semantics/core/model/language.hpp"

namespace ravel::esterel {

const Language& language();

}  // namespace ravel::esterel
