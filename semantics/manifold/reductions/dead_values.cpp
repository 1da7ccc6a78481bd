#include "semantics/manifold/reductions/dead_values.hpp"

#include "semantics/manifold/rules/v1/events.hpp"

namespace ravel::manifold {

void clear_dead_values(const v1::Program& program, Process& process) {
  if (process.frames.empty()) return;
  if (is_instance(process.parent) && !program.manners_use_parent && !program.definition_of(process.id).uses_parent)
    process.parent = no_process;
  for (Frame& frame : process.frames) {
    const v1::Block* block = v1::block_of(program, frame);
    if (block != nullptr && !block->reads_cause && frame.cause.event.name != events::terminate) frame.cause = {};
  }
  if (program.catalog.hears_disconnection) return;
  for (Port& port : process.ports) port.is_cut_off = false;
}

void clear_dead_values(const kernel::Program& program, Process& process) {
  std::erase_if(process.memory, [&](const Occurrence& each) {
    const Index event = each.event.name;
    const bool may_react = !process.frames.empty() && (program.is_labelled[event] || ends_pipelines(event));
    return each.source.process == system_process && event != events::abort && !may_react;
  });
}

}  // namespace ravel::manifold
