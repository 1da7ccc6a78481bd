#include "checker/program.hpp"

#include <algorithm>

#include "semantics/core/model/successors.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel {

StateView Program::view(TermSpan configuration) const { return model->view(without_halt_marker(configuration)); }

std::string Program::rule_name(RuleId rule) const { return std::string(language->rules[rule].name); }

void build_model(Program& program, const Observed& more) {
  program.specification.observed.add(more);
  program.model = program.builder->build(program.specification.observed, program.reductions);
}

ModelOptions with_format_1_options(const Language& language, Format1Options which, ModelOptions options) {
  if (which == Format1Options::none) return options;
  for (const std::string_view flag : language.format_1_options) {
    const bool is_assumption = std::ranges::count(language.options, flag, &OptionSpec::name) > 0;
    if (is_assumption || which == Format1Options::all) options.by_language.try_emplace(std::string(flag));
  }
  return options;
}

bool had_wrong_rules_in_format_1(const Language& language) {
  return with_format_1_options(language, Format1Options::assumptions).by_language.size() <
         language.format_1_options.size();
}

std::vector<std::string> texts_of(TermSpan terms) {
  std::vector<std::string> texts;
  for (const Term term : terms) texts.push_back(printable(to_text(term)));
  return texts;
}

}  // namespace ravel
