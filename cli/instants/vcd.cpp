#include "cli/instants/vcd.hpp"

#include <fmt/core.h>

#include <cstdint>
#include <utility>
#include <vector>

namespace ravel::cli {
namespace {

using Carries = InterfaceSignal::Carries;

constexpr std::size_t instant_length = 10;

// A variable's code is a numeral whose digits are the printable characters.
std::string vcd_code(std::size_t number) {
  constexpr std::size_t digits = '~' - '!' + 1;
  std::string code;
  do {
    code += static_cast<char>('!' + number % digits);
  } while ((number /= digits) != 0);
  return code;
}

std::string_view vcd_type(Carries carries) {
  if (carries == Carries::integer) return "integer 32";
  if (carries == Carries::real) return "real 64";
  return carries == Carries::text ? "string 1" : "wire 1";
}

// Strings are GTKWave's extension. A blank would end one, so all but plain characters are written in octal.
std::string vcd_string(std::string_view text) {
  std::string escaped;
  for (const unsigned char c : text) {
    escaped += c > ' ' && c <= '~' && c != '\\' ? std::string(1, static_cast<char>(c)) : fmt::format("\\{:03o}", c);
  }
  return escaped;
}

// All of a change that stands before the variable's code.
std::string vcd_value(Carries carries, Term value) {
  switch (carries) {
    case Carries::boolean:
      return value == Term::boolean(true) ? "1" : "0";
    case Carries::integer:
      return fmt::format("b{:b} ", static_cast<std::uint32_t>(value.as_integer()));
    case Carries::real:
      return fmt::format("r{} ", value.as_real());
    default:
      return fmt::format("s{} ", vcd_string(to_text(value)));
  }
}

class Waveform {
 public:
  explicit Waveform(const Reactive& reactive) : reactive_(reactive), signals_(reactive.signals()) {
    text_ = fmt::format("$version Ravel $end\n$timescale 1 ns $end\n$scope module {} $end\n", reactive.name());
    tick_ = declare("wire 1", "tick");
    failure_ = declare("wire 1", "!failure");
    cycle_ = declare("wire 1", "!cycle");
    for (const InterfaceSignal& signal : signals_) {
      const bool is_sensor = signal.direction == InterfaceSignal::Direction::sensor;
      wires_.push_back(is_sensor ? none : declare("wire 1", signal.name));
      values_.push_back(signal.carries == Carries::nothing ? none
                                                           : declare(vcd_type(signal.carries), "?" + signal.name));
    }
    text_ += "$upscope $end\n$enddefinitions $end\n";
  }

  std::string draw(const Trace& trace) && {
    for (std::size_t index = 0; index < trace.steps.size(); ++index) {
      const std::size_t start = (index + 1) * instant_length;
      text_ += fmt::format("#{}\n", start);
      set(tick_, "1");
      set(failure_, trace.steps[index].fault ? "1" : "0");
      set(cycle_, trace.loop && index >= *trace.loop ? "1" : "0");
      draw_signals(trace.steps[index].label);
      text_ += fmt::format("#{}\n", start + instant_length / 2);
      set(tick_, "0");
    }
    return std::move(text_) + fmt::format("#{}\n", (trace.steps.size() + 1) * instant_length);
  }

 private:
  static constexpr std::size_t none = SIZE_MAX;

  std::size_t declare(std::string_view type, std::string_view name) {
    text_ += fmt::format("$var {} {} {} $end\n", type, vcd_code(shown_.size()), name);
    shown_.emplace_back();
    return shown_.size() - 1;
  }

  void draw_signals(const Label& label) {
    std::vector<bool> is_present(signals_.size());
    for (const auto& [signal, value] : reactive_.signals_of(label)) {
      is_present[signal] = true;
      if (value) set(values_[signal], vcd_value(signals_[signal].carries, value));
    }
    for (std::size_t signal = 0; signal < signals_.size(); ++signal) {
      set(wires_[signal], is_present[signal] ? "1" : "0");
    }
  }

  void set(std::size_t variable, std::string value) {
    if (variable == none || shown_[variable] == value) return;
    text_ += value + vcd_code(variable) + "\n";
    shown_[variable] = std::move(value);
  }

  const Reactive& reactive_;
  const std::vector<InterfaceSignal>& signals_;
  std::string text_;
  std::vector<std::string> shown_;  // by variable
  std::size_t tick_, failure_, cycle_;
  std::vector<std::size_t> wires_, values_;  // by signal
};

}  // namespace

std::string vcd_text(const Reactive& reactive, const Trace& trace) { return Waveform(reactive).draw(trace); }

}  // namespace ravel::cli
