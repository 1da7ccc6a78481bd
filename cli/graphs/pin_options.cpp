#include "cli/graphs/pin_options.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "cli/languages.hpp"
#include "cli/reduction_flags.hpp"
#include "cli/search_flags.hpp"

namespace ravel::cli {
namespace {

// Prints nothing: the model's errors are reported when its turn comes.
void read_quietly(const std::string& model, Sources& sources) {
  const Arguments arguments = arguments_for(model, read_pin_of(model, sources));
  const Language& language = choose_language(arguments, arguments.operands);
  std::vector<const SourceFile*> files;
  for (const std::string& path : arguments.operands) files.push_back(&sources.read(path));
  Diagnostics diagnostics;
  language.load({files, model_options(arguments, language), sources, diagnostics});
}

}  // namespace

Json read_pin_of(const std::string& model, Sources& sources) {
  return regression::read_pin(regression::pin_path(model, languages()), sources);
}

Arguments arguments_for(const std::string& model, const Json& pin) {
  std::vector<std::string> words;
  if (pin.contains("options")) words = pin["options"].get<std::vector<std::string>>();
  const Command form{.name = "test",
                     .operands = {"", 0},
                     .groups = {check_option_group(), specification_option_group(true), search_option_group(),
                                reduction_option_group(false), model_option_group()}};
  Arguments arguments;
  try {
    arguments = parse_arguments(form, std::move(words));
  } catch (const InputError& error) {
    refuse(fmt::format("in the options of '{}': {}", regression::pin_path(model, languages()), error.what()));
  }
  const auto rebase = [&](std::vector<std::string>& paths) {
    for (std::string& path : paths) path = std::filesystem::path(model).parent_path() / path;
  };
  rebase(arguments.operands);
  for (auto& [name, values] : arguments.options) {
    if (name == "include" || name == "props") rebase(values);
  }
  arguments.operands.push_back(model);
  arguments.options.try_emplace("max-states", std::vector<std::string>{"1000000"});
  return arguments;
}

regression::Suite suite_of(std::span<const std::string> paths) {
  return regression::find_suite(paths, languages(), read_quietly);
}

}  // namespace ravel::cli
