// Relay, the language that docs/extending.md adds. `Client: ask! reply?;` is a process that sends and then receives.
#pragma once

#include "semantics/core/model/language.hpp"

namespace ravel::relay {

const Language& language();

}  // namespace ravel::relay
