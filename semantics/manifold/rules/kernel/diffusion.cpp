#include "semantics/manifold/rules/kernel/diffusion.hpp"

#include "semantics/manifold/rules/kernel/processes.hpp"
#include "semantics/manifold/rules/network.hpp"
#include "semantics/manifold/rules/streams.hpp"

namespace ravel::manifold::kernel {
namespace {

// [AP3a to AP3e]
bool is_observable(const Program& program, const Process& self, const Occurrence& occurrence) {
  const Pid source = occurrence.source.process;
  if (source == system_process) return true;
  if (self.phase != Phase::active || self.frames.empty())
    return self.phase == Phase::starting && occurrence == own(events::start);
  const auto refers_to_source = [&](const Frame& frame) {
    return is_member(program.elements[frame.definition].handler_refs, source);
  };
  if (source != self_process && std::ranges::none_of(self.frames, refers_to_source)) return false;
  return is_evolutive(occurrence) || (search(program, self, occurrence) && !is_immune(program, self, occurrence));
}

// A getunit waits for as long as a pipeline has it, and fires once.
void arm_getunits(Process& self, Index declared, bool is_new_block) {
  for (Index port = declared; port < self.ports.size(); ++port) {
    const Source getunit{self_process, port};
    const auto has_it = [&](const Pipeline& pipeline) { return is_member(pipeline.participants, getunit); };
    const bool is_wanted = std::ranges::any_of(self.pipelines, has_it);
    if (is_wanted && !is_new_block) continue;
    self.ports[port].role = is_wanted ? Port::Role::getunit : Port::Role::plain;
    self.ports[port].watched = is_wanted ? port - declared : no_index;
    std::erase(self.memory, Occurrence{{events::death}, getunit});
  }
}

// [rule 1] install-streams after break-streams. A stream to or from a dead process is not installed.
void replace_streams(Transition& step, std::vector<Pipeline> pipelines, const Occurrence& cause) {
  Process& self = step.self();
  std::vector<Connection> old = connections_of(self.pipelines);
  self.pipelines = std::move(pipelines);
  std::vector<Connection> wanted = connections_of(self.pipelines);
  std::erase_if(wanted, [&](const Connection& each) {
    if (is_member(old, each) && step.surroundings().reducer.has_live_ends(self, each, cause)) return false;
    const bool source_is_dead = step.at(each.from.process).phase == Phase::dead;
    return step.at(each.to.process).phase == Phase::dead || source_is_dead;
  });
  std::vector<Connection> fresh;
  std::ranges::set_difference(wanted, old, std::back_inserter(fresh));
  std::erase_if(old, [&](const Connection& each) { return is_member(wanted, each); });
  step.use(RuleName::rule1);
  break_streams(step, old);
  install_streams(step, self.id, fresh);
}

// [AP2b, AP2d] The process has yet to start, so it misses all that is raised now, except by `system`.
void activate(Transition& step, Process& process) {
  if (process.phase != Phase::inactive) return;
  step.use(process.frames.empty() ? RuleName::ap2d : RuleName::ap2b);
  step.show("activate", process.id);
  process.phase = Phase::starting;
  if (!process.frames.empty()) insert(process.memory, own(events::start));
}

// [AP2h, AP2j] An atomic process may die at any moment anyway.
void deactivate(const Program& program, Transition& step, Process& process) {
  step.show("deactivate", process.id);
  if (process.phase != Phase::active) return;
  step.use(process.frames.empty() ? RuleName::ap2j : RuleName::ap2h);
  pick_up(program, process, own(events::terminate));
}

}  // namespace

void diffuse(const Program& program, Transition& step, Effects effects, const Occurrence& cause) {
  Process& self = step.self();
  const auto declared = static_cast<Index>(program.catalog.kind_of(self.id).ports.size());
  replace_streams(step, std::move(effects.pipelines), cause);
  arm_getunits(self, declared, effects.enters_block);
  for (const Occurrence& occurrence : effects.local) insert(self.memory, occurrence);
  std::erase_if(self.memory, [&](const Occurrence& each) { return !is_observable(program, self, each); });
  for (const auto& [port, event] : effects.guards) install_guard(step, port, event);
  for (Index port = 0; port + declared < self.ports.size(); ++port) serve_getunits(step, port);
  for (const Pid id : effects.deactivations) deactivate(program, step, step.at(id));
  for (const Pid id : effects.activations) activate(step, step.at(id));
  for (const Occurrence& occurrence : effects.external) step.raise({occurrence});
}

void pick_up(const Program& program, Process& process, const Occurrence& occurrence) {
  if (process.phase != Phase::dead && is_observable(program, process, occurrence)) insert(process.memory, occurrence);
}

}  // namespace ravel::manifold::kernel
