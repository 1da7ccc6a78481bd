#include "tests/support/random_formulas.hpp"

#include <array>

namespace ravel::testing {

std::string random_formula(std::span<const std::string> atoms, int depth, Positions positions, std::mt19937& random) {
  constexpr std::array operators{" and ", " or ", " implies ", " until ", "not ", "always ", "eventually ", "next "};
  constexpr std::size_t binary_operators = 4;
  if (depth == 0 || random() % 6 == 0) return "(" + atoms[random() % atoms.size()] + ")";
  const std::size_t chosen = random() % (operators.size() - (positions == Positions::instants ? 0 : 1));
  const std::string left = chosen < binary_operators ? random_formula(atoms, depth - 1, positions, random) : "";
  return "(" + left + operators[chosen] + random_formula(atoms, depth - 1, positions, random) + ")";
}

std::string random_property(std::span<const std::string> atoms, Positions positions, std::mt19937& random) {
  const std::array few{"(" + atoms[random() % atoms.size()] + ")", "(" + atoms[random() % atoms.size()] + ")"};
  const auto& [one, other] = few;
  const std::array usual{"reachable " + one + " and not " + other,
                         "always reachable " + one,
                         "always not (" + one + " and " + other + ")",
                         "eventually " + one,
                         "always eventually " + one,
                         "eventually always not " + one,
                         "always (" + one + " implies eventually " + other + ")",
                         "(always eventually " + one + ") implies always eventually " + other};
  return random() % 2 == 0 ? usual[random() % usual.size()] : random_formula(few, 3, positions, random);
}

}  // namespace ravel::testing
