#include "checker/traces/saved_trace.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <nlohmann/json.hpp>

#include "checker/files/json.hpp"
#include "checker/properties/pattern.hpp"
#include "checker/refusal.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel {
namespace {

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

// A value in the file with the way to it, so that a message can name what is wrong. What is missing reads as empty.
class Field {
 public:
  Field(const Json& value, std::string path, const std::string& file)
      : value_(&value), path_(std::move(path)), file_(&file) {}

  explicit operator bool() const { return !value_->is_null(); }

  Field operator[](const std::string& key) const {
    static const Json missing;
    if (*this && !value_->is_object()) must_be("an object");
    const auto found = value_->find(key);
    return {found == value_->end() ? missing : *found, path_.empty() ? key : path_ + "." + key, *file_};
  }
  const Field& required() const {
    if (!*this) must_be("present");
    return *this;
  }
  std::vector<std::string> keys() const {
    if (*this && !value_->is_object()) must_be("an object");
    std::vector<std::string> keys;
    for (const auto& item : value_->items()) keys.push_back(item.key());
    return keys;
  }
  std::vector<Field> elements() const {
    if (*this && !value_->is_array()) must_be("a list");
    std::vector<Field> fields;
    for (const Json& element : *value_) {
      fields.emplace_back(element, fmt::format("{}[{}]", path_, fields.size()), *file_);
    }
    return fields;
  }
  std::string text() const {
    if (*this && !value_->is_string()) must_be("a string");
    return *this ? value_->get<std::string>() : "";
  }
  std::vector<std::string> texts() const {
    std::vector<std::string> texts;
    for (const Field& element : elements()) texts.push_back(element.required().text());
    return texts;
  }
  template <class Number = std::uint32_t>
  Number number() const {
    if (!*this) return 0;
    constexpr std::uint64_t most = std::numeric_limits<Number>::max();
    if (!value_->is_number_unsigned() || value_->get<std::uint64_t>() > most) must_be("a whole number");
    return value_->get<Number>();
  }
  bool flag() const {
    if (*this && !value_->is_boolean()) must_be("true or false");
    return *this && value_->get<bool>();
  }

  [[noreturn]] void must_be(std::string_view wanted) const {
    refuse(fmt::format("'{}' is not a saved trace: {} must be {}", *file_,
                       path_.empty() ? "the whole" : "\"" + path_ + "\"", wanted));
  }

 private:
  const Json* value_;
  std::string path_;
  const std::string* file_;
};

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

Term read_saved_pattern(const Field& field) {
  const std::string text = field.required().text();
  try {
    return read_pattern(Sources().add("", text));
  } catch (const InputError&) {
    field.must_be("an event pattern");
  }
}

Observed read_observed(const Field& root) {
  Observed listed{.may_block = root["may_block"].texts(),
                  .output = root["output"].flag(),
                  .every_event = root["every_event"].flag()};
  for (const Field& field : root["watched"].elements()) {
    listed.names.push_back({field["function"].text(), field["subject"].required().text(),
                            field["instance"] ? field["instance"].number<std::int64_t>() : 1, field["member"].text()});
  }
  for (const Field& field : root["patterns"].elements()) listed.patterns.push_back(read_saved_pattern(field));
  Observed each_once;
  each_once.add(listed);
  return each_once;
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
  Json watched = Json::array();
  for (const StateName& name : trace.observed.names) {
    watched.push_back(
        {{"function", name.function}, {"subject", name.subject}, {"instance", name.instance}, {"member", name.member}});
  }
  Json patterns = Json::array();
  for (const Term pattern : trace.observed.patterns) patterns.push_back(to_text(pattern));
  Json own = Json::object();
  for (const auto& [name, values] : trace.options.by_language) own[name] = values;
  const Json head = {{"format", trace.format},
                     {"language", trace.language},
                     {"files", trace.files},
                     {"options",
                      {{"include", trace.options.include_directories},
                       {"define", trace.options.definitions},
                       {"domain", trace.options.domains},
                       {"arguments", trace.options.arguments},
                       {"language", std::move(own)}}},
                     {"watched", std::move(watched)},
                     {"patterns", std::move(patterns)},
                     {"may_block", trace.observed.may_block},
                     {"output", trace.observed.output},
                     {"every_event", trace.observed.every_event},
                     {"reductions", std::vector(trace.reductions.names.begin(), trace.reductions.names.end())},
                     {"check", trace.check},
                     {"end", name_of(trace.end)},
                     {"loop", or_null(trace.loop)}};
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
  trace.observed = read_observed(root);
  if (format > 1) {
    for (const std::string& reduction : root["reductions"].required().texts()) trace.reductions.names.insert(reduction);
  }
  trace.check = root["check"].text();
  for (const Field& field : root["steps"].required().elements()) trace.steps.push_back(read_step(field));
  read_end(root, trace);
  return trace;
}

}  // namespace ravel
