// What a hunt is charged. The figures are measured against the search's own (see Worker), and err on the high side,
// so that hunts keep within their share of the time.
#pragma once

#include <cstddef>

#include "explorer/search/work.hpp"

namespace ravel::cost {

inline constexpr Work of_a_try = 1;             // of a member's transitions, or of two offers
inline constexpr Work of_a_change = 2;          // of one component
inline constexpr Work of_a_question = 50;       // that the rules have not been asked before
inline constexpr std::size_t words_a_unit = 2;  // of new lists and strings, which stay in memory

constexpr Work of_a_global_request(std::size_t components, std::size_t answers) {
  return (20 + components / 3) * (1 + answers) / 2;
}
constexpr Work of_a_pass_over(std::size_t components) { return 2 + components / 8; }

// As a multiple of a search's, whose instants need no labels and share what they do before they branch.
inline constexpr Work of_an_instant = 4;

}  // namespace ravel::cost
