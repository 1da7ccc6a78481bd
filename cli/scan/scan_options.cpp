#include "cli/scan/scan_options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "cli/graphs/pin_options.hpp"
#include "cli/io/console.hpp"
#include "cli/languages.hpp"
#include "cli/search_flags.hpp"
#include "semantics/core/terms/lists.hpp"

namespace ravel::cli {
namespace {

constexpr double default_scan_seconds = 10;

bool is_for_other_languages(const Language& language, std::string_view option) {
  const auto has_it = [&](const Language* each) { return has_option(*each, option); };
  return !has_it(&language) && std::ranges::any_of(languages(), has_it);
}

// One that cannot be read counts as empty here. Its program is refused when its turn comes.
std::optional<scan::Pinned> pinned_for(const std::string& file) {
  if (!regression::has_pin(file, languages())) return std::nullopt;
  try {
    Sources sources;
    const Arguments pinned = arguments_for(file, read_pin_of(file, sources));
    return scan::Pinned{pinned.operands, pinned.all("include")};
  } catch (const InputError&) {
    return scan::Pinned{{file}, {}};
  }
}

scan::Discovery one_program_of(const Arguments& arguments) {
  const std::vector<std::string>& files = arguments.operands;
  if (files.empty()) refuse("--together needs the files of the program");
  for (const std::string& file : files) {
    std::error_code ignored;
    if (std::filesystem::is_directory(file, ignored)) {
      refuse(fmt::format("--together takes files in their order, and '{}' is a folder", file));
    }
  }
  const Language& language = choose_language(arguments, files);
  const auto pinned =
      std::ranges::find_if(files, [](const auto& file) { return regression::has_pin(file, languages()); });
  const std::string& likely_main = language.declares_before_use ? files.back() : files.front();
  return {{{&language, pinned == files.end() ? likely_main : *pinned, files}}};
}

void add_word(std::vector<std::string>& words, const std::string& option, const std::string& value) {
  // In one word, since a value may start with a dash. Only an empty one needs two.
  words.push_back(value.empty() ? "--" + option : fmt::format("--{}={}", option, value));
  if (value.empty()) words.emplace_back();
}

}  // namespace

std::vector<OptionGroup> scan_option_groups() {
  return {
      {"The scan",
       {{"together", "", "The files are one program, in this order."},
        {"timeout", "TIME", "For each program, as in 30 (seconds), 5m or 2h. Default: 10."},
        {"max-memory", "SIZE", "For each program, as in 512M or 4G. Default: most of what is allowed."},
        {"threads", "N", "Default: every core."},
        {child_option::main, "FILE", ""},
        {child_option::guess, "TEXT", ""},
        {child_option::alone, "", ""},
        {child_option::colour, "STREAM", ""}}},
      {"Reports",
       {{"json", "", "Print the report as JSON."},
        {"html", "FILE", "Write all programs, with their traces and diagrams, as one page that works offline."},
        {"sarif", "FILE", "Write SARIF 2.1.0, with each trace as a code flow."},
        {"trace-out", "DIR", "Save each finding's trace in this folder, for replay, step and ui."}}},
      model_option_group(),
  };
}

SearchOptions scan_limits(const Arguments& arguments) {
  SearchOptions limits = search_options(arguments);
  if (limits.timeout == 0) limits.timeout = default_scan_seconds;
  return limits;
}

scan::Discovery discover(const Arguments& arguments) {
  if (arguments.has("together")) return one_program_of(arguments);
  return scan::find_programs({
      .paths = arguments.operands.empty() ? std::vector<std::string>{"."} : arguments.operands,
      .languages = languages(),
      .language = arguments.has("language") ? &choose_language(arguments, {}) : nullptr,
      .include_directories = arguments.all("include"),
      .pin_of = pinned_for,
  });
}

std::vector<std::string> child_words(const Arguments& arguments, const scan::FoundProgram& program, bool is_alone) {
  Arguments own = arguments;
  own.options["language"] = {std::string(program.language->name)};
  append(own.options["include"], program.found_directories);
  own.options[child_option::main] = {program.main};
  own.options[child_option::guess] = program.guesses;
  if (is_alone) own.options[child_option::alone] = {""};
  if (output_palette().coloured) own.options[child_option::colour].emplace_back("output");
  if (error_palette().coloured) own.options[child_option::colour].emplace_back("error");

  std::vector<std::string> words;
  for (const OptionGroup& group : scan_option_groups()) {
    for (const Option& option : group.options) {
      if (!own.has(option.name) || is_for_other_languages(*program.language, option.name)) continue;
      if (option.value_name.empty()) {
        words.push_back("--" + option.name);
        continue;
      }
      for (const std::string& value : own.all(option.name)) add_word(words, option.name, value);
    }
  }
  append(words, program.files);
  words.emplace_back("--");
  append(words, arguments.for_the_model);
  return words;
}

Arguments with_pinned_options(const Arguments& given, const std::string& main, Sources& sources) {
  const Arguments pinned = arguments_for(main, read_pin_of(main, sources));
  Arguments all{given.operands, given.for_the_model.empty() ? pinned.for_the_model : given.for_the_model, {}};
  const auto take = [&](const std::string& name) {
    if (pinned.has(name)) all.options[name] = pinned.all(name);
  };
  take("fairness");
  for (const OptionGroup& group : {model_option_group(), specification_option_group(true)}) {
    for (const Option& option : group.options) take(option.name);
  }
  for (const auto& [name, values] : given.options) append(all.options[name], values);
  return all;
}

}  // namespace ravel::cli
