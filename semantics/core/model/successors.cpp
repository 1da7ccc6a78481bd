#include "semantics/core/model/successors.hpp"

#include <unordered_map>

namespace ravel {
namespace {

using Answer = Collector::Answer;

class SuccessorFinder final : private Collector::Reader {
 public:
  // With `wanted`, it finds only the step of that index.
  SuccessorFinder(const Model& model, TermSpan configuration, std::optional<std::size_t> wanted = {})
      : model_(model),
        configuration_(configuration),
        wanted_(wanted),
        moves_(configuration.size(), LocalTransitions(true)) {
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
    if (count_ == 0) {
      for (Slot slot = 0; slot < configuration_.size(); ++slot) {
        follow(moves_[slot], Priority::last_resort, slot, no_slot);
      }
    }
    return std::move(found_);
  }

 private:
  struct HasEnough {};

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
      const GlobalRequest move{answer.first, mover, partner};
      answer.kind == Answer::Kind::global ? follow_global(move) : add(collected, answer, move);
    }
  }

  void follow_global(const GlobalRequest& move) {
    if (wanted_ && !found_.empty()) return;
    request_ = move;
    try {
      model_.global_transitions(move, configuration_, global_);
      read_part();
    } catch (const HasEnough&) {
      return;
    }
  }

  void read_part() override {
    for (const Answer& answer : global_.answers) add(global_, answer, request_);
    global_.clear();
    if (wanted_ && !found_.empty()) throw HasEnough();
  }

  void add(const Collector& collected, const Answer& answer, const GlobalRequest& move) {
    if (!wanted_ || count_ == *wanted_) {
      found_.push_back(successor_from(collected, answer, configuration_, move.mover, move.partner));
    }
    ++count_;
  }

  const Model& model_;
  TermSpan configuration_;
  std::optional<std::size_t> wanted_;
  std::size_t count_ = 0;
  GlobalRequest request_ = {};
  GlobalTransitions global_{true, this};
  std::vector<LocalTransitions> moves_;
  std::unordered_map<Term, std::vector<std::pair<Slot, Term>>> receivers_;
  std::vector<Successor> found_;
};

}  // namespace

std::vector<Successor> successors(const Model& model, TermSpan configuration) {
  if (is_halted(configuration)) return {};
  return SuccessorFinder(model, configuration).find();
}

Successor successor_at(const Model& model, TermSpan configuration, std::size_t index) {
  return std::move(SuccessorFinder(model, configuration, index).find().at(0));
}

Successor successor_from(const Collector& collected, const Answer& answer, TermSpan configuration, Slot mover,
                         Slot partner) {
  Successor step{collected.labels[answer.label], {}, {}, answer.kind == Answer::Kind::last_step, mover, partner};
  if (answer.kind == Answer::Kind::fault || answer.kind == Answer::Kind::erring_step) {
    step.fault = collected.faults[answer.fault];
  }
  if (answer.kind == Answer::Kind::fault) {
    step.next = halted(configuration);
  } else if (answer.first) {
    step.next = Configuration(configuration);
    step.next[mover] = answer.first;
    if (partner != no_slot) step.next[partner] = answer.second;
  } else {
    step.next = Configuration(collected.configuration_at(answer.begin, answer.size));
  }
  return step;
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
