#include "tests/semantics/esterel/behavioural_semantics.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

namespace ravel::esterel {
namespace {

using Shape = Kernel::Kind;
// A signal that is not listed is unknown.
using Event = std::map<std::string, bool>;

// 0 terminates, 1 pauses, and an outer trap has a greater code.
int code_of(int trap) { return 1000 - trap; }

struct Effects {
  std::set<std::string> signals = {};
  std::set<int> codes = {};

  void add(Effects other) {
    signals.merge(other.signals);
    codes.merge(other.codes);
  }
};

Event with(Event event, const std::string& signal, std::optional<bool> status) {
  event.erase(signal);
  if (status) event[signal] = *status;
  return event;
}

std::optional<bool> status_of(const SignalTest& test, const Event& event) {
  if (test.kind == SignalTest::Kind::signal) {
    return event.contains(test.signal) ? std::optional(event.at(test.signal)) : std::nullopt;
  }
  const std::optional<bool> left = status_of(test.operands[0], event);
  if (test.kind == SignalTest::Kind::negation) return left ? std::optional(!*left) : left;
  const std::optional<bool> right = status_of(test.operands[1], event);
  const bool decisive = test.kind == SignalTest::Kind::disjunction;
  if (left == decisive || right == decisive) return decisive;
  return left && right ? left : std::nullopt;
}

// Must; Can of a statement that is sure to run; and Can of one that may.
enum class Mode { must, can_surely, can_perhaps };

Effects analyse(const Kernel& p, const Event& event, Mode mode);

Effects analyse_choice(std::optional<bool> status, const Kernel& then, const Kernel& otherwise, const Event& event,
                       Mode mode) {
  if (status) return analyse(*status ? then : otherwise, event, mode);
  if (mode == Mode::must) return {};
  Effects both = analyse(then, event, Mode::can_perhaps);
  both.add(analyse(otherwise, event, Mode::can_perhaps));
  return both;
}

Effects analyse_sequence(const Kernel& p, const Event& event, Mode mode) {
  Effects head = analyse(p.parts[0], event, mode);
  if (head.codes.erase(0) == 0) return head;
  if (mode == Mode::can_surely && !analyse(p.parts[0], event, Mode::must).codes.contains(0)) mode = Mode::can_perhaps;
  head.add(analyse(p.parts[1], event, mode));
  return head;
}

Effects analyse_parallel(const Kernel& p, const Event& event, Mode mode) {
  Effects left = analyse(p.parts[0], event, mode);
  Effects right = analyse(p.parts[1], event, mode);
  left.signals.merge(right.signals);
  Effects both{left.signals};
  for (const int one : left.codes) {
    for (const int other : right.codes) both.codes.insert(std::max(one, other));
  }
  return both;
}

std::optional<bool> local_status(const Kernel& declaration, const Event& outer, bool surely_runs) {
  const Event event = with(outer, declaration.signal, std::nullopt);
  const auto emits = [&](Mode mode) {
    return analyse(declaration.parts[0], event, mode).signals.contains(declaration.signal);
  };
  if (surely_runs && emits(Mode::must)) return true;
  return emits(surely_runs ? Mode::can_surely : Mode::can_perhaps) ? std::nullopt : std::optional(false);
}

Effects analyse(const Kernel& p, const Event& event, Mode mode) {
  switch (p.kind) {
    case Shape::nothing:
      return {{}, {0}};
    case Shape::pause:
      return {{}, {1}};
    case Shape::exit:
      return {{}, {code_of(p.trap)}};
    case Shape::emit:
      return {{p.signal}, {0}};
    case Shape::present:
      return analyse_choice(status_of(p.test, event), p.parts[0], p.parts[1], event, mode);
    case Shape::suspended:
      return analyse_choice(status_of(p.test, event), {Shape::pause}, p.parts[0], event, mode);
    case Shape::sequence:
      return analyse_sequence(p, event, mode);
    case Shape::parallel:
      return analyse_parallel(p, event, mode);
    case Shape::trap: {
      Effects body = analyse(p.parts[0], event, mode);
      if (body.codes.erase(code_of(p.trap)) != 0) body.codes.insert(0);
      return body;
    }
    case Shape::signal: {
      Effects body =
          analyse(p.parts[0], with(event, p.signal, local_status(p, event, mode != Mode::can_perhaps)), mode);
      body.signals.erase(p.signal);
      return body;
    }
    default:
      return analyse(p.parts[0], event, mode);
  }
}

struct NotConstructive {};

struct Derivative {
  Kernel statement;
  int code;
};

Derivative derive(const Kernel& p, const Event& event);

// `p` around the derivative of its body. Nothing is left of a statement that does not pause.
Derivative derive_around(Kernel p, const Event& event) {
  Derivative body = derive(p.parts[0], event);
  if (body.code != 1) return {{}, p.kind == Shape::trap && body.code == code_of(p.trap) ? 0 : body.code};
  p.parts[0] = std::move(body.statement);
  if (p.kind == Shape::suspend) p.kind = Shape::suspended;
  return {std::move(p), 1};
}

bool known(std::optional<bool> status) {
  if (!status) throw NotConstructive();
  return *status;
}

Derivative derive(const Kernel& p, const Event& event) {
  switch (p.kind) {
    case Shape::nothing:
    case Shape::emit:
      return {{}, 0};
    case Shape::pause:
      return {{}, 1};
    case Shape::exit:
      return {{}, code_of(p.trap)};
    case Shape::present:
      return derive(p.parts[known(status_of(p.test, event)) ? 0 : 1], event);
    case Shape::suspended:
      return known(status_of(p.test, event)) ? Derivative{p, 1} : derive_around(p, event);
    case Shape::loop:
      return derive_around({Shape::sequence, {p.parts[0], p}}, event);
    case Shape::signal:
      return derive_around(p, with(event, p.signal, known(local_status(p, event, true))));
    case Shape::sequence: {
      Derivative head = derive_around(p, event);
      return head.code == 0 ? derive(p.parts[1], event) : head;
    }
    case Shape::parallel: {
      const Derivative left = derive(p.parts[0], event);
      const Derivative right = derive(p.parts[1], event);
      return {{Shape::parallel, {left.statement, right.statement}}, std::max(left.code, right.code)};
    }
    default:
      return derive_around(p, event);
  }
}

Event settled_event(const Kernel& statement, const std::string& inputs) {
  Event event;
  for (const char* input : {"A", "B", "C"}) event[input] = inputs.find(input) != std::string::npos;
  for (std::size_t before = 0; before != event.size();) {
    before = event.size();
    const Effects must = analyse(statement, event, Mode::must);
    const Effects can = analyse(statement, event, Mode::can_surely);
    for (const char* output : {"X", "Y", "Z"}) {
      if (must.signals.contains(output) || !can.signals.contains(output)) event[output] = must.signals.contains(output);
    }
  }
  return event;
}

}  // namespace

std::vector<std::string> behavioural_reactions(Kernel statement, const std::vector<std::string>& inputs) {
  std::vector<std::string> outputs;
  try {
    for (const std::string& given : inputs) {
      const Event event = settled_event(statement, given);
      statement = derive(statement, event).statement;
      std::string& present = outputs.emplace_back();
      for (const std::string output : {"X", "Y", "Z"}) {
        if (event.at(output)) present += (present.empty() ? "" : " ") + output;
      }
    }
  } catch (const NotConstructive&) {
    outputs.emplace_back("causality");
  }
  return outputs;
}

}  // namespace ravel::esterel
