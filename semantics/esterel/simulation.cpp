// One instant for inputs that are given: at once, or step by step.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "semantics/core/terms/hash.hpp"
#include "semantics/core/text/text.hpp"
#include "semantics/esterel/esterel_model.hpp"
#include "semantics/esterel/events.hpp"
#include "semantics/esterel/machine/expand.hpp"
#include "semantics/esterel/rules/front.hpp"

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

  void new_event(Memory& memory) override {
    for (const PresentSignal& input : stimulus_.inputs) {
      const SignalId id = interface_id(input.signal);
      memory.signals[id] |= status::given;
      if (input.value) assume(program_, {.kind = Question::Kind::value, .subject = id}, input.value, memory);
    }
    for (std::size_t index = 0; index < model_.signals().size(); ++index) {
      if (!memory.has(interface_id(index), status::given)) memory.signals[interface_id(index)] |= status::withheld;
    }
  }

  void answer(const Question& question, const Memory& /*memory*/, Terms& answers) override {
    const std::string subject =
        question.kind == Question::Kind::value ? "?" + program_.signals[question.subject].name : to_text(question.term);
    const auto given = stimulus_.answers.find(subject);
    const Term value = given == stimulus_.answers.end() ? Term() : as_value_of(*question.type, given->second);
    answers.push_back(value ? value : drawn_value(stimulus_.seed, subject, *question.type));
  }

  void receive(const Reaction& reaction) override { outcome = model_.successor_of(reaction, before_); }

  Successor outcome;

 private:
  const EsterelModel& model_;
  const Program& program_;
  TermSpan before_;
  const Stimulus& stimulus_;
};

// Takes elementary steps one at a time, and describes the moments between them.
class Controller {
 public:
  Controller(const Semantics& semantics, GivenEnvironment& environment, TermSpan configuration)
      : semantics_(semantics),
        program_(semantics.program),
        environment_(environment),
        instant_(semantics, environment, thread_workspace(), true),
        resumption_(instant_.begin(configuration)) {}

  InstantInside run(std::span<const std::size_t> choices) {
    InstantInside inside;
    for (;;) {
      const std::vector<ExecutionPoint> ready = observe(inside.moments.emplace_back());
      if (ready.empty()) break;
      const std::size_t step = inside.moments.size() - 1;
      const ExecutionPoint& point = ready[step < choices.size() ? choices[step] % ready.size() : 0];
      Moment& moment = inside.moments.back();
      moment.taken = point.where;
      take(point, moment);
    }
    if (resumption_.completion == paused) inside.guards = show_xpans(resumption_);
    instant_.normal(resumption_);
    inside.outcome = std::move(environment_.outcome);
    return inside;
  }

 private:
  // One pass in which only `permitted` may take a step.
  std::optional<RuleName> pass(const Statement* permitted) {
    for (;;) {
      Execution execution = instant_.execution();
      execution.restrict_to(permitted);
      resumption_ = execution.exec(resumption_);
      if (!execution.question) return execution.last_step;
      Terms answers;
      environment_.answer(execution.question, instant_.memory(), answers);
      assume(program_, execution.question, answers.front(), instant_.memory());
    }
  }

  std::vector<ExecutionPoint> observe(Moment& moment) {
    pass(nullptr);
    while (thread_workspace().potential.settle(semantics_, resumption_, instant_.memory())) {
    }
    Front found = front(semantics_, resumption_, instant_.memory());
    moment.suspended = std::move(found.suspended);
    std::vector<ExecutionPoint> ready;
    for (const ExecutionPoint& point : found.points) {
      for (const BlockedRead& read : point.blocked_on) {
        moment.blocked.push_back({(read.of_value ? "?" : "") + program_.signals[read.signal].name, read.where});
      }
      if (!point.blocked_on.empty() || failed_.contains(point.statement)) continue;
      moment.ready.push_back(point.where);
      ready.push_back(point);
    }
    describe_memory(moment);
    return ready;
  }

  void take(const ExecutionPoint& point, Moment& moment) {
    const std::optional<RuleName> rule = pass(point.statement);
    if (!rule) failed_.insert(point.statement);
    moment.rule = static_cast<RuleId>(rule.value_or(RuleName::normal_loop));
    moment.action = rule ? action_text(*point.statement, *rule) : "fails";
  }

  std::string action_text(const Statement& statement, RuleName rule) {
    const Memory& memory = instant_.memory();
    switch (rule) {
      case RuleName::exec_if_true:
        return "the condition is true";
      case RuleName::exec_if_false:
        return "the condition is false";
      case RuleName::exec_present_then:
        return "present";
      case RuleName::exec_present_else:
        return "absent";
      case RuleName::exec_call:
        return "call the host";
      case RuleName::exec_assign: {
        const CellId cell = statement.cells.empty() ? program_.signals[statement.signal].held : statement.cells.front();
        return fmt::format("{} := {}", program_.cells[cell].name, to_text(memory.cells[cell]));
      }
      default:
        break;
    }
    const Signal& signal = program_.signals[statement.signal];
    const std::string value = signal.type == nullptr ? "" : "(" + to_text(memory.cells[signal.emitted]) + ")";
    return (signal.role == Signal::Role::trap ? "signal " : "emit ") + signal.name + value;
  }

