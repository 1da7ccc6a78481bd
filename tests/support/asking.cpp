#include "tests/support/asking.hpp"

#include <stdexcept>

namespace ravel::testing {

Asked try_ask(Model& model, std::string_view properties, Positions positions) {
  Asked asked;
  Diagnostics diagnostics;
  const SourceFile* file = &asked.sources->add("model.props", properties);
  asked.request.specification = read_specification({&file, 1}, model, positions, diagnostics);
  asked.request.positions = positions;
  asked.has_errors = diagnostics.has_errors();
  for (const Diagnostic& each : diagnostics.sorted()) asked.messages += render(each, *asked.sources);
  return asked;
}

Asked ask(Model& model, std::string_view properties, Positions positions) {
  Asked asked = try_ask(model, properties, positions);
  if (asked.has_errors) throw std::runtime_error(asked.messages);
  return asked;
}

}  // namespace ravel::testing
