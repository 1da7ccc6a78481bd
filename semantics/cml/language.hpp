// Concurrent ML: Standard ML with the CML library in .sml files, and Mini-CML in .cml files.
#pragma once

#include "semantics/core/model/language.hpp"

namespace ravel::cml {

const Language& language();

}  // namespace ravel::cml
