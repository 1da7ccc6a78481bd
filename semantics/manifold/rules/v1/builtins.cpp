#include "semantics/manifold/rules/v1/builtins.hpp"

#include <fmt/core.h>

#include <utility>

#include "semantics/core/text/text.hpp"
#include "semantics/manifold/rules/atomic.hpp"
#include "semantics/manifold/rules/buffer.hpp"
#include "semantics/manifold/rules/network.hpp"
#include "semantics/manifold/rules/streams.hpp"
#include "semantics/manifold/rules/v1/events.hpp"
#include "semantics/manifold/rules/v1/input_modes.hpp"
#include "semantics/manifold/rules/v1/operators.hpp"
#include "semantics/manifold/syntax/v1/builtin_kinds.hpp"

namespace ravel::manifold::v1 {
namespace {

Index end_of_operands(const Definition& definition) {
  return first_operand_port + static_cast<Index>(std::ranges::count(definition.signature, Sort::port_in));
}

bool has_operands(const Program& program, const Process& self) {
  const auto operands =
      std::span(self.ports).first(end_of_operands(program.definition_of(self.id))).subspan(first_operand_port);
  return std::ranges::none_of(operands, [](const Port& port) { return port.units.empty(); });
}

Terms take_operands(const Program& program, Process& self) {
  Terms operands;
  for (Index port = first_operand_port; port < end_of_operands(program.definition_of(self.id)); ++port) {
    operands.push_back(std::exchange(self.ports[port].units, {}).front());
  }
  return operands;
}

// [5.10.3] The operands go before the event among the arguments. A black box or an alarm has no use for them.
void become_active(const Program& program, Transition& step, Process& self) {
  const Builtin builtin = program.definition_of(self.id).builtin;
  const Terms operands = take_operands(program, self);
  if (builtin == Builtin::count || builtin == Builtin::count1 || builtin == Builtin::trigger)
    self.arguments.insert(self.arguments.begin(), operands[0]);
  if (builtin == Builtin::open) apply_input_mode(program, self, operands);
  self.phase = Phase::active;
  if (builtin != Builtin::variable) return;
  for (const Term unit : std::exchange(self.ports[input_port].units, {})) receive(step, self, input_port, unit);
}

std::optional<RuleName> rule_for_input(Builtin builtin) {
  switch (builtin) {
    case Builtin::pass:
    case Builtin::pass1:
      return RuleName::pass;
    case Builtin::count:
    case Builtin::count1:
      return RuleName::count;
    case Builtin::trigger:
      return RuleName::trigger;
    case Builtin::check:
      return RuleName::check;
    case Builtin::port_of:
      return RuleName::port_of;
    case Builtin::sysoutput:
    case Builtin::syserror:
      return RuleName::print;
    default:
      return std::nullopt;
  }
}

// No term while an operand is missing. One that is a failure decides at once.
Term result_of_operator(const Program& program, const Process& self) {
  const Definition& definition = program.definition_of(self.id);
  Terms operands;
  for (Index port = first_operand_port; port < end_of_operands(definition); ++port) {
    if (!self.ports[port].units.empty()) operands.push_back(self.ports[port].units.front());
  }
  const bool is_decided = has_operands(program, self) || (!operands.empty() && failure_in(operands[0]));
  return is_decided ? apply_operator(definition.name.text, operands) : Term();
}

// A built-in process does the work that it has before it heeds `terminate`. An alarm is called off by it.
std::optional<RuleName> next_rule(const Program& program, const Process& self) {
  const Builtin builtin = program.definition_of(self.id).builtin;
  const bool is_asked_to_end = self.has_pending(events::terminate);
  if (builtin == Builtin::operation) {
    const Term result = result_of_operator(program, self);
    const bool is_wanted = (self.counter & operator_use::is_parameter) == 0 || self.has_open_stream(output_port);
    if (result && (is_wanted || failure_in(result))) return RuleName::compute;
  } else if (self.phase == Phase::starting && has_operands(program, self)) {
    return RuleName::operands;
  }
  if (self.phase == Phase::active) {
    if (!self.ports[input_port].units.empty() && rule_for_input(builtin)) return rule_for_input(builtin);
    if (builtin == Builtin::alarm && !is_asked_to_end) return RuleName::alarm;
  }
  return is_asked_to_end ? std::optional(RuleName::terminate) : std::nullopt;
}

// [5.14] A unit does not tell how it was written: "A", 'A' and `X41` are one bit string.
bool is_of_type(Term unit, Type type) {
  if (type != Type::character && type != Type::string) return type_of(unit) == type;
  const std::optional<std::string> text = text_in(unit);
  return text && (type == Type::string || count_characters(*text) == 1);
}

bool lets_through(const TypeFilter& filter, Term unit) {
  return is_of_type(unit, filter.type) || is_of_type(unit, filter.other_type);
}

Term refers_to_port_of(Term process, Term unit) {
  return Term::boolean(type_of(unit) == Type::port && owner_of(unit) == owner_of(process));
}

// Whether a trigger is sure to copy the unit. A bad pattern is reported by the rule that reads the unit.
bool misses_pattern(const Process& trigger, Term unit) {
  const std::optional<std::string> pattern = text_in(trigger.arguments[0]);
  try {
    return trigger.counter == 0 && pattern && !matches_in(compile_regular_expression(*pattern, {}), unit);
  } catch (const InputError&) {
    return false;
  }
}

class BuiltinRules {
 public:
  BuiltinRules(const Program& program, Transition& step)
      : program_(program),
        step_(step),
        self_(step.self()),
        definition_(program.definition_of(self_.id)),
        place_(definition_.builtin == Builtin::operation ? program.nodes[self_.arguments[0].as_integer()].where
                                                         : program.catalog.place_of(self_.id)) {}

