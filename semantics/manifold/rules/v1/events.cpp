#include "semantics/manifold/rules/v1/events.hpp"

#include "semantics/manifold/rules/v1/environment.hpp"

namespace ravel::manifold::v1 {
namespace {

bool is_own(const Occurrence& occurrence) { return occurrence.source == Source{self_process}; }

// [5.2.2] `*` leaves alone the events for which the compiler supplies a handler.
bool pattern_matches(const Environment& names, const Pattern& pattern, const Occurrence& occurrence) {
  const Index event = occurrence.event.name;
  const bool is_for_star = event == events::death || event == events::dead || event > events::lambda;
  if (pattern.event_entity == no_index ? !is_for_star
                                       : names.of_entity(pattern.event_entity) != event_value(occurrence.event))
    return false;
  return pattern.source_entity == no_index || names.as_label(pattern.source_entity) == occurrence.source;
}

// [5.2.1]
std::optional<Index> search_circularly(const Program& program, const Process& self, Index frame,
                                       const Occurrence& occurrence) {
  const std::vector<Block>& blocks = program.definitions[self.frames[frame].definition].blocks;
  const Index current = self.frames[frame].block == no_index ? 0 : self.frames[frame].block;
  const Environment names(program, self, frame);
  const auto matches = [&](const Pattern& pattern) { return pattern_matches(names, pattern, occurrence); };
  for (std::size_t passed = 0; passed < blocks.size(); ++passed) {
    const auto block = static_cast<Index>((current + passed) % blocks.size());
    if (std::ranges::any_of(blocks[block].label, matches)) return block;
  }
  return std::nullopt;
}

// [5.3] From the innermost manner outwards.
Reaction search_frames(const Program& program, const Process& self, const Occurrence& occurrence) {
  for (auto frame = static_cast<Index>(self.frames.size()); frame-- > 0;) {
    const std::optional<Index> block = search_circularly(program, self, frame, occurrence);
    if (!block) continue;
    const Node::Form form = program.nodes[program.definitions[self.frames[frame].definition].blocks[*block].body].form;
    using Kind = Reaction::Kind;
    return {form == Node::Form::save     ? Kind::save
            : form == Node::Form::ignore ? Kind::ignore
                                         : Kind::enter,
            frame, *block};
  }
  return {occurrence.event.name == events::terminate ? Reaction::Kind::terminate : Reaction::Kind::none};
}

// [5.2.3, 5.7] A manner that a block calls does not lift the block's immunity.
bool is_immune(const Process& self, const Reaction& reaction) {
  const auto is_terminating = [](const Frame& frame) { return frame.cause.event.name == events::terminate; };
  return (reaction.kind == Reaction::Kind::enter && self.frames[reaction.frame].block == reaction.block) ||
         std::ranges::any_of(self.frames, is_terminating);
}

// Whether some frame has the source among its anonymous instances, or among the entities that `listed` gives for it.
template <class Listed>
bool has_source(const Program& program, const Process& self, Pid source, Listed listed) {
  if (!is_instance(source)) return true;
  for (Index scope = 0; scope < self.frames.size(); ++scope) {
    const Frame& frame = self.frames[scope];
    const auto is_it = [&](Index entity) { return Environment(program, self, scope).involves(entity, source); };
    if (is_member(frame.anonymous, source) || listed(frame, is_it)) return true;
  }
  return false;
}

// What a manifold raises to steer itself: these need no label.
bool is_steering(const Process& self, const Occurrence& occurrence) {
  const Index event = occurrence.event.name;
  return event == events::halt || occurrence == return_from_call ||
         (event == events::return_ && occurrence.event.depth < self.frames.size());
}

}  // namespace

const Block* block_of(const Program& program, const Frame& frame) {
  return frame.block == no_index ? nullptr : &program.definitions[frame.definition].blocks[frame.block];
}

Reaction reaction_to(const Program& program, const Process& self, const Occurrence& pending) {
  const Reaction found = search_frames(program, self, pending);
  return found.kind != Reaction::Kind::none && !is_own(pending) && is_immune(self, found)
             ? Reaction{Reaction::Kind::immune}
             : found;
}

// [5.2.3, 5.8.10] The block that has called a manner still counts, or 5.10 would say nothing.
bool is_in_preemption_set(const Program& program, const Process& self, const Occurrence& occurrence) {
  return has_source(program, self, occurrence.source.process, [&](const Frame& frame, auto is_it) {
    const Block* block = block_of(program, frame);
    return std::ranges::any_of(program.definitions[frame.definition].permanents, is_it) ||
           (block != nullptr && std::ranges::any_of(block->sources, is_it));
  });
}

bool is_awaited(const Process& self, const Occurrence& occurrence) {
  const bool dies = occurrence.event.name == events::death;
  const auto involves = [&](const Pipeline& pipeline) { return is_member(pipeline.participants, occurrence.source); };
  const auto listens = [&](const Frame& frame) { return is_member(frame.anonymous, occurrence.source.process); };
  return ends_pipelines(occurrence.event.name) &&
         (std::ranges::any_of(self.pipelines, involves) || (dies && std::ranges::any_of(self.frames, listens)));
}

bool is_observable(const Program& program, const Process& self, const Occurrence& occurrence) {
  const auto is_used = [&](const Frame& frame, auto is_it) {
    return std::ranges::any_of(program.definitions[frame.definition].sources, is_it);
  };
  const bool is_handled =
      occurrence.event.name == events::abort || reaction_to(program, self, occurrence).kind > Reaction::Kind::immune;
  return is_handled && has_source(program, self, occurrence.source.process, is_used);
}

// An atomic process hears only the run-time system, and an open one that has started may die at any moment anyway.
void observe(const Program& program, Process& process, const Occurrence& occurrence) {
  if (!process.is_running() || occurrence.source.process == process.id) return;
  bool is_recorded = false;
  if (!process.frames.empty()) {
    const bool is_ignored =
        occurrence.event.name != events::abort && is_immune(process, search_frames(program, process, occurrence));
    is_recorded = is_awaited(process, occurrence) || (!is_ignored && is_observable(program, process, occurrence));
  } else if (occurrence.source.process == system_process) {
    is_recorded = occurrence.event.name == events::abort || process.phase == Phase::starting ||
                  program.catalog.kind_of(process.id).nature != Kind::Nature::open;
  }
  if (is_recorded) insert(process.memory, occurrence);
}

void raise_inside(const Program& program, Process& self, Event event) {
  const Occurrence occurrence{event, {self_process}};
  if (is_observable(program, self, occurrence)) insert(self.memory, occurrence);
}

void drop_unobservable(const Program& program, Process& self) {
  std::erase_if(self.memory, [&](const Occurrence& each) {
    return !is_steering(self, each) && !is_awaited(self, each) && !is_observable(program, self, each);
  });
}

}  // namespace ravel::manifold::v1
