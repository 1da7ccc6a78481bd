// Decoding and encoding with less work, for components that are read again and again.
#pragma once

#include <memory>
#include <vector>

#include "semantics/manifold/rules/encoding.hpp"

namespace ravel::manifold {

struct Decoded {
  Term component;
  Process process;
  std::vector<Pid> references;  // references_of(process)
};

// Several rules read each component in turn, so each thread keeps the latest.
std::shared_ptr<const Decoded> decoded(Term component);
// As `encode(process)`, but quicker for the fields that are as they were.
Term encode(const Process& process, const Decoded& earlier);

}  // namespace ravel::manifold
