#include "semantics/toolbus/syntax/settings.hpp"

#include <algorithm>

#include "semantics/core/text/diagnostics.hpp"
#include "semantics/toolbus/syntax/typing.hpp"
#include "semantics/toolbus/syntax/values.hpp"

namespace ravel::toolbus {
namespace {

[[noreturn]] void reject_option(std::string_view name, const std::string& value, const std::string& problem) {
  throw InputError({}, "--" + std::string(name) + " " + value + ": " + problem);
}

void add_tool_model(const std::string& choice, const std::vector<std::unique_ptr<Script>>& scripts,
                    Settings& settings) {
  const std::size_t equals = choice.find('=');
  if (equals == std::string::npos) reject_option("tool", choice, "expected TOOL=Process");
  const Term name = Term::constant(choice.substr(0, equals));
  const Term process = Term::constant(choice.substr(equals + 1));
  const Script& main = *scripts.front();

  const ToolDefinition* tool = nullptr;
  for (const auto& script : scripts) tool = tool != nullptr ? tool : script->find_tool(name);
  if (tool == nullptr) {
    reject_option("tool", choice,
                  "the script has no tool " + quoted_name(name) + did_you_mean(name_of(name), names_in(main.tools)));
  }
  const Definition* model = main.find_definition(process);
  if (model == nullptr) {
    reject_option("tool", choice,
                  "the script has no process " + quoted_name(process) +
                      did_you_mean(name_of(process), names_in(main.definitions)));
  }
  if (!leading_formals(main.formals(*model), *tool)) {
    throw InputError(model->span, "as the model of " + quoted_name(name) + ", " + quoted_name(process) +
                                      " must have the tool's formals or none, perhaps after one for the tool's id");
  }
  settings.tool_models[name] = process;
}

void add_domain(const std::string& given, const ModelOptions& options, Settings& settings) {
  const std::string name = given.substr(0, given.find('='));
  const std::optional<std::vector<Term>> values = options.domain(name);
  if (!values) return;
  const Term type = Term::constant(name);
  for (const Term value : *values) {
    if (!has_type(value, type)) reject_option("domain", given, to_text(value) + " is not of type " + name);
  }
  settings.domains[type] = *values;
}

}  // namespace

std::vector<OptionSpec> options_of_language() {
  return {
      {"dialect", "NAME", "'interpreters' (the default), or 'paper' where the paper differs from both of them"},
      {"urgent", "", "let time pass only when no other step is possible"},
      {"tool", "TOOL=Process", "run this process as the model of a tool; repeatable"},
      {"max-tools", "N", "how many tools may connect of their own accord (default 2)"},
      {"max-time", "SECONDS", "how long a script that reads current-time is followed (default 100)"},
      {"max-queue", "N", "how many unread notes a process may have (default 100)"},
  };
}

Settings settings_from(const ModelOptions& options, const std::vector<std::unique_ptr<Script>>& scripts) {
  Settings settings;
  settings.follows_paper = options.choice("dialect", {"interpreters", "paper"}) == "paper";
  settings.is_urgent = options.flag("urgent");
  settings.max_queue = options.number("max-queue", settings.max_queue);
  settings.max_time = options.number("max-time", settings.max_time);
  settings.max_tools = options.number("max-tools", settings.max_tools);
  for (const std::string& choice : options.all("tool")) add_tool_model(choice, scripts, settings);
  for (const std::string& given : options.domains) add_domain(given, options, settings);
  return settings;
}

}  // namespace ravel::toolbus
