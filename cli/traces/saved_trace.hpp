// A trace as a file holds it: texts only, so that it outlives the run and the release that made it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/traces/endings.hpp"

namespace ravel::cli {

inline constexpr int trace_format = 1;

struct SavedPlace {
  std::string file;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

struct SavedStep {
  std::vector<std::string> processes;
  std::vector<std::string> events;
  std::string rule = {};
  std::vector<SavedPlace> sources = {};
  std::size_t choice = 0;  // which it was of the steps with these processes and events
};

struct SavedTrace {
  std::string language;
  std::vector<std::string> files = {};
  ModelOptions options = {};
  std::vector<StateName> watched = {};
  std::vector<std::string> may_block = {};
  std::string check = {};  // what it is a counterexample or a witness of, if anything
  TraceEnd end = TraceEnd::open;
  std::optional<std::size_t> loop = {};
  std::vector<SavedStep> steps = {};
};

std::string to_json_text(const SavedTrace& trace);
// Throws InputError, with a place in `sources` where the text is no JSON.
SavedTrace parse_saved_trace(const std::string& name, const std::string& text, Sources& sources);
SavedTrace read_saved_trace(const std::string& path, Sources& sources);

}  // namespace ravel::cli