  void describe_memory(Moment& moment) {
    for (SignalId id = tick_signal + 1; program_.signals.size() > id && program_.signals[id].is_interface(); ++id) {
      describe_signal(id, moment);
    }
    describe_scopes(resumption_, moment);
  }

  void describe_scopes(const Resumption& resumption, Moment& moment) {
    if (resumption.parts == nullptr) return;
    for (const SignalId id : resumption.statement->signals) describe_signal(id, moment);
    for (const CellId id : resumption.statement->cells) {
      const Cell& cell = program_.cells[id];
      const Term value = instant_.memory().cells[id];
      if (!value || cell.role != Cell::Role::variable) continue;
      moment.variables.push_back({qualified_name(program_, cell.instance, cell.name), to_text(value)});
    }
    for (const Resumption& part : resumption.children()) describe_scopes(part, moment);
  }

  void describe_signal(SignalId id, Moment& moment) {
    const Memory& memory = instant_.memory();
    const Signal& signal = program_.signals[id];
    const bool is_present = memory.has(id, status::present);
    if (signal.role == Signal::Role::trap || (!is_present && !memory.has(id, status::settled))) return;
    const Term value = is_present && signal.type != nullptr ? memory.cells[signal.emitted] : Term();
    if (signal.role == Signal::Role::sensor && !value) return;
    moment.signals.push_back({qualified_name(program_, signal.instance, signal.name), value        ? to_text(value)
                                                                                      : is_present ? "present"
                                                                                                   : "absent"});
  }

  const Semantics& semantics_;
  const Program& program_;
  GivenEnvironment& environment_;
  Instant instant_;
  Resumption resumption_;
  std::set<const Statement*> failed_;
};

}  // namespace

Successor EsterelModel::react(TermSpan configuration, const Stimulus& stimulus) const {
  GivenEnvironment environment(*this, configuration, stimulus);
  Instant(semantics_, environment, thread_workspace(), true).react(configuration);
  return std::move(environment.outcome);
}

InstantInside EsterelModel::look_inside(TermSpan configuration, const Stimulus& stimulus,
                                        std::span<const std::size_t> choices) const {
  GivenEnvironment environment(*this, configuration, stimulus);
  return Controller(semantics_, environment, configuration).run(choices);
}

bool EsterelModel::has_ended(TermSpan configuration) const { return phase_of(configuration.front()) == Phase::ended; }

std::vector<PresentSignal> EsterelModel::signals_of(const Label& label) const {
  return signals_in(*program_, label.events);
}

Term EsterelModel::parse_value(std::size_t signal, std::string_view text) const {
  return value_for(program_->signals[interface_id(signal)], text);
}

Stimulus EsterelModel::stimulus_of(std::span<const std::string> events) const { return stimulus_in(*program_, events); }

// The inputs are decided in a random order, so that an exclusion favours none of them.
Stimulus EsterelModel::random_stimulus(std::uint64_t seed) const {
  std::vector<std::pair<std::size_t, SignalId>> order;
  for (std::size_t index = 0; index < interface_.size(); ++index) {
    if (!program_->signals[interface_id(index)].is_input()) continue;
    order.emplace_back(drawn(seed, interface_[index].name, std::size_t{1} << 30U), interface_id(index));
  }
  std::ranges::sort(order);
  Memory memory{.signals = std::vector<std::uint8_t>(interface_.size() + 1)};
  for (const auto& [lot, id] : order) {
    Memory attempt = memory;
    const Question question{.kind = Question::Kind::presence, .subject = id};
    if (lot % 2 == 0 && assume(*program_, question, Term::boolean(true), attempt)) {
      memory = std::move(attempt);
    } else if (!memory.has(id, status::decided)) {
      assume(*program_, question, Term::boolean(false), memory);
    }
  }
  Stimulus stimulus{.seed = seed};
  for (std::size_t index = 0; index < interface_.size(); ++index) {
    const Signal& signal = program_->signals[interface_id(index)];
    if (!memory.has(interface_id(index), status::given)) continue;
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
  for (const auto& [is_implication, ids, where] : program_->relations) {
    if (is_implication ? !is_given(ids[0]) || is_given(ids[1]) : std::ranges::count_if(ids, is_given) < 2) continue;
    const auto signal_name = [&](SignalId id) { return program_->signals[id].name; };
    broken.push_back({where, joined(ids, is_implication ? " => " : " # ", signal_name)});
  }
  return broken;
}

}  // namespace ravel::esterel
