// One instant for inputs that are given: at once, or step by step.
#include <algorithm>

#include "semantics/core/terms/hash.hpp"
#include "semantics/core/text/text.hpp"
#include "semantics/esterel/controller.hpp"
#include "semantics/esterel/esterel_model.hpp"
#include "semantics/esterel/events.hpp"

namespace ravel::esterel {
namespace {

// A number below `bound` that depends on nothing but the seed and the subject.
std::size_t drawn(std::uint64_t seed, std::string_view subject, std::size_t bound) {
  std::uint64_t state = hash64(seed + 1);
  for (const char c : subject) state = hash64(state ^ high_half(state) ^ static_cast<unsigned char>(c));
  return hash32(state) % bound;
}

Term drawn_value(std::uint64_t seed, std::string_view subject, const Type& type) {
  return type.domain[drawn(seed, subject, type.domain.size())];
}

class GivenEnvironment final : public Environment {
 public:
  GivenEnvironment(const EsterelModel& model, TermSpan before, const Stimulus& stimulus)
      : model_(model), program_(model.program()), before_(before), stimulus_(stimulus) {}

  void new_event(Record& record) override {
    for (const PresentSignal& input : stimulus_.inputs) {
      const SignalId id = interface_id(input.signal);
      record.signals[id] |= status::given;
      if (input.value) assume(program_, {.kind = Question::Kind::value, .subject = id}, input.value, record);
    }
    for (std::size_t index = 0; index < model_.signals().size(); ++index) {
      if (!record.has(interface_id(index), status::given)) record.signals[interface_id(index)] |= status::withheld;
    }
    // A constant counts as chosen in the instant that has the answer, even if the program reads it only later.
    for (CellId id = 0; id < program_.cells.size() && !stimulus_.answers.empty(); ++id) {
      const Cell& cell = program_.cells[id];
      if (cell.role != Cell::Role::constant || record.cells[id]) continue;
      if (const Term value = given(cell.name, *cell.type))
        assume(program_, constant_question(program_, id), value, record);
    }
  }

  void answer(const Question& question, const Record& /*record*/, Terms& answers) override {
    const std::string subject =
        question.kind == Question::Kind::value ? "?" + program_.signals[question.subject].name : to_text(question.term);
    const Term value = given(subject, *question.type);
    answers.push_back(value ? value : drawn_value(stimulus_.seed, subject, *question.type));
  }

  void receive(const Reaction& reaction) override { outcomes = model_.successors_of(reaction, before_); }

  std::vector<Successor> outcomes;

 private:
  Term given(const std::string& subject, const Type& type) const {
    const auto found = stimulus_.answers.find(subject);
    return found == stimulus_.answers.end() ? Term() : as_value_of(type, found->second);
  }

  const EsterelModel& model_;
  const Program& program_;
  TermSpan before_;
  const Stimulus& stimulus_;
};

}  // namespace

std::vector<Successor> EsterelModel::reactions(TermSpan configuration, const Stimulus& stimulus) const {
  GivenEnvironment environment(*this, configuration, stimulus);
  engine_->react(semantics_, given_agenda_, configuration, environment, true);
  return std::move(environment.outcomes);
}

InstantInside EsterelModel::look_inside(TermSpan configuration, const Stimulus& stimulus,
                                        std::span<const std::size_t> choices) const {
  GivenEnvironment environment(*this, configuration, stimulus);
  Choices only_answers;
  Rewriting instant(semantics_, engine_->term_of(configuration), record_before(program_, *engine_, configuration),
                    environment, only_answers);
  InstantInside inside = step_through(instant, choices);
  inside.outcome = react(configuration, stimulus);
  return inside;
}

bool EsterelModel::has_ended(TermSpan configuration) const { return phase_of(configuration.front()) == Phase::ended; }

std::vector<PresentSignal> EsterelModel::signals_of(const Label& label) const {
  return signals_in(program_, label.events);
}

Term EsterelModel::parse_value(std::size_t signal, std::string_view text) const {
  return value_for(program_.signals[interface_id(signal)], text);
}

Stimulus EsterelModel::stimulus_of(std::span<const std::string> events) const { return stimulus_in(program_, events); }

// The inputs are decided in a random order, so that an exclusion favours none of them.
Stimulus EsterelModel::random_stimulus(std::uint64_t seed) const {
  std::vector<std::pair<std::size_t, SignalId>> order;
  for (std::size_t index = 0; index < interface_.size(); ++index) {
    if (!program_.signals[interface_id(index)].is_input()) continue;
    order.emplace_back(drawn(seed, interface_[index].name, std::size_t{1} << 30U), interface_id(index));
  }
  std::ranges::sort(order);
  Record record{.signals = std::vector<std::uint8_t>(interface_.size() + 1)};
  for (const auto& [lot, id] : order) {
    Record attempt = record;
    const Question question = presence_question(id);
    if (lot % 2 == 0 && assume(program_, question, Term::boolean(true), attempt)) {
      record = std::move(attempt);
    } else if (!record.has(id, status::decided)) {
      assume(program_, question, Term::boolean(false), record);
    }
  }
  Stimulus stimulus{.seed = seed};
  for (std::size_t index = 0; index < interface_.size(); ++index) {
    const Signal& signal = program_.signals[interface_id(index)];
    if (!record.has(interface_id(index), status::given)) continue;
    stimulus.inputs.push_back(
        {index, signal.type != nullptr ? drawn_value(seed, "?" + signal.name, *signal.type) : Term()});
  }
  return stimulus;
}

std::vector<Remark> EsterelModel::broken_relations(const Stimulus& stimulus) const {
  const auto is_given = [&](SignalId id) {
    return std::ranges::any_of(stimulus.inputs,
                               [&](const PresentSignal& input) { return interface_id(input.signal) == id; });
  };
  std::vector<Remark> broken;
  for (const auto& [is_implication, ids, where] : program_.relations) {
    if (is_implication ? !is_given(ids[0]) || is_given(ids[1]) : std::ranges::count_if(ids, is_given) < 2) continue;
    const auto signal_name = [&](SignalId id) { return program_.signals[id].name; };
    broken.push_back({where, joined(ids, is_implication ? " => " : " # ", signal_name)});
  }
  return broken;
}

}  // namespace ravel::esterel
