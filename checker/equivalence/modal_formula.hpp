// Formulas of Hennessy-Milner logic, which tell apart states that have the same traces but are not bisimilar.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <vector>

#include "checker/equivalence/lts.hpp"

namespace ravel::equivalence {

// Parts are shared, since the tree may be exponentially larger.
struct ModalFormula {
  using Index = std::uint32_t;
  struct Node {
    enum class Kind : std::uint8_t {
      conjunction,     // of none, it is `true`
      negation,        // not F
      step,            // <action>F
      silent_steps,    // <tau*>F
      silent_or_none,  // <tau?>F
    };
    Kind kind = Kind::conjunction;
    std::vector<Index> operands = {};
    Action action = silent;
    friend auto operator<=>(const Node&, const Node&) = default;
  };

  std::vector<Node> nodes;  // each after its operands
  Index root = 0;
};

// A line for the formula, and one such as "F1 = ..." for each long part that it uses more than once.
std::vector<std::string> to_lines(const ModalFormula& formula, const Alphabet& alphabet);

}  // namespace ravel::equivalence
