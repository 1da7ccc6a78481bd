#include "semantics/toolbus/language.hpp"

#include <algorithm>
#include <filesystem>

#include "semantics/toolbus/model.hpp"
#include "semantics/toolbus/outline.hpp"
#include "semantics/toolbus/reductions/reducer.hpp"
#include "semantics/toolbus/rules/rule_names.hpp"
#include "semantics/toolbus/syntax/lexer.hpp"
#include "semantics/toolbus/syntax/static_checks.hpp"

namespace ravel::toolbus {
namespace {

std::unique_ptr<Script> read_files(std::span<const SourceFile* const> files, const LoadRequest& request) {
  return parse_and_check(preprocess(files, request.sources, request.options, preprocessor_syntax()), true,
                         request.diagnostics);
}

// The string is the script itself, as in the paper, or the name of a file beside the one that it stands in.
std::unique_ptr<Script> read_next_script(const Expr& literal, const LoadRequest& request) {
  const std::string_view text = literal.value.as_string();
  if (text.ends_with(".tb")) {
    const std::filesystem::path here(request.sources.file(literal.span.file).name);
    const SourceFile* file =
        &request.sources.read((here.parent_path() / text).lexically_normal().string(), literal.span);
    return read_files({&file, 1}, request);
  }
  MappedText mapped;
  mapped.substitute(text, literal.span);
  return parse_and_check(mapped, true, request.diagnostics);
}

// Adds the scripts that `reconfigure` atoms give as literals, so that they are checked and analysed with the first.
void add_later_scripts(Scripts& scripts, const LoadRequest& request) {
  constexpr std::size_t max_scripts = 1000;
  for (std::size_t next = 0; next < scripts.size(); ++next) {
    for (const Node& node : scripts[next]->nodes) {
      if ((!node.is(Atom::reconfigure) && !node.is(Atom::snd_reconfigure)) || !node.args[0].value.is_string()) continue;
      const Term key = key_of_code(node.args[0].value, node.args[0].span, true);
      if (std::ranges::any_of(scripts, [&](const auto& known) { return known->key == key; })) continue;
      if (scripts.size() == max_scripts)
        throw InputError(node.span, "there are more than 1,000 scripts to reconfigure to");
      if (std::unique_ptr<Script> script = read_next_script(node.args[0], request)) {
        script->key = key;
        scripts.push_back(std::move(script));
      }
    }
  }
}

std::unique_ptr<const ModelBuilder> load_script(const LoadRequest& request) {
  Scripts scripts;
  scripts.push_back(read_files(request.files, request));
  if (!scripts.front()) return nullptr;
  add_later_scripts(scripts, request);
  request.diagnostics.mark_as_library({});  // the first script starts something, whatever the later ones do
  if (request.diagnostics.has_errors()) return nullptr;
  Settings settings = settings_from(request.options, scripts);
  return builder_of(std::move(scripts), std::move(settings));
}

}  // namespace

const Language& language() {
  static const Language toolbus{
      .name = "toolbus",
      .extensions = {".tb"},
      .options = options_of_language(),
      .rules = rule_table(),
      .reductions = all_reductions(),
      .load = load_script,
      .outline = outline_of,
  };
  return toolbus;
}

}  // namespace ravel::toolbus
