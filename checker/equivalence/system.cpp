#include "checker/equivalence/system.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "checker/equivalence/time_scale.hpp"

namespace ravel::equivalence {

ObservedGraph explore_and_observe(const Program& program, const GraphRequest& request, Hiding& hiding) {
  ObservedGraph seen{explore_graph(*program.model, request.search)};
  request.after_search();
  seen.limits = seen.graph->summary.limits;
  for (Label& label : seen.graph->labels) {
    seen.tick = std::gcd(seen.tick, label.duration);
    if (!seen.limits.empty() && !request.wants_part) label.events.clear();
  }
  seen.lts = observe(*seen.graph, program, request.projection, hiding);
  return seen;
}

ObservedGraph observed_graph(Program& program, const GraphRequest& request, Hiding& hiding) {
  const bool is_lazy = request.lazy_inputs && program.language->positions == Positions::instants;
  program.model = program.builder->build({.may_block = program.specification.observed.may_block,
                                          .output = true,
                                          .every_event = !is_lazy,
                                          .exit_status = request.projection.results,
                                          .tick_divides = request.tick_divides},
                                         program.reductions);
  return explore_and_observe(program, request, hiding);
}

bool skips_moments(std::int64_t tick) { return tick > milliseconds_in_a_second; }

std::optional<ObservedGraph> observed_each_second(Program& program, GraphRequest request, Hiding& hiding) {
  constexpr std::uint64_t most_states = 100'000;  // pins rest on this, so no change may alter it
  std::uint64_t& max_states = request.search.max_states;
  max_states = max_states == 0 ? most_states : std::min(max_states, most_states);
  if (std::cmp_greater(request.tick_divides / milliseconds_in_a_second, max_states)) return std::nullopt;
  request.tick_divides = std::gcd(request.tick_divides, milliseconds_in_a_second);
  request.wants_part = false;
  ObservedGraph seen = observed_graph(program, request, hiding);
  if (!seen.limits.empty()) return std::nullopt;
  seen.graph.reset();
  return seen;
}

std::int64_t half_of(std::int64_t tick) { return tick % 2 == 0 ? tick / 2 : tick; }

void System::observe(const GraphRequest& request, Hiding& hiding) {
  if (program) {
    static_cast<ObservedGraph&>(*this) = observed_graph(*program, request, hiding);
    return;
  }
  lts = hide_actions(std::move(lts), request.projection, hiding);
  if (const std::optional<Tick> found = tick_of(lts)) tick = found->milliseconds;
}

std::vector<std::string> System::assumptions() const {
  return program && program->model ? program->model->assumptions() : std::vector<std::string>{};
}

}  // namespace ravel::equivalence
