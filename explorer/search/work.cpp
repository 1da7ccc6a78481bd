#include "explorer/search/work.hpp"

#include "semantics/core/model/reactive.hpp"

namespace ravel {

Work work_of_an_instant(const Model& model) {
  const Reactive* program = as_reactive(model);
  return program == nullptr ? 0 : 20 + model.statements().size() + 2 * program->signals().size();
}

}  // namespace ravel