  void perform(RuleName rule) {
    step_.cite(place_);
    switch (rule) {
      case RuleName::operands:
        step_.show("start", self_.id);
        return become_active(program_, step_, self_);
      case RuleName::compute:
        return compute();
      case RuleName::alarm:
        return alarm();
      case RuleName::pass:
        return pass(take_input());
      case RuleName::count:
        return count(take_input());
      case RuleName::trigger:
        return trigger(take_input());
      case RuleName::check:
        return check(take_input());
      case RuleName::port_of:
        return port_of(take_input());
      case RuleName::print:
        return print(take_input());
      default:
        return die(step_);
    }
  }

 private:
  Term take_input() { return take_first(self_.ports[input_port].units); }

  void put(Term unit) {
    step_.show_unit("put", {self_.id, output_port}, unit);
    receive(step_, self_, output_port, unit);
  }

  Event event_parameter() const {
    const Event event = event_in(self_.arguments.back());
    if (!can_be_raised(event.name))
      fail(place_, fmt::format("'{}' is reserved, and cannot be raised", program_.catalog.events[event.name]));
    return event;
  }

  void raise(Event event) {
    if (event.name == events::noevent) return;
    step_.show("raise", event, self_.id);
    step_.raise({{event, {self_.id}}});
  }

  // [9.1, 9.2] A failure that nobody is there to handle is a run-time error.
  void compute() {
    const Term result = result_of_operator(program_, self_);
    const std::optional<BadOperands> failure = failure_in(result);
    if (!failure || (self_.counter & operator_use::is_operand) != 0) {
      put(result);
    } else {
      raise({failure->event});
      if ((self_.counter & operator_use::is_handled(failure->event)) == 0) {
        fail(place_, fmt::format("{}, and no block handles '{}'", failure->cause, events::names[failure->event]));
      }
    }
    die(step_);
  }

  // [9.5] No block can name an anonymous alarm as a source, so like a guard it raises its event inside its activator.
  void alarm() {
    const Event event = event_parameter();
    if (self_.parent == no_process) {
      raise(event);
    } else {
      step_.show("raise", event, self_.id);
      observe(program_, step_.at(self_.parent), {event, {self_process}});
    }
    die(step_);
  }

  // [9.6]
  void pass(Term unit) {
    put(unit);
    if (definition_.builtin == Builtin::pass1) die(step_);
  }

  void count(Term unit) {
    const Term limit = self_.arguments[0];
    if (!limit.is_integer() || limit.as_integer() < 1) {
      fail(place_, fmt::format("the limit of '{}' is {}, which is not a positive integer", definition_.name.text,
                               to_text(shown(program_.catalog, limit))));
    }
    put(unit);
    if (++self_.counter < limit.as_integer()) return;
    self_.counter = 0;
    raise(event_parameter());
    if (definition_.builtin == Builtin::count1) die(step_);
  }

  // It swallows the unit that matches, and all that follow.
  void trigger(Term unit) {
    if (self_.counter > 0) return;
    const std::optional<std::string> pattern = text_in(self_.arguments[0]);
    if (!pattern) fail(place_, "the pattern of 'trigger' is not a string");
    try {
      if (!matches_in(compile_regular_expression(*pattern, place_), unit)) return put(unit);
    } catch (const InputError& error) {
      fail(place_, error.what());
    }
    self_.counter = 1;
    raise(event_parameter());
  }

  // [9.8]
  void check(Term unit) {
    const TypeFilter& filter = filter_named(definition_.name.text);
    lets_through(filter, unit) ? put(unit) : raise({filter.event});
  }

  // [9.9]
  void port_of(Term unit) { put(refers_to_port_of(self_.arguments[0], unit)); }

  // [9.10] The standard error channel is no part of a run's output.
  void print(Term unit) {
    if (!step_.wants_label()) return;
    const std::string text = printed(program_.catalog, unit);
    step_.label().events.push_back(definition_.builtin == Builtin::sysoutput ? print_event(text)
                                                                             : Symbol("syserror")(Term::string(text)));
  }

  const Program& program_;
  Transition& step_;
  Process& self_;
  const Definition& definition_;
  Span place_;
};

}  // namespace

void start_if_ready(const Program& program, Transition& step, Process& atomic) {
  if (program.definition_of(atomic.id).builtin != Builtin::operation && has_operands(program, atomic))
    become_active(program, step, atomic);
}

Term relayed(const Program& program, const Process& self, Term unit) {
  const Definition& definition = program.definition_of(self.id);
  switch (definition.builtin) {
    case Builtin::pass:
      return unit;
    case Builtin::port_of:
      return refers_to_port_of(self.arguments[0], unit);
    case Builtin::check:
      return lets_through(filter_named(definition.name.text), unit) ? unit : Term();
    case Builtin::trigger:
      return misses_pattern(self, unit) ? unit : Term();
    default:
      return {};
  }
}

void list_moves_of_atomic(const Program& program, const Process& self, std::vector<Move>& moves) {
  if (self.phase == Phase::active && program.catalog.kind_of(self.id).nature == Kind::Nature::open) {
    list_atomic_moves(program.catalog, self, moves);
  } else if (const std::optional<RuleName> rule = next_rule(program, self)) {
    moves.push_back({*rule});
  }
}

void perform_builtin(const Program& program, Transition& step, Move move) {
  BuiltinRules(program, step).perform(move.rule);
}

}  // namespace ravel::manifold::v1
