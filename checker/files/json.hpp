// JSON as text. Include <nlohmann/json.hpp> to work with the values.
#pragma once

#include <cstddef>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>

namespace ravel {

using Json = nlohmann::ordered_json;

inline constexpr int report_format = 1;

// Broken UTF-8, which a model may print, becomes U+FFFD.
std::string compact(const Json& json);
std::string indented(const Json& json);  // with a last newline

Json or_null(const std::optional<std::size_t>& number);
Json or_null(const std::optional<std::string>& text);

}  // namespace ravel
