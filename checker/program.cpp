#include "checker/program.hpp"

#include "semantics/core/model/successors.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel {

StateView Program::view(TermSpan configuration) const { return model->view(without_halt_marker(configuration)); }

std::string Program::rule_name(RuleId rule) const { return std::string(language->rules[rule].name); }

void build_model(Program& program, const Observed& more) {
  program.specification.observed.add(more);
  program.model = program.builder->build(program.specification.observed, program.reductions);
}

void add_format_1_options(const Language& language, ModelOptions& options) {
  for (const std::string_view flag : language.format_1_options) options.by_language.try_emplace(std::string(flag));
}

std::vector<std::string> texts_of(TermSpan terms) {
  std::vector<std::string> texts;
  for (const Term term : terms) texts.push_back(printable(to_text(term)));
  return texts;
}

}  // namespace ravel
