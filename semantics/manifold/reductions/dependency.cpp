#include "semantics/manifold/reductions/dependency.hpp"

#include <algorithm>

namespace ravel::manifold {
namespace {

bool overlap(Term left, Term right) {
  if (!left || !right) return (!left || left.size() > 0) && (!right || right.size() > 0);
  const auto ascending = [](Term first, Term second) { return first.as_integer() < second.as_integer(); };
  if (left.size() > right.size()) std::swap(left, right);
  return std::ranges::any_of(left.args(),
                             [&](Term each) { return std::ranges::binary_search(right.args(), each, ascending); });
}

bool any_overlap(Term now, Term future, std::initializer_list<std::pair<part::Part, part::Part>> pairs) {
  return std::ranges::any_of(pairs, [&](auto parts) { return overlap(now[parts.first], future[parts.second]); });
}

bool is_heard(Term speaker, Term listener) {
  return overlap(speaker[part::identity], listener[part::sources]) &&
         overlap(speaker[part::raises], listener[part::hears]);
}

}  // namespace

// Making a printer still waits for the others of its name, so that they finish rather than pile up.
bool footprints_interfere_unwatched(Term now, Term future) {
  using enum part::Part;
  return any_overlap(now, future,
                     {{touches, touches},
                      {touches, carries},
                      {carries, touches},
                      {touches, feeds},
                      {feeds, touches},
                      {feeds, feeds},
                      {prints, prints},
                      {makes, makes},
                      {makes, frees},
                      {frees, makes},
                      {makes_printers, makes_printers},
                      {makes_printers, frees_printers},
                      {lets_go, lets_go},
                      {holds, holds},
                      {endings, endings}}) ||
         is_heard(now, future) || is_heard(future, now);
}

// Events tell which ordinal a printer gets, and whether it is still there to die when all are asked to end.
bool footprints_interfere(Term now, Term future) {
  using enum part::Part;
  return footprints_interfere_unwatched(now, future) ||
         any_overlap(now, future, {{frees_printers, makes_printers}, {prints, touches}});
}

}  // namespace ravel::manifold
