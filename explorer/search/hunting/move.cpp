#include "explorer/search/hunting/move.hpp"

#include <algorithm>

#include "semantics/core/terms/resources.hpp"

namespace ravel {
namespace {

std::optional<Offer> nth_offer(const Model& model, Term component, Side side, std::uint32_t number) {
  LocalTransitions local(false);
  model.local_transitions(component, local);
  for (const Offer& offer : local.offers) {
    if (offer.side == side && number-- == 0) return offer;
  }
  return std::nullopt;
}

std::optional<Successor> step_among(const Model& model, TermSpan before, const Move& move, const Collector& collected) {
  if (move.answer >= collected.answers.size()) return std::nullopt;
  const Collector::Answer& answer = collected.answers[move.answer];
  if (answer.kind != Collector::Answer::Kind::global) {
    return successor_from(collected, answer, before, move.mover, move.partner);
  }
  GlobalTransitions global(true);
  model.global_transitions({answer.first, move.mover, move.partner}, before, global);
  if (move.outcome >= global.answers.size()) return std::nullopt;
  return successor_from(global, global.answers[move.outcome], before, move.mover, move.partner);
}

std::optional<Successor> step_alone(const Model& model, TermSpan before, const Move& move) {
  LocalTransitions local(true);
  model.local_transitions(before[move.mover], local);
  std::optional<Successor> step = step_among(model, before, move, local);
  if (!step || local.answers[move.answer].priority == Priority::normal) return step;
  const auto is_it = [&](const Successor& other) { return other.label == step->label && other.next == step->next; };
  return std::ranges::any_of(successors(model, before), is_it) ? step : std::nullopt;
}

std::optional<Successor> step_together(const Model& model, TermSpan before, const Move& move) {
  if (move.partner >= before.size() || move.partner == move.mover) return std::nullopt;
  const auto sent = nth_offer(model, before[move.mover], Side::sender, move.offer);
  const auto received = nth_offer(model, before[move.partner], Side::receiver, move.partner_offer);
  if (!sent || !received || sent->key != received->key) return std::nullopt;
  Synchronisations synchronisations(true);
  model.synchronise({before[move.mover], sent->tag}, {before[move.partner], received->tag}, synchronisations);
  return step_among(model, before, move, synchronisations);
}

std::optional<Successor> instant_by_the_rules(const Reactive& program, TermSpan before, const Move& move) {
  if (!program.broken_relations(*move.stimulus).empty()) return std::nullopt;
  std::vector<Successor> reactions = program.reactions(before, *move.stimulus);
  if (move.answer >= reactions.size()) return std::nullopt;
  return std::move(reactions[move.answer]);
}

std::optional<Successor> step_by_the_rules(const Model& model, TermSpan before, const Move& move) {
  if (is_halted(before) || move.mover >= before.size()) return std::nullopt;
  if (move.stimulus) return instant_by_the_rules(*as_reactive(model), before, move);
  return move.partner == no_slot ? step_alone(model, before, move) : step_together(model, before, move);
}

}  // namespace

std::optional<Trace> trace_by_the_rules(const Model& model, const Configuration& start, const Path& path) {
  Trace trace{start, {}, path.loop};
  for (const Move& move : path.moves) {
    check_resources();
    std::optional<Successor> step = step_by_the_rules(model, trace.last(), move);
    if (!step || (step->fault && step->fault->kind == Fault::Kind::limit)) return std::nullopt;
    trace.steps.push_back(std::move(*step));
  }
  if (path.loop && (*path.loop >= trace.steps.size() || trace.after(*path.loop) != trace.last())) return std::nullopt;
  return trace;
}

}  // namespace ravel
