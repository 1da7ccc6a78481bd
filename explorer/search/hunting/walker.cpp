#include "explorer/search/hunting/walker.hpp"

#include "explorer/search/hunting/instant_walker.hpp"
#include "explorer/search/hunting/process_walker.hpp"
#include "semantics/core/terms/hash.hpp"

namespace ravel {

// Short enough for an integer that needs no node.
std::uint32_t place_of(const Label& label) {
  std::uint64_t hash = label.rule;
  for (const Span& source : label.sources) hash = scrambled(hash + pack(source.file, source.begin));
  return static_cast<std::uint32_t>(scrambled(hash) >> 35U) * 2 + (label.initiative == Initiative::environment ? 1 : 0);
}

std::unique_ptr<Walker> make_walker(const Model& model, const Configuration& start, Observer& observer) {
  if (as_reactive(model) != nullptr) return std::make_unique<InstantWalker>(model, start, observer);
  return std::make_unique<ProcessWalker>(model, start, observer);
}

}  // namespace ravel
