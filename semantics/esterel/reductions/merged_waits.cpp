#include "semantics/esterel/reductions/merged_waits.hpp"

#include <algorithm>

#include "semantics/core/terms/resources.hpp"
#include "semantics/esterel/rules/expand.hpp"

namespace ravel::esterel {

bool has_waits_to_merge(const Program& program) {
  return std::ranges::any_of(program.numbered, [](const Statement* each) { return each->twin != nullptr; });
}

std::vector<std::uint32_t> merged_places(const Program& program) {
  std::vector<std::uint32_t> places;
  for (const Statement* each : program.numbered) places.push_back((each->twin != nullptr ? each->twin : each)->id);
  return places;
}

// await S; loop ... end  becomes  do halt watching S; loop ... end, with the `watching` and the `halt` of the loop.
Stat with_merged_waits(const Program& program, std::span<const Stat> coerced, Stat stat) {
  check_resources();
  if (stat.form() == Form::sequence && stat.part(0).form() == Form::guard) {
    if (const Statement* twin = program.numbered[stat.part(0).source()]->body().twin) {
      const Stat halt = coerced[twin->id].with_detail(Term::integer(1));
      return stat.with_part(0, raise_guards(coerce_watching(*twin->parent->parent, halt, coerced)));
    }
  }
  return stat.map_under_way([&](Stat part) { return with_merged_waits(program, coerced, part); });
}

}  // namespace ravel::esterel
