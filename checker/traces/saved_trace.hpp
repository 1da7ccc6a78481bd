// A trace as a file holds it: texts only, so that it outlives the run and the release that made it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "checker/traces/endings.hpp"

namespace ravel {

inline constexpr int trace_format = 2;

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
  std::size_t choice = 0;     // which it was of the steps with these processes and events
  std::int64_t duration = 0;  // of a tick, in milliseconds. Format 1 does not say
  bool errs = false;          // it fails, and the run goes on
};

struct SavedTrace {
  std::string language;
  std::vector<std::string> files = {};
  ModelOptions options = {};
  Observed observed = {};
  ReductionSet reductions = {};  // format 1 does not say
  std::string check = {};        // what it is a counterexample or a witness of, if anything
  TraceEnd end = TraceEnd::open;
  std::optional<std::size_t> loop = {};
  std::vector<SavedStep> steps = {};
  std::uint32_t format = trace_format;
};

std::string to_json_text(const SavedTrace& trace);
// Throws InputError, with a place in `sources` where the text is no JSON.
SavedTrace parse_saved_trace(const std::string& name, const std::string& text, Sources& sources);

}  // namespace ravel
