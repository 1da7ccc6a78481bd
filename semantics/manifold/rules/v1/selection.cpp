// What a manifold does next (4.5.2.1, step 4).
#include "semantics/manifold/rules/v1/selection.hpp"

namespace ravel::manifold::v1 {
namespace {

// The classes of 4.5.2, from the highest. `abort` comes before them all, and lambda after them.
enum class Urgency : std::uint8_t { halt, return_, break_, priority, ordinary, none };

Urgency urgency_of(Index event) {
  if (event == events::halt) return Urgency::halt;
  if (event == events::return_) return Urgency::return_;
  if (event == events::break_) return Urgency::break_;
  return event == events::death || event == events::dead || event == events::returned ? Urgency::priority
                                                                                      : Urgency::ordinary;
}

// The blocks of a frame are not in force until its names are bound.
bool is_not_yet_in_force(const Process& self, const Reaction& reaction) {
  return reaction.kind == Reaction::Kind::enter && self.frames[reaction.frame].block == no_index;
}

// What follows the end of a manner call, or of a part of a `;`, within the block's own frame.
std::optional<RuleName> continuation(const Program& program, const Process& self) {
  if (!self.frames.back().sequels.empty()) return RuleName::sequence;
  return handler_of_returned(program, self) ? std::optional(RuleName::preempt) : std::nullopt;
}

std::optional<RuleName> rule_for(const Program& program, const Process& self, const Occurrence& pending) {
  if (pending.event.name == events::halt) return RuleName::halt;
  if (pending.event.name == events::return_) return RuleName::return_;
  if (pending == return_from_call) return continuation(program, self);
  const Reaction reaction = reaction_to(program, self, pending);
  const bool is_due = !is_not_yet_in_force(self, reaction) && is_in_preemption_set(program, self, pending);
  if (is_due && reaction.kind == Reaction::Kind::enter) return RuleName::preempt;
  if (is_due && reaction.kind == Reaction::Kind::terminate) return RuleName::terminate;
  if (is_awaited(self, pending)) return RuleName::expire;
  return is_due && reaction.kind == Reaction::Kind::ignore ? std::optional(RuleName::ignore) : std::nullopt;
}

// Lambda, which an `if` or a `deref` replaces by the arrival of its unit.
std::optional<RuleName> rule_at_end(const Program& program, const Process& self) {
  const Frame& frame = self.frames.back();
  const bool is_choosing =
      !frame.sequels.empty() && program.nodes[frame.sequels.back().node].form == Node::Form::choice;
  if (frame.block == no_index || is_choosing) {
    if (!probed_unit(program, self)) return std::nullopt;
    return is_choosing ? RuleName::choose : RuleName::dereference;
  }
  if (!self.pipelines.empty()) return std::nullopt;
  return continuation(program, self).value_or(self.frames.size() > 1 ? RuleName::return_ : RuleName::finish);
}

}  // namespace

void list_moves_of_manifold(const Program& program, const Process& self, std::vector<Move>& moves) {
  if (self.phase == Phase::starting) return moves.push_back({RuleName::start, no_index});
  for (Index port = 0; port < self.ports.size(); ++port) {
    if (self.ports[port].role == Port::Role::constant) moves.push_back({RuleName::constant, port});
  }
  const std::size_t first = moves.size();
  Urgency highest = Urgency::none;
  for (Index index = 0; index < self.memory.size(); ++index) {
    const Urgency urgency = urgency_of(self.memory[index].event.name);
    const std::optional<RuleName> rule =
        urgency <= highest ? rule_for(program, self, self.memory[index]) : std::nullopt;
    if (!rule) continue;
    if (urgency < highest) moves.resize(first);
    highest = urgency;
    moves.push_back({*rule, index});
  }
  if (highest != Urgency::none) return;
  if (const std::optional<RuleName> rule = rule_at_end(program, self)) moves.push_back({*rule, no_index});
}

// [5.15.4] `returned` stays in the caller, and cannot be saved. `;` and `if` are manners, so they return too.
std::optional<Index> handler_of_returned(const Program& program, const Process& self) {
  const Frame& frame = self.frames.back();
  const Reaction reaction = reaction_to(program, self, own(events::returned));
  const bool is_handled = reaction.kind == Reaction::Kind::enter && reaction.frame + 1 == self.frames.size() &&
                          reaction.block != frame.block;
  return is_handled && program.nodes[block_of(program, frame)->body].sort == Sort::manner
             ? std::optional(reaction.block)
             : std::nullopt;
}

bool has_continuation(const Program& program, const Process& self) { return continuation(program, self).has_value(); }

Term probed_unit(const Program& program, const Process& self) {
  return self.ports[program.catalog.kind_of(self.id).ports.size()].held;
}

std::string why_it_waits(const Program& program, const Process& self, const Occurrence& pending) {
  if (self.phase != Phase::active || pending.event.name == events::abort || rule_for(program, self, pending)) return {};
  const Reaction reaction = reaction_to(program, self, pending);
  if (reaction.kind == Reaction::Kind::save) return "its block is 'save'";
  if (is_not_yet_in_force(self, reaction)) return "a 'deref' has yet to get its unit";
  return "it cannot preempt: " + program.catalog.name_of(pending.source.process) +
         " is not named in this block, and is not permanent";
}

}  // namespace ravel::manifold::v1
