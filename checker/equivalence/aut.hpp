// Aldebaran files, as CADP and mCRL2 read and write them.
#pragma once

#include <functional>
#include <string_view>

#include "checker/equivalence/lts.hpp"
#include "semantics/core/text/source.hpp"

namespace ravel::equivalence {

// The part that the initial state reaches. `tau` and `i` are silent. Throws InputError.
Lts read_aut(const SourceFile& file);

// Passes the text on piece by piece. The format has no place for marks.
void write_aut(const Lts& lts, const std::function<void(std::string_view)>& write);

}  // namespace ravel::equivalence
