#include "cli/instants/instant_table.hpp"

#include "cli/instants/inputs.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

constexpr std::size_t longest_aside = 160;

Cell signals_cell(const Reactive& reactive, const std::vector<PresentSignal>& present, Tone tone) {
  return present.empty() ? Cell{"-", Tone::faint} : Cell{signals_text(reactive, present), tone};
}

}  // namespace

std::vector<PresentSignal> inputs_of(const Reactive& reactive, const Label& label) {
  return reactive.stimulus_of(label).inputs;
}

std::vector<PresentSignal> outputs_of(const Reactive& reactive, const Label& label) {
  std::vector<PresentSignal> present = reactive.signals_of(label);
  std::erase_if(present, [&](const PresentSignal& each) { return !reactive.signals()[each.signal].is_shown(); });
  return present;
}

std::vector<std::string> host_answers_of(const Reactive& reactive, const Label& label) {
  std::vector<std::string> answers;
  for (const auto& [question, value] : reactive.stimulus_of(label).answers) {
    answers.push_back(question + " -> " + to_text(value));
  }
  return answers;
}

std::vector<Cell> instant_heading() {
  return {{"instant", Tone::faint, true}, {"inputs", Tone::faint}, {"outputs", Tone::faint}};
}

std::vector<Cell> instant_cells(const Reactive& reactive, std::size_t number, const Successor& instant,
                                const std::string& changes) {
  return {{std::to_string(number), Tone::faint, true},
          signals_cell(reactive, inputs_of(reactive, instant.label), Tone::strong),
          signals_cell(reactive, outputs_of(reactive, instant.label), Tone::accent),
          {abbreviate(joined(host_answers_of(reactive, instant.label)), longest_aside)},
          instant.fault ? Cell{"fails", Tone::bad} : Cell{abbreviate(changes, longest_aside)}};
}

}  // namespace ravel::cli
