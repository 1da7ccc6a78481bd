#include "checker/regression/behaviour.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "checker/equivalence/equivalence.hpp"
#include "semantics/core/model/reactive.hpp"

namespace ravel::regression {
namespace {

using equivalence::Edge;
using equivalence::Lts;
using equivalence::ObservedGraph;
using equivalence::State;

// Pins rest on these three, so no change may alter them.
constexpr double most_stimuli = 4096;
constexpr double most_instants = 4'000'000;
constexpr std::uint64_t longest_beginning = 100'000;  // in states

Json minimised_json(const Lts& lts) {
  const Lts minimal = minimise(lts, equivalence::Equivalence::strong);
  return {{"states", minimal.size()}, {"transitions", minimal.count_transitions()}, {"digest", digest(minimal)}};
}

// The first levels of a graph that is cut off. They stop well short of the limit, where the threads' timing decides
// which states are found. States are numbered breadth-first.
Json beginning_json(const Lts& lts, std::uint64_t max_states) {
  const std::uint64_t most = std::min(max_states / 2, longest_beginning);
  State level = 0, next_level = 1;
  std::uint64_t steps = 0;
  for (; level < next_level; ++steps) {
    State end = next_level;
    for (State state = level; state < next_level; ++state) {
      for (const Edge edge : lts.edges_of(state)) end = std::max(end, edge.target + 1);
    }
    if (end > most) break;
    level = std::exchange(next_level, end);
  }
  const Lts part = reachable_part(with_edges_if(lts, [&](State source, Edge) { return source < level; }));
  return {{"steps", steps}, {"digest", minimised_json(part)["digest"]}};
}

Json behaviour_json(const ObservedGraph& seen, std::uint64_t max_states) {
  if (seen.limits.empty()) return {{"minimised", minimised_json(seen.lts)}};
  return {{"beginning", beginning_json(seen.lts, max_states)}};
}

// An estimate from above of how many ways there are to give the inputs of one instant.
double count_stimuli(const Reactive& reactive, const ModelOptions& options) {
  std::size_t values = 2;
  for (const std::string& given : options.domains) {
    if (const auto domain = options.domain(given.substr(0, given.find('=')))) values = std::max(values, domain->size());
  }
  double count = 1;
  for (const InterfaceSignal& signal : reactive.signals()) {
    if (!signal.is_given()) continue;
    count *= signal.carries == InterfaceSignal::Carries::nothing ? 2 : static_cast<double>(values + 1);
  }
  return count;
}

// All that decides which inputs an instant may get.
std::vector<std::string> describe_inputs(const Reactive& reactive, const Program& program) {
  std::set<std::string> facts(program.options.domains.begin(), program.options.domains.end());
  for (const std::string& assumption : program.model->assumptions()) facts.insert(assumption);
  const auto add_relations = [&](const Stimulus& stimulus) {
    for (const Remark& relation : reactive.broken_relations(stimulus)) facts.insert(relation.text);
  };
  Stimulus all;
  for (std::size_t index = 0; index < reactive.signals().size(); ++index) {
    const InterfaceSignal& signal = reactive.signals()[index];
    if (!signal.is_given()) continue;
    facts.insert(fmt::format("{} {}: {}", static_cast<int>(signal.direction), signal.name, signal.type_name));
    add_relations({.inputs = {{index}}});  // each implication is broken by one input alone
    all.inputs.push_back({index});
  }
  add_relations(all);  // and each exclusion by all together
  return {facts.begin(), facts.end()};
}

// With lazy inputs, the instants of a state are the leaves of a decision tree over the inputs. Their actions do not say
// which inputs were found absent, but their order does: inputs lead to the last instant that needs no other. So each
// action gets its place in that order.
Lts with_ranked_actions(const Lts& lts) {
  Lts ranked{{}, lts.initial};
  for (State state = 0; state < lts.size(); ++state) {
    std::size_t rank = 0;
    for (const Edge edge : lts.edges_of(state)) {
      const equivalence::Action action =
          lts.alphabet.is_mark(edge.action)
              ? ranked.alphabet.adopt(lts.alphabet, edge.action)
              : ranked.alphabet.visible(fmt::format("{} {}", rank++, lts.alphabet.name(edge.action)));
      ranked.edges.push_back({action, edge.target});
    }
    ranked.close_state();
  }
  return ranked;
}

// Where there are too many inputs to try all, the lazy graph and the inputs together still fix the whole graph.
Json measure_reactive_behaviour(Program& program, equivalence::GraphRequest request) {
  equivalence::Hiding nothing;
  request.lazy_inputs = true;
  ObservedGraph lazy = observed_graph(program, request, nothing);
  lazy.graph.reset();
  const Reactive& reactive = *as_reactive(*program.model);
  const std::string inputs = equivalence::digest(describe_inputs(reactive, program));
  const double stimuli = count_stimuli(reactive, program.options);
  if (lazy.limits.empty() && stimuli <= most_stimuli && stimuli * lazy.lts.size() <= most_instants) {
    request.lazy_inputs = false;
    const ObservedGraph whole = observed_graph(program, request, nothing);
    if (whole.limits.empty()) return behaviour_json(whole, request.search.max_states);
  }
  lazy.lts = with_ranked_actions(lazy.lts);
  Json behaviour = behaviour_json(lazy, request.search.max_states);
  behaviour.front()["inputs"] = inputs;
  return behaviour;
}

}  // namespace

Json measure_behaviour(Program& program, const equivalence::GraphRequest& request) {
  if (program.language->positions == Positions::instants) return measure_reactive_behaviour(program, request);
  equivalence::Hiding nothing;
  ObservedGraph seen = observed_graph(program, request, nothing);
  if (seen.limits.empty() && equivalence::skips_moments(seen.tick)) {
    equivalence::GraphRequest finer = request;
    finer.tick_divides = seen.tick;
    std::optional<ObservedGraph> by_seconds = observed_each_second(program, finer, nothing);
    finer.tick_divides = equivalence::half_of(seen.tick);
    seen = by_seconds ? std::move(*by_seconds) : observed_graph(program, finer, nothing);
  }
  return behaviour_json(seen, request.search.max_states);
}

Json behaviour_of_format_1(const LabelledGraph& graph, const Program& program) {
  equivalence::Hiding nothing;
  return minimised_json(observe(graph, program, equivalence::as_in_pins_of_format_1, nothing));
}

}  // namespace ravel::regression
