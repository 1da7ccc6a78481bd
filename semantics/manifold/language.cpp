#include "semantics/manifold/language.hpp"

#include <fmt/core.h>

#include "semantics/core/text/preprocessor.hpp"
#include "semantics/manifold/kernel/kernel.hpp"
#include "semantics/manifold/machine/machine.hpp"
#include "semantics/manifold/machine/rule_names.hpp"
#include "semantics/manifold/syntax/lexer.hpp"
#include "semantics/manifold/v1/v1.hpp"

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
          .units_per_port = bounded_option(options, "units", 1, no_index),
          .unit_values = unit_values(options, dialect),
          .max_queue = static_cast<std::size_t>(options.number("max-queue", default_max_queue)),
          .max_instances = bounded_option(options, "max-instances", default_max_instances, most_instances)};
}

// Each file is a scope of its own, for macros too.
std::unique_ptr<WatchingModel> load_program(const LoadRequest& request) {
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
  const auto load = name == DialectName::kernel ? kernel::load : v1::load;
  std::unique_ptr<const Dialect> dialect = load(std::move(files), empty_catalog(request.options, name), request);
  return dialect ? make_machine(std::move(dialect)) : nullptr;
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
      .load = load_watching<load_program>,
      .diagram = Diagram::network,
      .format_1_options = {"atomic-groups"},
  };
  return manifold;
}

}  // namespace ravel::manifold
