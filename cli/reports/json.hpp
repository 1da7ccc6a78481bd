// The pieces that the JSON of all commands is made of. Include <nlohmann/json.hpp> to use them.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <span>
#include <string>

#include "cli/traces/narration.hpp"

namespace ravel::cli {

using Json = nlohmann::ordered_json;

inline constexpr int report_format = 1;

// Broken UTF-8, which a model may print, becomes U+FFFD.
std::string compact(const Json& json);
std::string indented(const Json& json);  // with a last newline

Json or_null(const std::optional<std::size_t>& number);
Json or_null(const std::optional<std::string>& text);

// {"file", "line", "column"}, or null for nowhere.
Json place_json(const Sources& sources, Span span);
Json diagnostics_json(const Sources& sources, std::span<const Diagnostic> diagnostics);
Json fault_json(const Sources& sources, const Fault& fault);
Json trace_json(const Program& program, const Trace& trace);
Json blocked_json(const Program& program, std::span<const Blocked> blocked);

}  // namespace ravel::cli
