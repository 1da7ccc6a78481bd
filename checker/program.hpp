// A program that has been read, with its properties and all else that shapes its model.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "checker/properties/specification.hpp"
#include "semantics/core/model/language.hpp"

namespace ravel {

struct Program {
  const Language* language = nullptr;
  std::vector<std::string> files;
  ModelOptions options;  // a saved trace records these
  const Sources* sources = nullptr;
  std::unique_ptr<const ModelBuilder> builder;
  ReductionSet reductions = {};
  std::unique_ptr<const Model> model = {};  // null until build_model
  Specification specification = {};
  std::vector<Diagnostic> warnings = {};  // of reading
  std::string why_library = {};           // see Diagnostics::mark_as_library

  StateView view(TermSpan configuration) const;  // also of a halted one
  std::string rule_name(RuleId rule) const;
};

// Builds the model, for what the specification observes and for `more`.
void build_model(Program& program, const Observed& more = {});

// Which of Language::format_1_options to read a program with. One that is among Language::options is an assumption that
// a user may make. Any other only brings back a rule that was wrong, so no verdict may rest on it.
enum class Format1Options : std::uint8_t { none, assumptions, all };
ModelOptions with_format_1_options(const Language& language, Format1Options which, ModelOptions options = {});
bool had_wrong_rules_in_format_1(const Language& language);

// Canonical texts, in valid UTF-8 and without control characters.
std::vector<std::string> texts_of(TermSpan terms);

}  // namespace ravel
