#include "semantics/core/terms/memo.hpp"
#include "semantics/manifold/reductions/futures.hpp"
#include "semantics/manifold/rules/kernel/processes.hpp"
#include "semantics/manifold/syntax/kernel/manner_calls.hpp"

namespace ravel::manifold::kernel {
namespace {

void add_to_future(const Program& program, const Block& block, FutureFootprint& future) {
  for (const Pattern& pattern : block.label) {
    future.hears.push_back(pattern.event_index);
    future.hears_any = future.hears_any || pattern.event_index == no_index;
  }
  for_each_act(block.handler, [&](const Act& act) {
    if (act.form == Act::Form::raise) future.raises.push_back(act.target);
    if (act.form == Act::Form::broadcast || act.form == Act::Form::deactivate) future.unbounded = true;
    if (act.form == Act::Form::activate) future.knows.push_back(program.elements[act.target].id);
  });
}

bool is_among_own_ports(const Act& act) {
  const auto is_own = [](const StreamSyntax& each) {
    return each.from.owner == self_process && each.to.owner == self_process && !each.through_getunit;
  };
  return !act.streams.empty() && std::ranges::all_of(act.streams, is_own);
}

// A block lasts for ever if it has a pipeline that only the manifold's own `break` or `death` could end.
bool never_ends(const Block& block) {
  bool lasts = block.handler.form == Act::Form::ignore || block.handler.form == Act::Form::save;
  bool breaks_itself = false;
  for_each_act(block.handler, [&](const Act& act) {
    const bool raises_inside = act.form == Act::Form::do_ || act.form == Act::Form::guard;
    lasts = lasts || is_among_own_ports(act);
    breaks_itself = breaks_itself || (raises_inside && is_evolutive(own(act.target)));
  });
  return lasts && !breaks_itself;
}

bool handles_only_start(const Element& element) {
  if (element.blocks.size() != 1 || element.blocks[0].label.size() != 1) return false;
  return element.blocks[0].label[0].event_index == events::start && element.blocks[0].label[0].source == self_process;
}

// Its one block is `start.self: self.i -> self.o`.
bool only_relays(const Element& element, const Kind& kind) {
  if (!handles_only_start(element)) return false;
  const Act* act = &element.blocks[0].handler;
  while (act->members.size() == 1) act = act->members.data();
  if (act->streams.size() != 1 || !is_among_own_ports(*act)) return false;
  const auto direction_of = [&](const PortName& port) {
    return kind.ports[*kind.port_named(port.port.text)].direction;
  };
  return direction_of(act->streams[0].from) == PortSpec::Direction::in &&
         direction_of(act->streams[0].to) == PortSpec::Direction::out;
}

class KernelFutures final : public Futures {
 public:
  explicit KernelFutures(const Program& program) : program_(program) {}

  FutureFootprint of(const Process& process) const override {
    const Index element = program_.catalog.kind_index(process.id);
    FutureFootprint found = by_element_.get(Term::integer(element), [&] { return future_of(element); });
    found.only_expires = process.phase == Phase::active && process.frames.size() == 1 && !program_.has_silent_deaths &&
                         handles_only_start(program_.elements[element]) &&
                         std::ranges::all_of(process.memory, is_evolutive);
    return found;
  }

 private:
  FutureFootprint future_of(Index element) const {
    FutureFootprint found{.raises = program_.catalog.kinds[element].raises};
    const std::vector<Block>& blocks = program_.elements[element].blocks;
    if (blocks.empty() || !std::ranges::all_of(blocks, never_ends)) found.raises.push_back(events::death);
    if (blocks.empty()) return found;
    found.only_relays = only_relays(program_.elements[element], program_.catalog.kinds[element]);
    found.hears = {events::death, events::break_};
    for (const Index reached : reachable_elements(program_, element)) {
      append(found.knows, program_.elements[reached].handler_refs);
      for (const Block& block : program_.elements[reached].blocks) add_to_future(program_, block, found);
    }
    std::erase_if(found.knows, [](Pid id) { return !is_instance(id); });
    make_set(found.knows);
    return found;
  }

  const Program& program_;
  Memo<FutureFootprint> by_element_;
};

}  // namespace

std::unique_ptr<const Futures> futures_of(const Program& program) { return std::make_unique<KernelFutures>(program); }

}  // namespace ravel::manifold::kernel
