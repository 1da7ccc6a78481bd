// What a Model whose steps are instants can tell beyond its successors: its signals, and the inside of an instant.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "semantics/core/model/model.hpp"
#include "semantics/core/model/successors.hpp"

namespace ravel {

// A signal between the program and its environment.
struct InterfaceSignal {
  enum class Direction : std::uint8_t { input, output, inputoutput, sensor };
  enum class Carries : std::uint8_t { nothing, boolean, integer, real, text };

  std::string name;
  Direction direction = Direction::input;
  Carries carries = Carries::nothing;
  std::string type_name = {};  // as declared; empty for a pure signal
  Span where = {};

  bool is_given() const { return direction != Direction::output; }
  bool is_shown() const { return direction == Direction::output || direction == Direction::inputoutput; }
};

// A signal that is present in an instant, or a sensor that has a value.
struct PresentSignal {
  std::size_t signal = 0;  // in Reactive::signals
  Term value = {};         // no term for a pure signal
  friend bool operator==(const PresentSignal&, const PresentSignal&) = default;
};

// All that the environment does in one instant. Inputs that are not listed are absent.
struct Stimulus {
  std::vector<PresentSignal> inputs = {};
  // What host code answers, by the text of the question: "f(1, 2)", or the name of a constant.
  std::map<std::string, Term> answers = {};
  // Picks from its domain each value that is needed and not given.
  std::uint64_t seed = 0;
};

// A point inside an instant: before an elementary step, or after the last one.
struct Moment {
  std::vector<Span> ready = {};      // statements that can run now
  std::vector<Wait> blocked = {};    // signals that cannot be read yet, where they are read
  std::vector<Span> suspended = {};  // where threads have stopped for this instant
  // Interface and local signals that are known by now: "present", "absent", or the value.
  std::vector<Binding> signals = {};
  std::vector<Binding> variables = {};
  // The step from here to the next moment. The last moment has none, and `action` is empty.
  Span taken = {};
  RuleId rule = 0;
  std::string action = {};  // "emit O"
};

struct InstantInside {
  std::vector<Moment> moments;  // never empty
  std::vector<Span> guards;     // the signal expressions that will be watched in the next instant
  Successor outcome;
};

// Label::events of an instant are the present signals, `A` or `V(3)`, and the answers of host code, `f(1) -> 2`.
// `successors` leaves absent each input that makes no difference, so a step is identified by its stimulus: to take a
// saved step again, call `react(configuration, stimulus_of(events))` and compare the events.
class Reactive {
 public:
  virtual ~Reactive() = default;

  // The name of the program, for the scope of a waveform.
  virtual std::string name() const = 0;
  // In the order of their declaration.
  virtual const std::vector<InterfaceSignal>& signals() const = 0;
  // The inputs and outputs that are present in a step, in the order of `signals`.
  virtual std::vector<PresentSignal> signals_of(const Label& label) const = 0;

  // The value that `text` spells for this signal. Throws InputError, with no place, if it has not the signal's type.
  virtual Term parse_value(std::size_t signal, std::string_view text) const = 0;
  // The stimulus that gives a step again, from the `to_text` of its events. Throws InputError.
  virtual Stimulus stimulus_of(std::span<const std::string> events) const = 0;
  // Inputs that respect the relations, with values from the domains.
  virtual Stimulus random_stimulus(std::uint64_t seed) const = 0;
  // The relations that these inputs break, as in "A # B". `react` takes such inputs all the same.
  virtual std::vector<Remark> broken_relations(const Stimulus& stimulus) const = 0;

  // One instant. The configuration must not be halted. If it has faults of several kinds, it is given once with each.
  virtual std::vector<Successor> reactions(TermSpan configuration, const Stimulus& stimulus) const = 0;
  Successor react(TermSpan configuration, const Stimulus& stimulus) const {
    return std::move(reactions(configuration, stimulus).front());
  }
  // The same instant, step by step. Step n runs `ready[choices[n]]`, and the first ready statement once `choices`
  // is used up. Every order has the same outcome.
  virtual InstantInside look_inside(TermSpan configuration, const Stimulus& stimulus,
                                    std::span<const std::size_t> choices) const = 0;
  // Whether the program has ended. Its later instants are silent.
  virtual bool has_ended(TermSpan configuration) const = 0;

  Stimulus stimulus_of(const Label& label) const {
    std::vector<std::string> events;
    for (const Term event : label.events) events.push_back(to_text(event));
    return stimulus_of(events);
  }
};

// Null if the model's steps are not instants.
inline const Reactive* as_reactive(const Model& model) { return dynamic_cast<const Reactive*>(&model); }

}  // namespace ravel
