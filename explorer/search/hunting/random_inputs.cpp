#include "explorer/search/hunting/random_inputs.hpp"

#include <algorithm>
#include <array>

namespace ravel {
namespace {

constexpr std::array<std::uint32_t, 7> frequencies = {0, 1, 4, 8, 12, 15, 16};
constexpr std::array<std::uint32_t, 4> lives = {4, 32, 512, UINT32_MAX};
constexpr std::size_t passes_of_a_random_stimulus = 4;

}  // namespace

RandomInputs::RandomInputs(const Reactive& program) : program_(program) {
  for (std::size_t index = 0; index < program.signals().size(); ++index) {
    const InterfaceSignal& signal = program.signals()[index];
    if (!signal.is_given() || signal.direction == InterfaceSignal::Direction::sensor) continue;
    inputs_.push_back({index, signal.carries != InterfaceSignal::Carries::nothing});
    has_values_ = has_values_ || inputs_.back().is_valued;
  }
}

void RandomInputs::begin_run(Random& random) {
  life_of_frequencies_ = lives[random.below(lives.size())];
  life_of_values_ = random.one_in(2) ? 1 : lives[random.below(lives.size())];
  for (Input& input : inputs_) input.value = {};
  choose_frequencies(random);
  choose_values(random);
}

// All alike, all alike but for one or two, or each for itself.
void RandomInputs::choose_frequencies(Random& random) {
  const auto any = [&] { return frequencies[random.below(frequencies.size())]; };
  const std::uint32_t kind = random.below(5);
  const std::uint32_t common = kind == 0 ? 8 : any();
  is_one_at_a_time_ = kind == 1;
  for (Input& input : inputs_) {
    const bool differs = kind == 2 || (kind > 2 && random.below(inputs_.size() + 1) < 2);
    input.sixteenths = differs ? any() : common;
  }
}

// Only the program knows its domains.
void RandomInputs::choose_values(Random& random) {
  seed_ = random.next();
  if (!has_values_) return;
  passes_ += passes_of_a_random_stimulus;
  for (const PresentSignal& given : program_.random_stimulus(seed_).inputs) {
    const auto input = std::ranges::lower_bound(inputs_, given.signal, {}, &Input::signal);
    if (input != inputs_.end() && input->signal == given.signal) input->value = given.value;
  }
}

Stimulus RandomInputs::draw(Random& random) {
  const auto lacks_a_value = [](const Input& input) { return input.is_valued && !input.value; };
  if (random.one_in(life_of_frequencies_)) choose_frequencies(random);
  if (random.one_in(life_of_values_) || std::ranges::any_of(inputs_, lacks_a_value)) choose_values(random);
  Stimulus wanted{.seed = seed_};
  const std::size_t chosen = random.below(inputs_.size() + 1);
  for (const Input& input : inputs_) {
    const bool is_present = is_one_at_a_time_ ? &input == inputs_.data() + chosen : random.below(16) < input.sixteenths;
    if (is_present && !lacks_a_value(input)) wanted.inputs.push_back({input.signal, input.value});
  }
  return program_.broken_relations(wanted).empty() ? wanted : nearest_allowed(wanted, random);
}

// From inputs that are allowed, drops those that are not wanted and adds those that are, as far as it may.
Stimulus RandomInputs::nearest_allowed(const Stimulus& wanted, Random& random) {
  constexpr std::size_t most_changes = 32;
  Stimulus allowed = program_.random_stimulus(random.next());
  allowed.seed = wanted.seed;
  passes_ += passes_of_a_random_stimulus;
  const auto place_in = [](auto& stimulus, std::size_t signal) {
    return std::ranges::lower_bound(stimulus.inputs, signal, {}, &PresentSignal::signal);
  };
  const std::size_t first = random.below(inputs_.size());
  std::size_t changes = 0;
  for (const bool adds : {false, true}) {
    for (std::size_t turn = 0; turn < inputs_.size() && changes < most_changes; ++turn) {
      const Input& input = inputs_[(first + turn) % inputs_.size()];
      const auto is_in = [&](const Stimulus& stimulus) {
        const auto place = place_in(stimulus, input.signal);
        return place != stimulus.inputs.end() && place->signal == input.signal;
      };
      if (is_in(wanted) != adds || is_in(allowed) == adds) continue;
      ++changes;
      Stimulus changed = allowed;
      const auto place = place_in(changed, input.signal);
      adds ? changed.inputs.insert(place, {input.signal, input.value}) : changed.inputs.erase(place);
      if (program_.broken_relations(changed).empty()) allowed = std::move(changed);
    }
  }
  passes_ += changes / 4;
  return allowed;
}

}  // namespace ravel
