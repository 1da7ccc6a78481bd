#include "cli/scan/loading.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "checker/check.hpp"
#include "cli/scan/scan_options.hpp"

namespace ravel::cli {
namespace {

// The first byte that a lexer would trip over is no help to someone who has an archive or a picture.
void refuse_binary_files(const Arguments& arguments, Sources& sources) {
  for (const std::string& path : arguments.operands) {
    if (sources.read(path).text.find('\0') != std::string::npos) refuse(fmt::format("'{}' is a binary file", path));
  }
}

// Findings go by the name of their check, which a property may share with `hang` or `failure`.
void rename_namesakes_of_checks(Specification& specification) {
  for (Property& property : specification.properties) {
    if (std::ranges::count(built_in_names, property.name) != 0) property.name += "-property";
  }
}

Loaded load_once(const Arguments& given, Invocation& own) {
  Loaded loaded;
  try {
    own.arguments = with_pinned_options(given, *given.last(child_option::main), own.sources);
    refuse_binary_files(own.arguments, own.sources);
    Program program = load_program(own);
    loaded.why_library = program.why_library;
    if (loaded.why_library.empty()) load_specification(own, program);
    rename_namesakes_of_checks(program.specification);
    loaded.diagnostics = program.warnings;
    if (loaded.why_library.empty()) loaded.program = std::move(program);
  } catch (const InputError& error) {
    loaded.diagnostics = {error.diagnostic()};
  } catch (const Rejected& rejected) {
    loaded.diagnostics = rejected.diagnostics;
    loaded.why_library = rejected.why_library;
  }
  return loaded;
}

// An error about an option has no place in a file.
const Diagnostic* first_misfit(const Loaded& loaded) {
  const auto found = std::ranges::find_if(loaded.diagnostics, [](const Diagnostic& each) {
    return each.severity == Diagnostic::Severity::error && !each.where;
  });
  return found == loaded.diagnostics.end() ? nullptr : &*found;
}

bool names_something(const Language& language, const std::string& option) {
  const auto spec = std::ranges::find(language.options, option, &OptionSpec::name);
  if (spec == language.options.end()) return option == "define" || option == "domain";
  return spec->value_name.find("NAME") != std::string_view::npos ||
         spec->value_name.find('=') != std::string_view::npos;
}

// The arguments less one value, each with that option as a user writes it.
std::vector<std::pair<Arguments, std::string>> with_one_left_out(const Arguments& given) {
  const Language& language = choose_language(given, {});
  std::vector<std::pair<Arguments, std::string>> all;
  for (const auto& [name, values] : given.options) {
    for (std::size_t index = 0; index < values.size() && names_something(language, name); ++index) {
      Arguments fewer = given;
      std::erase(fewer.options[name], values[index]);
      if (fewer.options[name].empty()) fewer.options.erase(name);
      all.emplace_back(std::move(fewer), fmt::format("{} {}", name == "define" ? "-D" : "--" + name, values[index]));
    }
  }
  return all;
}

// Leaves out the option without which this error goes away, and says which it was. Nothing if there is none.
std::optional<std::string> leave_out_cause(const std::string& error, Arguments& given, Invocation& own) {
  for (auto& [fewer, option] : with_one_left_out(given)) {
    if (std::ranges::count(load_once(fewer, own).diagnostics, error, &Diagnostic::message) != 0) continue;
    given = std::move(fewer);
    return option;
  }
  return std::nullopt;
}

}  // namespace

Loaded load_for_scan(Invocation& own) {
  const Arguments given = own.arguments;
  std::vector<Diagnostic> remarks;
  const auto warn = [&](std::string text) { remarks.push_back({Diagnostic::Severity::warning, {}, std::move(text)}); };
  for (const std::string& guess : given.all(child_option::guess)) warn(guess);
  Arguments fitting = given;
  Loaded loaded = load_once(fitting, own);
  while (!given.has(child_option::alone) && first_misfit(loaded) != nullptr) {
    const std::string error = first_misfit(loaded)->message;
    const std::optional<std::string> option = leave_out_cause(error, fitting, own);
    if (!option) break;
    warn(fmt::format("scanned without {}, which does not fit ({})", *option, error));
    loaded = load_once(fitting, own);
  }
  loaded.diagnostics.insert(loaded.diagnostics.begin(), remarks.begin(), remarks.end());
  return loaded;
}

}  // namespace ravel::cli
