// From files and options to a model with its properties.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "checker/program.hpp"
#include "cli/command.hpp"

namespace ravel::cli {

// The name of the text of a -p, in messages.
inline constexpr std::string_view command_line_source = "<-p>";

// --language, -I, -D, --domain, and what each language adds.
OptionGroup model_option_group();
// --may-block, --props and --no-props, and -p if the command decides properties.
OptionGroup specification_option_group(bool with_properties);

// By --language, or else by the files' extensions.
const Language& choose_language(const Arguments& arguments, std::span<const std::string> files);
// Whether `language` has this option of its own.
bool has_option(const Language& language, std::string_view name);
// Adds what the command line says to `options`. Refuses an option of another language.
ModelOptions model_options(const Arguments& arguments, const Language& language, ModelOptions options = {});

// These throw Rejected, and print any warnings. They build no model, and switch on the reductions of --no-reduce.
Program load_program(Sources& sources, const Language& language, std::vector<std::string> files, ModelOptions options);
// The operands as one model, without properties.
Program load_program(const Arguments& arguments, Sources& sources);
Program load_program(Invocation& invocation);

// Those of --props, or else the .props files beside the model.
std::vector<std::string> property_files(const Arguments& arguments, const Program& program);
// Reads the options of specification_option_group, and the .props files beside the model.
void load_specification(Invocation& invocation, Program& program);
// The operands as one model, with its properties and the reductions that the options leave on.
Program load_model(Invocation& invocation, bool needs_whole_graph, const Observed& more = {});

}  // namespace ravel::cli
