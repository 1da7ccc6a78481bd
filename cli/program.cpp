#include "cli/program.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "checker/symbolic/auto_domain.hpp"
#include "cli/io/console.hpp"
#include "cli/io/output_file.hpp"
#include "cli/languages.hpp"
#include "cli/reduction_flags.hpp"

namespace ravel::cli {
namespace {

// A limit that scripts may pass whatever the language, since one without queues never meets it.
constexpr std::string_view queue_limit = "max-queue";

std::vector<std::string> language_names() {
  std::vector<std::string> names;
  for (const Language* language : languages()) names.emplace_back(language->name);
  return names;
}

// Languages may share an option's name, and each says what it means to it.
void add_language_options(std::vector<Option>& options) {
  for (const Language* language : languages()) {
    for (const OptionSpec& spec : language->options) {
      const std::string help = fmt::format("[{}] {}", language->name, spec.help);
      const auto known = std::ranges::find(options, spec.name, &Option::name);
      if (known == options.end()) {
        options.push_back({std::string(spec.name), std::string(spec.value_name), help});
        continue;
      }
      known->help += "\n" + help;
      if (known->value_name != spec.value_name) known->value_name = "VALUE";
    }
  }
}

void append_all(std::vector<std::string>& values, const std::vector<std::string>& more) {
  values.insert(values.end(), more.begin(), more.end());
}

// Runs `read`, and then throws if it found errors, or else prints and keeps its warnings.
void read_with_diagnostics(Program& program, auto&& read) {
  Diagnostics diagnostics;
  try {
    read(diagnostics);
  } catch (const InputError& error) {
    diagnostics.add(error.diagnostic());
  }
  const std::vector<Diagnostic> found = diagnostics.sorted();
  if (diagnostics.has_errors()) throw Rejected(found, diagnostics.why_library());
  if (program.why_library.empty()) program.why_library = diagnostics.why_library();
  print_diagnostics(found, *program.sources);
  program.warnings.insert(program.warnings.end(), found.begin(), found.end());
}

// For --domain auto. The values become an option like any other, so that a saved trace replays without the solver.
void add_solved_domain(Program& program, std::span<const SourceFile* const> texts, Sources& sources) {
  Diagnostics diagnostics;  // the final reading finds them again
  const auto builder = program.language->load({texts, program.options, sources, diagnostics});
  if (diagnostics.has_errors()) return;
  const std::unique_ptr<const Model> model = builder->build({}, {});
  const auto* open = dynamic_cast<const symbolic::OpenIntegers*>(model.get());
  if (open == nullptr) refuse("--domain auto is for ToolBus; for Esterel, `check --symbolic` tries every value");
  std::vector<std::string> values;
  for (const std::int64_t value : symbolic::solve_domain(*open)) values.push_back(std::to_string(value));
  program.options.domains.push_back("int=" + joined(values, ","));
}

}  // namespace

OptionGroup model_option_group() {
  std::vector<Option> options = {
      {"language", "NAME", "One of " + joined(language_names()) + ". By default the extension decides."},
      {"include", "DIR", "Look for included files here too. Repeatable.", 'I'},
      {"define", "NAME=VALUE", "Define a macro or a constant. Repeatable.", 'D'},
      {"domain", "TYPE=VALUES",
       R"(Values that the environment may supply, as in int=0..2 or 'str="a","b"'. )"
       "[toolbus] auto adds integers for each side of the script's comparisons."},
  };
  add_language_options(options);
  if (std::ranges::count(options, queue_limit, &Option::name) == 0) {
    options.push_back({std::string(queue_limit), "N", "Follow no run in which a queue grows longer."});
  }
  return {"The model", std::move(options)};
}

OptionGroup specification_option_group(bool with_properties) {
  std::vector<Option> options = {
      {"props", "FILE", "Read this instead of the .props file beside the model. Repeatable."},
      {"no-props", "", "Do not read the .props file beside the model."},
      {"may-block", "NAME", "This process, or each of this kind, may wait for ever, as a server does. Repeatable."},
  };
  if (with_properties) {
    options.insert(options.begin(), {"property", "'NAME: FORMULA'", "A further property. Repeatable.", 'p'});
  }
  return {"Properties", std::move(options)};
}

const Language& choose_language(const Arguments& arguments, std::span<const std::string> files) {
  const std::vector<std::string> names = language_names();
  if (const auto index = arguments.choice("language", std::vector<std::string_view>(names.begin(), names.end()))) {
    return *languages()[*index];
  }
  const Language* chosen = nullptr;
  for (const std::string& file : files) {
    const Language* language = language_of_file(file);
    if (language == nullptr) continue;
    if (chosen != nullptr && chosen != language) {
      refuse(fmt::format("the files form one model, but '{}' is {} and an earlier one is {}", file, language->name,
                         chosen->name));
    }
    chosen = language;
  }
  if (chosen != nullptr) return *chosen;
  refuse(fmt::format("the name '{}' does not tell its language; give --language {}", files.empty() ? "" : files.front(),
                     listed(names, "or")));
}

bool has_option(const Language& language, std::string_view name) {
  return std::ranges::count(language.options, name, &OptionSpec::name) > 0;
}

ModelOptions model_options(const Arguments& arguments, const Language& language, ModelOptions options) {
  append_all(options.include_directories, arguments.all("include"));
  append_all(options.definitions, arguments.all("define"));
  append_all(options.domains, arguments.all("domain"));
  if (!arguments.for_the_model.empty()) options.arguments = arguments.for_the_model;
  arguments.number(queue_limit);  // refuses a bad value even if the language has no queues
  for (const auto& [name, values] : arguments.options) {
    if (has_option(language, name)) {
      append_all(options.by_language[name], values);
      continue;
    }
    std::vector<std::string> owners;
    for (const Language* other : languages()) {
      if (has_option(*other, name)) owners.emplace_back(other->name);
    }
    if (!owners.empty() && name != queue_limit) {
      refuse(fmt::format("--{} is an option of {}, and this model is {}", name, listed(owners), language.name));
    }
  }
  return options;
}

Program load_program(Sources& sources, const Language& language, std::vector<std::string> files, ModelOptions options) {
  Program program{&language, std::move(files), std::move(options), &sources};
  read_with_diagnostics(program, [&](Diagnostics& diagnostics) {
    std::vector<const SourceFile*> texts;
    for (const std::string& path : program.files) {
      if (std::ranges::any_of(texts, [&](const SourceFile* text) { return is_same_file(text->name, path); })) {
        refuse(fmt::format("'{}' is given twice", path));
      }
      texts.push_back(&sources.read(path));
    }
    if (std::erase(program.options.domains, "auto") != 0) add_solved_domain(program, texts, sources);
    program.builder = language.load({texts, program.options, sources, diagnostics});
  });
  program.reductions = ReductionSet::keeping_the_graph(language.reductions);
  return program;
}

Program load_program(const Arguments& arguments, Sources& sources) {
  const Language& language = choose_language(arguments, arguments.operands);
  return load_program(sources, language, arguments.operands, model_options(arguments, language));
}

Program load_program(Invocation& invocation) { return load_program(invocation.arguments, invocation.sources); }

std::vector<std::string> property_files(const Arguments& arguments, const Program& program) {
  if (arguments.has("props") || arguments.has("no-props")) return arguments.all("props");
  std::vector<std::string> paths;
  for (const std::string& file : program.files) {
    for (const char* extension : {".props", ".PROPS"}) {
      const std::string path = std::filesystem::path(file).replace_extension(extension);
      std::error_code error;
      if (path == file || !std::filesystem::exists(path, error)) continue;
      if (std::ranges::count(paths, path) == 0) paths.push_back(path);
      break;
    }
  }
  return paths;
}

void load_specification(Invocation& invocation, Program& program) {
  const Arguments& arguments = invocation.arguments;
  read_with_diagnostics(program, [&](Diagnostics& diagnostics) {
    std::vector<const SourceFile*> texts;
    for (const std::string& path : property_files(arguments, program)) texts.push_back(&invocation.sources.read(path));
    for (const std::string& text : arguments.all("property")) {
      texts.push_back(&invocation.sources.add(std::string(command_line_source), text));
    }
    const Specification read = read_specification(texts, *program.builder, program.language->positions, diagnostics);

    // A saved trace may already have given names to watch and processes that may block.
    Specification& all = program.specification;
    all.properties = read.properties;
    all.observed.add(read.observed);
    for (const std::string& name : arguments.all("may-block")) {
      check_may_block(name, {}, *program.builder, diagnostics);
      all.observed.add({.may_block = {name}});
    }
  });
}

Program load_model(Invocation& invocation, bool needs_whole_graph, const Observed& more) {
  Program program = load_program(invocation);
  program.reductions = chosen_reductions(invocation.arguments, *program.language, needs_whole_graph);
  load_specification(invocation, program);
  build_model(program, more);
  return program;
}

}  // namespace ravel::cli
