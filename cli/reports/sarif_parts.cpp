#include "cli/reports/sarif_parts.hpp"

#include <fmt/core.h>

#include "semantics/core/text/scanner.hpp"

namespace ravel::cli {

// Brackets would start a link and braces a placeholder (sections 3.11.5 and 3.11.6), so a model's own are escaped.
Json sarif_message(std::string_view text) {
  std::string escaped;
  for (std::size_t index = 0; index < text.size(); ++index) {
    const char c = text[index];
    if (c == '{' || c == '}') escaped += c;
    if (text.substr(index).starts_with("](")) escaped += '\\';
    escaped += c;
  }
  return {{"text", std::move(escaped)}};
}

std::string uri_of(std::string_view path) {
  std::string uri = path.starts_with('/') ? "file://" : "";
  for (const char c : path) {
    const bool is_plain = is_word_character(c) || std::string_view("/.-~").find(c) != std::string_view::npos;
    uri += is_plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return uri;
}

std::string sarif_document(const SarifRun& run, int exit_code) {
  const Json whole = {{"tool", {{"driver", {{"name", "Ravel"}, {"version", RAVEL_VERSION}, {"rules", run.rules}}}}},
                      {"invocations", Json::array({{{"executionSuccessful", true},
                                                    {"exitCode", exit_code},
                                                    {"toolExecutionNotifications", run.notifications}}})},
                      {"columnKind", "unicodeCodePoints"},
                      {"properties", run.properties},
                      {"results", run.results}};
  return indented({{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
                   {"version", "2.1.0"},
                   {"runs", Json::array({whole})}});
}

}  // namespace ravel::cli
