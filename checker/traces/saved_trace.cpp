#include "checker/traces/saved_trace.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "checker/files/json.hpp"
#include "checker/refusal.hpp"
#include "checker/traces/saved_observation.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel {
namespace {

using trace_file::Field;

constexpr int deepest_trace = 32;

Json step_as_json(const SavedStep& step) {
  Json sources = Json::array();
  for (const SavedPlace& place : step.sources) {
    sources.push_back({{"file", place.file}, {"line", place.line}, {"column", place.column}});
  }
  Json json = {{"events", step.events},
               {"processes", step.processes},
               {"rule", step.rule},
               {"sources", std::move(sources)},
               {"choice", step.choice}};
  if (step.duration != 0) json["duration_ms"] = step.duration;
  if (step.errs) json["errs"] = true;
  return json;
}

SavedStep read_step(const Field& field) {
  SavedStep step{field["processes"].required().texts(), field["events"].required().texts(), field["rule"].text()};
  for (const Field& place : field["sources"].elements()) {
    step.sources.push_back({place["file"].text(), place["line"].number(), place["column"].number()});
  }
  step.choice = field["choice"].number();
  step.duration = field["duration_ms"].number<std::int64_t>();
  step.errs = field["errs"].flag();
  return step;
}

ModelOptions read_options(const Field& field) {
  ModelOptions options{field["include"].texts(), field["define"].texts(), field["domain"].texts(),
                       field["arguments"].texts()};
  const Field own = field["language"];
  for (const std::string& name : own.keys()) options.by_language[name] = own[name].texts();
  return options;
}

void read_end(const Field& root, SavedTrace& trace) {
  if (const Field end = root["end"]) {
    const auto found = std::ranges::find(trace_end_names, end.text());
    if (found == trace_end_names.end()) end.must_be("one of " + joined(trace_end_names, ", "));
    trace.end = static_cast<TraceEnd>(found - trace_end_names.begin());
  }
  if (const Field loop = root["loop"]; loop || trace.end == TraceEnd::cycle) {
    if (!loop || loop.number() >= trace.steps.size()) loop.must_be("the index of a step");
    trace.loop = loop.number();
    trace.end = TraceEnd::cycle;
  }
}

// The reason in nlohmann's message, without its number and its place.
std::string reason_of(const Json::exception& error) {
  const std::string_view message = error.what();
  const std::size_t dash = message.find(" - ");
  return abbreviate(message.substr(dash != std::string_view::npos ? dash + 3 : message.find("] ") + 2), 120);
}

Json parse_json(const std::string& name, const std::string& text, Sources& sources) {
  const auto refuse_at = [&](std::size_t offset, const std::string& reason) {
    constexpr std::size_t worth_showing = 1 << 23;
    const std::string message = fmt::format("'{}' is not a saved trace: {}", name, reason);
    if (text.size() > worth_showing) refuse(message);
    const SourceFile& file = sources.add(name, text);
    const auto at = static_cast<std::uint32_t>(std::min(decode(text.substr(0, offset)).size(), file.text.size()));
    throw InputError({file.id, at, at}, message);
  };
  // Copying a value recurses, so a deep one must not be built.
  int depth = 0;
  bool quoted = false;
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    const char c = text[offset];
    if (c == '"') quoted = !quoted;
    if (quoted && c == '\\') ++offset;
    if (!quoted && (c == ']' || c == '}')) --depth;
    if (!quoted && (c == '[' || c == '{') && ++depth > deepest_trace) refuse_at(offset, "it is nested too deeply");
  }
  try {
    return Json::parse(text);
  } catch (const Json::parse_error& error) {
    refuse_at(error.byte == 0 ? 0 : error.byte - 1, reason_of(error));
  } catch (const Json::exception& error) {
    refuse_at(0, reason_of(error));
  }
  return {};
}

}  // namespace

std::string to_json_text(const SavedTrace& trace) {
  Json own = Json::object();
  for (const auto& [name, values] : trace.options.by_language) own[name] = values;
  Json head = {{"format", trace.format},
               {"language", trace.language},
               {"files", trace.files},
               {"options",
                {{"include", trace.options.include_directories},
                 {"define", trace.options.definitions},
                 {"domain", trace.options.domains},
                 {"arguments", trace.options.arguments},
                 {"language", std::move(own)}}}};
  head.update(trace_file::observed_json(trace.observed));
  head.update({{"reductions", std::vector(trace.reductions.names.begin(), trace.reductions.names.end())},
               {"check", trace.check},
               {"end", name_of(trace.end)},
               {"loop", or_null(trace.loop)}});
  // A line for each field and each step, so that the file can be read and compared.
  std::string text = "{\n";
  for (const auto& item : head.items()) text += fmt::format("  \"{}\": {},\n", item.key(), compact(item.value()));
  text += "  \"steps\": [";
  for (const SavedStep& step : trace.steps) {
    text.append(&step == trace.steps.data() ? "\n    " : ",\n    ").append(compact(step_as_json(step)));
  }
  return text + "\n  ]\n}\n";
}

SavedTrace parse_saved_trace(const std::string& name, const std::string& text, Sources& sources) {
  const Json json = parse_json(name, decode(text), sources);
  const Field root(json, "", name);
  const std::uint32_t format = root["format"].required().number();
  if (format == 0) root["format"].must_be("at least 1");
  if (format > trace_format) {
    refuse(fmt::format("'{}' has format {}, which needs a later Ravel; this one reads formats up to {}", name, format,
                       trace_format));
  }
  if (root["checks"]) refuse(fmt::format("'{}' is a report, not a saved trace; save one with --trace-out", name));
  SavedTrace trace{root["language"].required().text(), root["files"].texts(), read_options(root["options"])};
  trace.format = format;
  trace.observed = trace_file::read_observed(root);
  if (format > 1) {
    for (const std::string& reduction : root["reductions"].required().texts()) trace.reductions.names.insert(reduction);
  }
  trace.check = root["check"].text();
  for (const Field& field : root["steps"].required().elements()) trace.steps.push_back(read_step(field));
  read_end(root, trace);
  return trace;
}

}  // namespace ravel
