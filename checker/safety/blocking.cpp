#include "checker/safety/blocking.hpp"

#include <algorithm>

#include "semantics/core/model/patterns.hpp"
#include "semantics/core/model/successors.hpp"

namespace ravel {

bool may_block(const Unfinished& process, std::span<const std::string> excused) {
  return std::ranges::any_of(excused, [&](const std::string& name) {
    return name == process.definition.head().name() || means_instance(name, process.process.head().name());
  });
}

std::vector<Unfinished> blocked_processes(const Model& model, TermSpan configuration,
                                          std::span<const std::string> may_block) {
  std::vector<Unfinished> blocked = model.unfinished(without_halt_marker(configuration));
  std::erase_if(blocked, [&](const Unfinished& process) { return ravel::may_block(process, may_block); });
  return blocked;
}

}  // namespace ravel
