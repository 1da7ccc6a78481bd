// Seeded random modules that use the whole kernel, and that make every mistake that an instant can make.
#pragma once

#include <string>

namespace ravel::esterel {

struct UnrulyModule {
  std::string text;
  std::string with_dead_code;
};

// It has finitely many states, the inputs A, B and N, the outputs X, Y, V and W, the local signal S, and the variables
// x and y in several places. Some have an inputoutput IO, a sensor G, a constant K, host code and a relation.
UnrulyModule random_unruly_module(unsigned seed);

}  // namespace ravel::esterel
