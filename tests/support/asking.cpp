#include "tests/support/asking.hpp"

#include <stdexcept>

namespace ravel::testing {

Asked try_ask(const Vocabulary& vocabulary, std::string_view properties, Positions positions) {
  Asked asked;
  Diagnostics diagnostics;
  const SourceFile* file = &asked.sources->add("model.props", properties);
  asked.request.specification = read_specification({&file, 1}, vocabulary, positions, diagnostics);
  asked.request.positions = positions;
  asked.has_errors = diagnostics.has_errors();
  for (const Diagnostic& each : diagnostics.sorted()) asked.messages += render(each, *asked.sources);
  return asked;
}

Asked ask(const Vocabulary& vocabulary, std::string_view properties, Positions positions) {
  Asked asked = try_ask(vocabulary, properties, positions);
  if (asked.has_errors) throw std::runtime_error(asked.messages);
  return asked;
}

CheckReport check_properties(const Loaded& loaded, std::string_view properties, std::vector<BuiltIn> built_ins,
                             const SearchOptions& search) {
  Asked asked = ask(*loaded.builder, properties, loaded.language->positions);
  asked.request.built_ins = std::move(built_ins);
  asked.request.keep_going = true;
  asked.request.search = search;
  return check(*loaded.observing(observed_by(asked.request)), asked.request);
}

}  // namespace ravel::testing
