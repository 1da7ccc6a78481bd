#include "checker/hangs/readiness.hpp"

#include <algorithm>

#include "semantics/core/terms/hash.hpp"

namespace ravel {
namespace {

constexpr std::size_t most_remembered_answers = 1U << 16U;

}  // namespace

void Readiness::release_movers(TermSpan configuration, Steps steps, Releases& releases) {
  if (components_.size() + pairs_.size() > most_remembered_answers + 4 * configuration.size()) {
    components_.clear();
    pairs_.clear();
  }
  boost::unordered_flat_map<Term, std::vector<std::pair<Slot, Term>>> receivers;
  for (Slot slot = 0; slot < configuration.size(); ++slot) {
    const Answers& own = of_component(configuration[slot]);
    if (!releases.is_released(slot) && has_step(own, slot, no_slot, configuration, steps)) releases.release(slot);
    for (const Offer& offer : own.offers) {
      if (offer.side == Side::receiver) receivers[offer.key].emplace_back(slot, offer.tag);
    }
  }
  for (Slot sender = 0; sender < configuration.size(); ++sender) {
    for (const Offer& offer : of_component(configuration[sender]).offers) {
      const auto partners = offer.side == Side::sender ? receivers.find(offer.key) : receivers.end();
      if (partners == receivers.end()) continue;
      for (const auto& [receiver, tag] : partners->second) {
        if (receiver == sender || (releases.is_released(sender) && releases.is_released(receiver))) continue;
        const Answers& both = of_pair({configuration[sender], offer.tag}, {configuration[receiver], tag});
        if (!has_step(both, sender, receiver, configuration, steps)) continue;
        releases.release(sender);
        releases.release(receiver);
      }
    }
  }
}

Readiness::Answers Readiness::digest(const Collector& collected) {
  Answers answers;
  for (const Collector::Answer& answer : collected.answers) {
    if (answer.kind == Collector::Answer::Kind::global) {
      answers.requests.push_back(answer.first);
      continue;
    }
    answers.has_step = true;
    if (collected.wants_labels() && is_of_the_program(collected.labels[answer.label].initiative))
      answers.has_step_of_the_program = true;
  }
  return answers;
}

const Readiness::Answers& Readiness::of_component(Term component) {
  if (const auto known = components_.find(component); known != components_.end()) return known->second;
  LocalTransitions transitions(true);
  model_.local_transitions(component, transitions);
  Answers answers = digest(transitions);
  answers.offers = std::move(transitions.offers);
  return components_[component] = std::move(answers);
}

const Readiness::Answers& Readiness::of_pair(Party sender, Party receiver) {
  const std::pair key(pack(sender.component.id(), sender.tag.id()), pack(receiver.component.id(), receiver.tag.id()));
  if (const auto known = pairs_.find(key); known != pairs_.end()) return known->second;
  Synchronisations synchronisations(true);
  model_.synchronise(sender, receiver, synchronisations);
  return pairs_[key] = digest(synchronisations);
}

bool Readiness::has_step(const Answers& answers, Slot mover, Slot partner, TermSpan configuration, Steps steps) const {
  const auto counts = [&](const Answers& some) {
    return steps == Steps::all ? some.has_step : some.has_step_of_the_program;
  };
  return counts(answers) || std::ranges::any_of(answers.requests, [&](Term request) {
           GlobalTransitions transitions(steps == Steps::of_the_program);
           model_.global_transitions({request, mover, partner}, configuration, transitions);
           return counts(digest(transitions));
         });
}

}  // namespace ravel
