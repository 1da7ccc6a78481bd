#include "semantics/core/model/successors.hpp"

#include <unordered_map>

namespace ravel {
namespace {

using Answer = Collector::Answer;

class SuccessorFinder {
 public:
  SuccessorFinder(const Model& model, TermSpan configuration)
      : model_(model), configuration_(configuration), moves_(configuration.size(), LocalTransitions(true)) {
    for (Slot slot = 0; slot < configuration.size(); ++slot) {
      model.local_transitions(configuration[slot], moves_[slot]);
      for (const Offer& offer : moves_[slot].offers) {
        if (offer.side == Side::receiver) receivers_[offer.key].push_back({slot, offer.tag});
      }
    }
  }

  std::vector<Successor> find() {
    for (Slot slot = 0; slot < configuration_.size(); ++slot) {
      follow(moves_[slot], Priority::normal, slot, no_slot);
      for (const Offer& offer : moves_[slot].offers) {
        if (offer.side == Side::sender) synchronise_with_receivers(slot, offer);
      }
    }
    if (found_.empty()) {
      for (Slot slot = 0; slot < configuration_.size(); ++slot) {
        follow(moves_[slot], Priority::last_resort, slot, no_slot);
      }
    }
    return std::move(found_);
  }

 private:
  void synchronise_with_receivers(Slot sender, const Offer& offer) {
    for (const auto& [receiver, tag] : receivers_[offer.key]) {
      if (receiver == sender) continue;
      Synchronisations synchronisations(true);
      model_.synchronise({configuration_[sender], offer.tag}, {configuration_[receiver], tag}, synchronisations);
      follow(synchronisations, Priority::normal, sender, receiver);
    }
  }

  void follow(const Collector& collected, Priority priority, Slot mover, Slot partner) {
    for (const Answer& answer : collected.answers) {
      if (answer.priority != priority) continue;
      if (answer.kind == Answer::Kind::global) {
        follow_global({answer.first, mover, partner});
      } else if (answer.kind == Answer::Kind::fault) {
        add_fault(collected, answer, mover, partner);
      } else {
        Configuration next(configuration_);
        next[mover] = answer.first;
        if (partner != no_slot) next[partner] = answer.second;
        found_.push_back({collected.labels[answer.label], std::move(next), {}, false, mover, partner});
      }
    }
  }

  void follow_global(const GlobalRequest& move) {
    GlobalTransitions steps(true);
    model_.global_transitions(move, configuration_, steps);
    for (const Answer& answer : steps.answers) {
      if (answer.kind == Answer::Kind::fault) {
        add_fault(steps, answer, move.mover, move.partner);
        continue;
      }
      const Configuration next(steps.configuration_at(answer.begin, answer.size));
      const bool is_last = answer.kind == Answer::Kind::last_step;
      found_.push_back({steps.labels[answer.label], next, {}, is_last, move.mover, move.partner});
      if (answer.kind == Answer::Kind::erring_step) found_.back().fault = steps.faults[answer.fault];
    }
  }

  void add_fault(const Collector& collected, const Answer& answer, Slot mover, Slot partner) {
    found_.push_back({collected.labels[answer.label], halted(configuration_), collected.faults[answer.fault], false,
                      mover, partner});
  }

  const Model& model_;
  TermSpan configuration_;
  std::vector<LocalTransitions> moves_;
  std::unordered_map<Term, std::vector<std::pair<Slot, Term>>> receivers_;
  std::vector<Successor> found_;
};

}  // namespace

std::vector<Successor> successors(const Model& model, TermSpan configuration) {
  if (is_halted(configuration)) return {};
  return SuccessorFinder(model, configuration).find();
}

Term halt_marker() {
  static const Term marker = Term::constant("<halted>");
  return marker;
}

Configuration halted(TermSpan configuration) {
  Configuration marked(configuration);
  marked.push_back(halt_marker());
  return marked;
}

bool is_halted(TermSpan configuration) { return !configuration.empty() && configuration.back() == halt_marker(); }

TermSpan without_halt_marker(TermSpan configuration) {
  return is_halted(configuration) ? configuration.first(configuration.size() - 1) : configuration;
}

}  // namespace ravel
