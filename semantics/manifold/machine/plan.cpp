#include "semantics/manifold/machine/plan.hpp"

#include <array>
#include <stdexcept>

namespace ravel::manifold {
namespace {

// A used copy of a process, most likely of this family. Its vectors have room for the next copy.
Process& spare_for(Pid id) {
  thread_local std::array<Process, 64> spares;
  return spares[family_of(id) % spares.size()];
}

}  // namespace

void Plan::add(const Decoded& mover, const Transition& step) {
  for (const Process& process : step.processes()) {
    if (ordinal_of(process.id) < most_instances) touches.push_back(process.id);
  }
  make_set(touches);
  append(makes, step.made());
  make_set(makes);
  for (const Signal& signal : step.signals()) {
    insert(raises, signal.occurrence.event.name);
    if (signal.occurrence.source.process == system_process) raises_from_system = true;
  }
  may_leave_garbage = may_leave_garbage || step.surroundings().reducer.may_leave_garbage(
                                               mover.process, mover.references, step.processes().front());
}

Process KnownSurroundings::process(Pid id) const {
  const Term component = component_of(components, id);
  if (!component) throw std::logic_error("a MANIFOLD step reached a process that it did not announce");
  Process copy = std::move(spare_for(id));
  copy = decoded(component)->process;
  return copy;
}

void KnownSurroundings::release(Process& copy) const noexcept { spare_for(copy.id) = std::move(copy); }

Process BlankSurroundings::process(Pid id) const {
  return component_of(components, id) ? KnownSurroundings::process(id) : blank_process(dialect.catalog(), id);
}

// Beyond that of any real instance.
Index BlankSurroundings::fresh_ordinal(const Transition& step, Index /*family*/) const {
  return most_instances + static_cast<Index>(step.processes().size() % most_instances);
}

Plan plan_of(const Dialect& dialect, const Reducer& reducer, Term component, Move move,
             const std::function<void(const Process&)>& inspect) {
  const auto before = decoded(component);
  const BlankSurroundings alone(dialect, reducer, {&component, 1});
  Plan plan;
  Transition(alone, id_of(component), false).run(move, [&](const Transition& step) {
    plan.add(*before, step);
    if (inspect) inspect(step.processes().front());
  });
  return plan;
}

}  // namespace ravel::manifold
