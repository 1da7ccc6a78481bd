#include "semantics/esterel/events.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

namespace ravel::esterel {
namespace {

constexpr std::string_view given_opener = "input(";
constexpr std::string_view answer_arrow = " -> ";

std::span<const Signal> interface_signals(const Program& program) {
  const auto first = program.signals.begin() + 1;
  return {first, std::find_if_not(first, program.signals.end(), std::mem_fn(&Signal::is_interface))};
}

InterfaceSignal::Carries carried_by(const Type* type) {
  using enum InterfaceSignal::Carries;
  if (type == nullptr) return nothing;
  if (type->is_floating()) return real;
  return type->base == Type::Base::boolean ? boolean : type->base == Type::Base::integer ? integer : text;
}

Term event_of(const Signal& signal, Term value) { return value ? Symbol(signal.head)(value) : Symbol(signal.head)(); }

// An input whose value made no difference is shown with the first of its domain.
Term given_value(const Signal& signal, SignalId id, const Record& record) {
  if (signal.type == nullptr) return {};
  for (const Answer& answer : record.answers) {
    if (answer.kind == Question::Kind::value && answer.subject == id) return answer.value;
  }
  return signal.role == Signal::Role::sensor ? Term() : signal.type->domain.front();
}

void add_answers(const Record& record, Label& label) {
  static const Symbol arrow("->");
  const std::size_t first = label.events.size();
  for (const Answer& answer : record.answers) {
    if (answer.kind == Question::Kind::value || answer.kind == Question::Kind::condition) continue;
    label.events.push_back(arrow(answer.term, answer.value));
  }
  std::sort(label.events.begin() + static_cast<std::ptrdiff_t>(first), label.events.end(), CanonicalOrder());
}

// The place of the arrow in `f("a -> b") -> 2`.
std::size_t find_arrow(std::string_view event) {
  bool quoted = false;
  for (std::size_t index = 0; index < event.size(); ++index) {
    if (event[index] == '\\') {
      ++index;
    } else if (event[index] == '"') {
      quoted = !quoted;
    } else if (!quoted && event.substr(index).starts_with(answer_arrow)) {
      return index;
    }
  }
  return std::string_view::npos;
}

void add_input(const Program& program, std::string_view event, Stimulus& stimulus) {
  const bool is_marked = event.starts_with(given_opener) && event.ends_with(')');
  if (is_marked) event = event.substr(given_opener.size(), event.size() - given_opener.size() - 1);
  const std::string_view name = event.substr(0, event.find('('));
  const auto interface = interface_signals(program);
  const auto signal = std::ranges::find(interface, name, &Signal::name);
  if (signal == interface.end()) throw InputError({}, fmt::format("the module has no signal {}", quote(name)));
  if (signal->role == Signal::Role::output || (signal->has_emitter && !is_marked)) return;
  const std::string_view rest = event.substr(name.size());
  const bool is_pure = signal->type == nullptr && rest.empty();
  const Term value = is_pure ? Term() : value_for(*signal, rest.size() < 2 ? "" : rest.substr(1, rest.size() - 2));
  stimulus.inputs.push_back({static_cast<std::size_t>(signal - interface.begin()), value});
}

}  // namespace

std::vector<InterfaceSignal> interface_of(const Program& program) {
  std::vector<InterfaceSignal> all;
  for (const Signal& signal : interface_signals(program)) {
    all.push_back({signal.name, static_cast<InterfaceSignal::Direction>(signal.role), carried_by(signal.type),
                   signal.type != nullptr ? signal.type->name : "", signal.where});
  }
  return all;
}

void add_events(const Program& program, const Record& record, Label& label) {
  static const Symbol input("input");
  SignalId id = tick_signal;
  for (const Signal& signal : interface_signals(program)) {
    if (!record.has(++id, status::present)) continue;
    const bool is_emitted = record.has(id, status::emitted);
    const Term given = record.has(id, status::given) ? given_value(signal, id, record) : Term();
    if (signal.role == Signal::Role::sensor && !given) continue;
    if (signal.has_emitter && record.has(id, status::given)) label.events.push_back(input(event_of(signal, given)));
    // Which of two clashing values came last depends on the order of steps, so neither is shown.
    const bool shows_value = signal.type != nullptr && !record.has(id, status::clashed);
    const bool is_plain = is_emitted ? !shows_value : !given;
    const Term value = is_plain ? Term() : is_emitted ? record.cells[signal.emitted] : given;
    label.events.push_back(is_plain ? signal.constant : event_of(signal, value));
    label.communicates = label.communicates || is_emitted;
  }
  if (!record.answers.empty()) add_answers(record, label);
}

std::vector<PresentSignal> signals_in(const Program& program, TermSpan events) {
  const auto interface = interface_signals(program);
  std::vector<PresentSignal> present;
  auto from = interface.begin();
  for (const Term event : events) {
    const auto signal = std::ranges::find(from, interface.end(), event.head().as_term(), &Signal::head);
    if (signal == interface.end()) continue;
    present.push_back({static_cast<std::size_t>(signal - interface.begin()), event.size() != 0 ? event[0] : Term()});
    from = signal;
  }
  return present;
}

Term value_for(const Signal& signal, std::string_view text) {
  if (signal.type == nullptr) throw InputError({}, fmt::format("'{}' is pure: it takes no value", signal.name));
  if (const Term value = as_value_of(*signal.type, read_value(text))) return value;
  if (signal.type->base == Type::Base::string && !text.starts_with('"')) return Term::string(text);
  throw InputError({}, fmt::format("'{}' needs a value of the type {}, which {} is not", signal.name, signal.type->name,
                                   quote(text)));
}

Stimulus stimulus_in(const Program& program, std::span<const std::string> events) {
  Stimulus stimulus;
  for (const std::string& event : events) {
    if (const std::size_t arrow = find_arrow(event); arrow != std::string_view::npos) {
      stimulus.answers[event.substr(0, arrow)] = read_value(event.substr(arrow + answer_arrow.size()));
    } else {
      add_input(program, event, stimulus);
    }
  }
  return stimulus;
}

}  // namespace ravel::esterel
