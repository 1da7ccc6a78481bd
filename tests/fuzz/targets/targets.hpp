// A function for each parser. It takes any bytes, and returns whether they were accepted. It must never crash or throw.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

namespace ravel::fuzz {

using Target = std::function<bool(std::string_view bytes)>;

// Most are named after the extension of what they read.
// A target's seeds, and what fuzzing has found for it, are in tests/fuzz/inputs/NAME.
const std::map<std::string, Target>& targets();

}  // namespace ravel::fuzz
