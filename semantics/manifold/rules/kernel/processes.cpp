#include "semantics/manifold/rules/kernel/processes.hpp"

#include "semantics/manifold/rules/atomic.hpp"
#include "semantics/manifold/rules/kernel/diffusion.hpp"
#include "semantics/manifold/rules/streams.hpp"

namespace ravel::manifold::kernel {
namespace {

// Adds a move for each pending occurrence that is wanted, and says whether there is one.
template <class Wanted>
bool select_occurrences(const Process& process, RuleName rule, Wanted wanted, std::vector<Move>& moves) {
  const std::size_t before = moves.size();
  for (Index index = 0; index < process.memory.size(); ++index) {
    if (wanted(process.memory[index])) moves.push_back({rule, index});
  }
  return moves.size() > before;
}

auto named(Index event) {
  return [event](const Occurrence& occurrence) { return occurrence.event.name == event; };
}

// [PR2a to PR2d] `abort` comes before `break`, that before `returned`, and those before any other event.
void list_manifold_moves(const Program& program, const Process& self, std::vector<Move>& moves) {
  const auto preempts = [&](const Occurrence& each) { return is_preemptive(program, self, each); };
  const auto has_returned = [&](const Occurrence& each) {
    return named(events::returned)(each) && search(program, self, each);
  };
  if (self.phase == Phase::active) {
    if (select_occurrences(self, RuleName::pr2f, named(events::break_), moves)) return;
    if (select_occurrences(self, RuleName::pr2g, has_returned, moves)) return;
  }
  if (select_occurrences(self, RuleName::pr3s, preempts, moves) || self.phase != Phase::active) return;
  if (self.pipelines.empty()) return moves.push_back({self.frames.size() == 1 ? RuleName::pr5a : RuleName::pr5b});
  select_occurrences(self, RuleName::pr4b, is_evolutive, moves);
}

void cite_current_block(const Program& program, Transition& step) {
  const Frame& frame = step.self().frames.back();
  step.cite(program.elements[frame.definition].blocks[frame.block].handler.where);
}

// [PR2f, PR4b] The report has no rule for a `break` in a block that has ended, which would hold up all else. It is
// cleared.
Effects evolve_network(const Program& program, Transition& step, const Occurrence& occurrence) {
  cite_current_block(program, step);
  step.show("notice", occurrence);
  return step.self().pipelines.empty() ? Effects() : evolve(step, step.self().pipelines, occurrence);
}

// [PR5b]
Effects end_manner(const Program& program, Transition& step) {
  cite_current_block(program, step);
  step.self().frames.pop_back();
  return {.local = {own(events::returned)}};
}

}  // namespace

bool is_immune(const Program& program, const Process& self, const Occurrence& occurrence) {
  const Frame& frame = self.frames.back();
  return !self.pipelines.empty() &&
         label_matches(program, self, program.elements[frame.definition].blocks[frame.block], occurrence);
}

// [PR3o to PR3r] As printed they leave out `system`, which 5.8.10 of version 1.0 makes a permanent source.
bool is_preemptive(const Program& program, const Process& self, const Occurrence& occurrence) {
  if (self.phase != Phase::active) return self.phase == Phase::starting && occurrence == own(events::start);
  // [PR3a to PR3g]
  const auto refers_to_source = [&](const Pipeline& each) { return is_member(each.participants, occurrence.source); };
  const bool is_tuned_in =
      !is_instance(occurrence.source.process) || std::ranges::any_of(self.pipelines, refers_to_source);
  return is_tuned_in && search(program, self, occurrence) && !is_immune(program, self, occurrence);
}

void list_process_moves(const Program& program, const Process& process, std::vector<Move>& moves) {
  const bool is_atomic = process.frames.empty();
  if (process.phase == Phase::dead) return;
  if (process.has_pending(events::abort)) return moves.push_back({is_atomic ? RuleName::pr1e : RuleName::pr2e});
  if (!is_atomic) return list_manifold_moves(program, process, moves);
  if (process.phase == Phase::starting) moves.push_back({RuleName::pr1c});
  if (process.phase == Phase::active) list_atomic_moves(program.catalog, process, moves);
}

void process_transition(const Program& program, Transition& step, Move move) {
  Process& self = step.self();
  const Span declaration = program.catalog.kind_of(self.id).where;
  switch (move.rule) {
    case RuleName::pr1c:  // [PR1c]
      step.cite(declaration);
      step.show("start", self.id);
      self.phase = Phase::active;
      return;
    case RuleName::pr1e:  // [the second PR1d, PR2e] An aborted process raises no `death`.
    case RuleName::pr2e:
      step.cite(declaration);
      step.show("death", self.id);
      return deactivate_self(step);
    case RuleName::pr5a:  // [PR5a]
      cite_current_block(program, step);
      return die(step);
    case RuleName::pr5b:
      return diffuse(program, step, end_manner(program, step));
    default: {  // [PR2f, PR4b; PR2g, PR3s]
      const Occurrence taken = self.take_pending(move.subject);
      const bool evolves = move.rule == RuleName::pr2f || move.rule == RuleName::pr4b;
      return diffuse(program, step, (evolves ? evolve_network : handle)(program, step, taken), taken);
    }
  }
}

}  // namespace ravel::manifold::kernel
