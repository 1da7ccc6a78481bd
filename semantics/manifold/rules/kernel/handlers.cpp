#include "semantics/manifold/rules/kernel/handlers.hpp"

#include "semantics/core/terms/resources.hpp"

namespace ravel::manifold::kernel {
namespace {

bool source_matches(const Program& program, const Process& self, const Pattern& pattern, Source source) {
  if (!pattern.source) return true;
  if (*pattern.source != source.process) return false;
  if (pattern.port.text.empty()) return source.port == no_index;
  return program.catalog.kind_of(self.id).port_named(pattern.port.text) == source.port;
}

// [SE1a to SE1c]
std::optional<Index> circular_search(const Program& program, const Process& self, const Frame& frame,
                                     const Occurrence& occurrence) {
  const std::vector<Block>& blocks = program.elements[frame.definition].blocks;
  for (std::size_t passed = 0; passed < blocks.size(); ++passed) {
    const auto block = static_cast<Index>((frame.block + passed) % blocks.size());
    if (label_matches(program, self, blocks[block], occurrence)) return block;
  }
  return std::nullopt;
}

void note_search(Transition& step, Handler found) {
  const std::vector<Frame>& frames = step.self().frames;
  if (found.frame + 1 < frames.size()) step.use(RuleName::se2b);
  step.use(found.frame > 0 ? RuleName::se2a : RuleName::se2c);
  if (found.block != frames[found.frame].block) step.use(RuleName::se1a);
  step.use(RuleName::se1b);
}

// [HD2a]
Effects enter_block(const Program& program, Transition& step, const Act& act, const Occurrence& occurrence) {
  step.use(RuleName::hd2a);
  Effects effects = interpret(program, step, act, occurrence);
  effects.enters_block = true;
  return effects;
}

// [HD2b]
Effects react(const Program& program, Transition& step, const Act& act, const Occurrence& occurrence) {
  step.use(RuleName::hd2b);
  Effects effects = interpret(program, step, act, occurrence);
  effects.pipelines = step.self().pipelines;
  if (step.self().phase == Phase::starting && act.form == Act::Form::ignore) step.self().phase = Phase::inactive;
  return effects;
}

// [HD2c]
Effects call_manner(const Program& program, Transition& step, const Act& call) {
  check_resources();
  step.use(RuleName::hd2c);
  step.show("call", [&] { return std::vector{program.catalog.name_of(step.self().id), call.name.text}; });
  step.self().frames.push_back({call.target});
  step.self().phase = Phase::starting;
  Effects effects = handle(program, step, own(events::start));
  // A manner that ignores or saves its own start has nothing to do.
  if (step.self().phase != Phase::active) effects = {};
  step.self().phase = Phase::active;
  return effects;
}

// [HD2d]
Effects return_from_manner(Transition& step, const Act& act) {
  if (step.self().frames.size() == 1) fail(act.where, "no rule gives a meaning to 'return' outside a manner");
  step.use(RuleName::hd2d);
  step.self().frames.pop_back();
  return {.local = {own(events::returned)}};
}

}  // namespace

bool label_matches(const Program& program, const Process& self, const Block& block, const Occurrence& occurrence) {
  return std::ranges::any_of(block.label, [&](const Pattern& pattern) {
    return (pattern.event_index == no_index || pattern.event_index == occurrence.event.name) &&
           source_matches(program, self, pattern, occurrence.source);
  });
}

// [SE2a to SE2d]
std::optional<Handler> search(const Program& program, const Process& self, const Occurrence& occurrence) {
  for (auto frame = static_cast<Index>(self.frames.size()); frame-- > 0;) {
    if (const std::optional<Index> block = circular_search(program, self, self.frames[frame], occurrence))
      return {{frame, *block}};
  }
  return std::nullopt;
}

Effects handle(const Program& program, Transition& step, const Occurrence& occurrence) {
  Process& self = step.self();
  const Handler found = *search(program, self, occurrence);
  const Act& act = program.elements[self.frames[found.frame].definition].blocks[found.block].handler;
  note_search(step, found);
  step.cite(act.where);
  step.show("handle", occurrence);
  if (act.form == Act::Form::ignore || act.form == Act::Form::save)
    return react(program, step, act, occurrence);  // [HD1c, HD1d]
  self.frames.resize(found.frame + 1);
  self.frames.back().block = found.block;
  self.phase = Phase::active;
  if (act.form == Act::Form::call) return call_manner(program, step, act);
  if (act.form == Act::Form::return_) return return_from_manner(step, act);
  return enter_block(program, step, act, occurrence);
}

}  // namespace ravel::manifold::kernel
