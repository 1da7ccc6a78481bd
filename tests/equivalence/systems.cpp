#include "tests/equivalence/systems.hpp"

#include <algorithm>
#include <numeric>
#include <sstream>

namespace ravel::equivalence {

Lts system_of(std::string_view triples) {
  std::istringstream in{std::string(triples)};
  Alphabet alphabet;
  std::vector<Transition> transitions;
  State size = 1, source = 0, target = 0;
  for (std::string name; in >> source >> name >> target;) {
    const auto reserved = static_cast<Action>(std::ranges::find(reserved_names, name) - reserved_names.begin());
    transitions.push_back({source, {reserved < first_visible ? reserved : alphabet.visible(name), target}});
    size = std::max({size, source + 1, target + 1});
  }
  return make_lts(alphabet, size, transitions);
}

Lts random_system(std::mt19937& random, State most_states) {
  Lts lts;
  const std::array actions = {lts.alphabet.visible("a"), silent, silent, lts.alphabet.visible("b")};
  const State size = 1 + random() % most_states;
  const unsigned kinds = 1 + random() % actions.size();
  const bool is_acyclic = random() % 2 == 0;
  for (State state = 0; state < size; ++state) {
    const State lowest = is_acyclic ? state + 1 : 0;
    const unsigned degree = lowest == size ? 0 : (random() % 8 + 2) / 3;
    for (unsigned i = 0; i < degree; ++i) {
      lts.edges.push_back({actions[random() % kinds], static_cast<State>(lowest + random() % (size - lowest))});
    }
    if (degree == 0 && random() % 2 == 0) lts.edges.push_back({terminated_mark, state});
    lts.close_state();
  }
  return lts;
}

Lts disguised(const Lts& lts, std::mt19937& random) {
  std::vector<State> number(std::size_t{2} * lts.size());
  std::iota(number.begin(), number.end(), 0);
  std::shuffle(number.begin(), number.end(), random);
  Alphabet alphabet;
  for (Action action = lts.alphabet.size(); action-- > first_visible;) alphabet.visible(lts.alphabet.name(action));
  std::vector<Transition> transitions;
  for (State copy = 0; copy < number.size(); ++copy) {
    for (const Edge edge : lts.edges_of(copy / 2)) {
      const Action action =
          edge.action < first_visible ? edge.action : alphabet.visible(lts.alphabet.name(edge.action));
      const State target = lts.alphabet.is_mark(action) ? copy : 2 * edge.target + random() % 2;
      transitions.push_back({number[copy], {action, number[target]}});
    }
  }
  std::shuffle(transitions.begin(), transitions.end(), random);
  Lts result = make_lts(alphabet, 2 * lts.size(), transitions);
  result.initial = number[std::size_t{2} * lts.initial];
  return result;
}

Lts perturbed(Lts lts, std::mt19937& random) {
  if (lts.edges.empty()) return lts;
  Edge& edge = lts.edges[random() % lts.edges.size()];
  if (lts.alphabet.is_mark(edge.action)) return lts;
  if (random() % 4 == 0) {
    edge.action = edge.action == silent ? first_visible : silent;
  } else {
    edge.target = random() % lts.size();
  }
  return lts;
}

}  // namespace ravel::equivalence
