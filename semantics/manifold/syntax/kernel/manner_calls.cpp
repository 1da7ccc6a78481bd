#include "semantics/manifold/syntax/kernel/manner_calls.hpp"

#include <fmt/core.h>

namespace ravel::manifold::kernel {
namespace {

// [SS4a, TR6k] Manners that call no unsettled manner are settled first, which leaves few to search from.
void check_recursion(const Program& program, Diagnostics& diagnostics) {
  std::vector<std::vector<Index>> callers(program.elements.size());
  std::vector<std::size_t> unsettled(program.elements.size());
  std::vector<Index> settled;
  for (Index index = 0; index < program.elements.size(); ++index) {
    for (const Index called : program.elements[index].manners) callers[called].push_back(index);
    unsettled[index] = program.elements[index].manners.size();
    if (unsettled[index] == 0) settled.push_back(index);
  }
  for (std::size_t next = 0; next < settled.size(); ++next) {
    for (const Index caller : callers[settled[next]]) {
      if (--unsettled[caller] == 0) settled.push_back(caller);
    }
  }
  for (Index index = 0; index < program.elements.size(); ++index) {
    if (unsettled[index] == 0) continue;
    const auto calls_it = [&](Index other) { return is_member(program.elements[other].manners, index); };
    if (std::ranges::any_of(reachable_elements(program, index), calls_it)) {
      const Name& name = program.elements[index].name;
      diagnostics.error(name.where, fmt::format("manner '{}' is recursive, which the kernel forbids", name.text));
    }
  }
}

// [SS4c, SS42 to SS44]
void check_manners_of(const Program& program, Index manifold, Diagnostics& diagnostics) {
  if (program.elements[manifold].sort != Element::Sort::manifold) return;
  const Kind& kind = program.catalog.kinds[manifold];
  for (const Index called : reachable_elements(program, manifold)) {
    if (called == manifold) continue;
    const auto check_for_caller = [&](const PortName& port, PortSpec::Direction direction) {
      if (port.owner != self_process || kind.port_named(port.port.text)) return;
      diagnostics.error(join(port.process.where, port.port.where),
                        fmt::format("{} when manner '{}' is called from '{}'", misused(port, direction),
                                    program.elements[called].name.text, kind.name));
    };
    for (const Block& block : program.elements[called].blocks) {
      for_each_act(block.handler, [&](const Act& act) {
        check_for_caller(act.port, PortSpec::Direction::in);
        for (const StreamSyntax& stream : act.streams) {
          check_for_caller(stream.from, PortSpec::Direction::out);
          check_for_caller(stream.to, PortSpec::Direction::in);
        }
      });
    }
  }
}

}  // namespace

std::vector<Index> reachable_elements(const Program& program, Index element) {
  return reachable_from(element, [&](Index caller, const auto& visit) {
    std::ranges::for_each(program.elements[caller].manners, visit);
  });
}

void check_manner_calls(const Program& program, Diagnostics& diagnostics) {
  check_recursion(program, diagnostics);
  for (Index index = 0; index < program.elements.size(); ++index) check_manners_of(program, index, diagnostics);
}

}  // namespace ravel::manifold::kernel
