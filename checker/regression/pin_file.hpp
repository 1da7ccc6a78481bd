// A pin is a model's .expected file: where it is, and how it is read and written.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "checker/files/json.hpp"
#include "semantics/core/model/language.hpp"

namespace ravel::regression {

inline constexpr int pin_format = 2;
inline constexpr std::string_view pin_extension = ".expected";

using Languages = std::span<const Language* const>;

// `a.expected` for `a.tb`; but `a.tb.expected` if that exists, or if another model in the folder is called `a` too.
std::string pin_path(const std::string& model, Languages languages);
bool has_pin(const std::string& model, Languages languages);

// Null if there is no such file. Throws InputError.
Json read_pin(const std::string& path, Sources& sources);
// A line for each member, and for each element of a member, so that a diff shows just what changed.
std::string pin_text(const Json& file);

}  // namespace ravel::regression
