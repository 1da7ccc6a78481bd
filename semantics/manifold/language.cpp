#include "semantics/manifold/language.hpp"

#include <fmt/core.h>

#include "semantics/core/text/preprocessor.hpp"
#include "semantics/manifold/model.hpp"
#include "semantics/manifold/outline.hpp"
#include "semantics/manifold/probes.hpp"
#include "semantics/manifold/rules/kernel/kernel.hpp"
#include "semantics/manifold/rules/rule_names.hpp"
#include "semantics/manifold/rules/v1/v1.hpp"
#include "semantics/manifold/syntax/lexer.hpp"
#include "semantics/manifold/syntax/v1/reader.hpp"
#include "semantics/manifold/unused_statements.hpp"

namespace ravel::manifold {
namespace {

constexpr std::int64_t default_max_queue = 64;
constexpr std::int64_t default_max_instances = 64;

Index bounded_option(const ModelOptions& options, std::string_view name, std::int64_t otherwise, Index most) {
  const std::int64_t value = options.number(name, otherwise);
  if (value > most) throw InputError({}, fmt::format("--{} can be at most {}", name, most));
  return static_cast<Index>(value);
}

std::vector<Term> unit_values(const ModelOptions& options, DialectName dialect) {
  if (dialect == DialectName::kernel) return {Term::constant("u")};
  std::vector<Term> values;
  for (const std::string_view type : {"int", "real", "bool", "str"}) {
    append(values, options.domain(type).value_or(std::vector<Term>()));
  }
  return values.empty() ? std::vector{Term::integer(0), Term::integer(1)} : values;
}

Catalog empty_catalog(const ModelOptions& options, DialectName dialect) {
  return {.conventions = dialect == DialectName::kernel ? kernel_conventions : v1_conventions,
          .has_atomic_groups = options.flag("atomic-groups"),
          .units_per_port = bounded_option(options, "units", 1, no_index),
          .unit_values = unit_values(options, dialect),
          .max_queue = static_cast<std::size_t>(options.number("max-queue", default_max_queue)),
          .max_instances = bounded_option(options, "max-instances", default_max_instances, most_instances)};
}

// `Program` is that of either dialect.
template <class Program>
class ManifoldBuilder final : public ModelBuilder {
 public:
  ManifoldBuilder(std::unique_ptr<const Program> program, const LoadRequest& request)
      : program_(std::move(program)), dialect_(rules_for(*program_, request)), futures_(futures_of(*program_)) {}

  Term probe(const StateName& name) const override { return probe_for(program_->catalog, name); }
  std::vector<std::string> state_names() const override { return state_names_in(program_->catalog); }
  std::vector<std::string> definitions() const override { return definitions_in(program_->catalog); }
  std::vector<Span> unused_statements() const override { return unused_statements_in(*program_); }

  std::unique_ptr<const Model> build(const Observed& observed, const ReductionSet& reductions) const override {
    return make_model(*dialect_, *futures_, reducers_for(*program_, *dialect_, observed, reductions), reductions);
  }

 private:
  std::unique_ptr<const Program> program_;
  std::unique_ptr<const Dialect> dialect_;
  std::unique_ptr<const Futures> futures_;
};

template <class Program>
std::unique_ptr<const ModelBuilder> builder_for(std::unique_ptr<const Program> program, const LoadRequest& request) {
  return program ? std::make_unique<ManifoldBuilder<Program>>(std::move(program), request) : nullptr;
}

// Each file is a scope of its own, for macros too.
std::unique_ptr<const ModelBuilder> load_program(const LoadRequest& request) {
  std::vector<MappedText> texts;
  for (const SourceFile* file : request.files) {
    texts.push_back(preprocess({&file, 1}, request.sources, request.options, {.keeps_pragmas = true}));
  }
  DialectName name = dialect_of(texts);
  if (request.options.flag("dialect")) {
    name = request.options.choice("dialect", {"kernel", "1.0"}) == "kernel" ? DialectName::kernel : DialectName::v1;
  }
  std::vector<std::vector<Token>> files;
  files.reserve(texts.size());
  for (const MappedText& text : texts) files.push_back(tokenize(text, name));
  Catalog catalog = empty_catalog(request.options, name);
  if (name == DialectName::v1)
    return builder_for(v1::read_program(std::move(files), std::move(catalog), request), request);
  return builder_for(kernel::read_program(std::move(files), std::move(catalog), request.diagnostics), request);
}

}  // namespace

const Language& language() {
  static const Language manifold{
      .name = "manifold",
      .extensions = {".m"},
      .options = {{"dialect", "NAME", "kernel or 1.0 (default: by the file's syntax)"},
                  {"units", "N", "an atomic process puts at most N units on each port (default 1)"},
                  {"max-queue", "N", "limit: the most units that a port or a stream may hold (default 64)"},
                  {"max-instances", "N", "limit: the most instances that may share a name (default 64)"},
                  {"atomic-groups", "", "assume that no other process moves between the actions of one group"}},
      .rules = rule_table(),
      .reductions = reduction_table(),
      .load = load_program,
      .diagram = Diagram::network,
      .format_1_options = {"atomic-groups"},
      .outline = outline_of,
  };
  return manifold;
}

}  // namespace ravel::manifold
