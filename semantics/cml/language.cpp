#include "semantics/cml/language.hpp"

#include "semantics/cml/builder.hpp"
#include "semantics/cml/machine/compiler/compiler.hpp"
#include "semantics/cml/machine/library.hpp"
#include "semantics/cml/outline.hpp"
#include "semantics/cml/syntax/mini.hpp"
#include "semantics/cml/syntax/parser.hpp"
#include "semantics/core/terms/lists.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cml {
namespace {

bool is_mini(const SourceFile* file) { return has_extension(file->name, ".cml"); }

Declarations parse_all(Parser& parser, std::span<const SourceFile* const> files) {
  Declarations all;
  for (const SourceFile* file : files) {
    const Declarations more = parser.parse(*file);
    append(all, more);
  }
  return all;
}

Compiled compile(const LoadRequest& request) {
  const bool has_mini = std::ranges::any_of(request.files, is_mini);
  if (has_mini && request.files.size() > 1) throw InputError({}, "a Mini-CML program is one file");
  auto tree = std::make_unique<Tree>();
  Parser parser(*tree);
  const Declarations library =
      parse_all(parser, library_files(request.sources, has_mini ? Dialect::mini : Dialect::standard));
  const Declarations program = has_mini ? Declarations() : parse_all(parser, request.files);
  Compiler compiler(request.diagnostics, request.options.arguments, parser.large_integers());
  compiler.add_library(library);
  if (!has_mini) return {std::move(compiler).finish_standard(program)};
  const Expression* mini = parse_mini(*request.files.front(), *tree);
  return {std::move(compiler).finish_mini(*mini), std::move(tree), mini};
}

std::unique_ptr<const ModelBuilder> load(const LoadRequest& request) {
  const ModelOptions& options = request.options;
  const Settings settings{.small_steps = options.flag("small-steps"),
                          .urgent = options.flag("urgent"),
                          .halts_on_failure = options.flag("halt-on-failure"),
                          .max_calls = options.number("max-calls", 5'000'000),
                          .max_queue = static_cast<std::size_t>(options.number("max-queue", 1000))};
  try {
    Compiled source = compile(request);
    return request.diagnostics.has_errors() ? nullptr : make_builder(std::move(source), settings);
  } catch (const ResourceExhausted&) {
    if (stop_reason() != nullptr) throw;
    throw InputError({request.files.front()->id}, "the program is nested too deeply");
  }
}

}  // namespace

const Language& language() {
  static const Language cml{
      .name = "cml",
      .extensions = {".sml", ".cml", ".sig"},
      .options = {{"small-steps", "", "make each rule of sequential evaluation a step"},
                  {"urgent", "", "a timeout fires only when nothing else can move"},
                  {"max-queue", "N", "the most messages in a mailbox or a port (default 1000)"},
                  {"max-calls", "N", "the most function calls that a thread makes in one step (default 5000000)"}},
      .rules = rule_table(),
      .reductions = reduction_table(),
      .load = load,
      .default_fairness = Fairness::strong,
      .format_1_options = {"halt-on-failure"},
      .outline = outline_of,
      .declares_before_use = true,
      .project_extensions = {".cm", ".mlb"},
  };
  return cml;
}

}  // namespace ravel::cml
