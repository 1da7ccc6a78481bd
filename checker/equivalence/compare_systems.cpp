#include "checker/equivalence/compare_systems.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <numeric>

#include "checker/equivalence/time_scale.hpp"

namespace ravel::equivalence {
namespace {

bool is_final_value(const Lts& lts, Edge edge) {
  return edge.action >= first_visible && lts.alphabet.is_mark(edge.action);
}

// A Mini-CML program has a value, and a script has none: that alone is no difference.
void drop_values_unless_shown_by(const System& other, System& side) {
  const auto extension = [](const System& system) { return std::filesystem::path(system.name).extension(); };
  const auto has_values = [](const Lts& lts) {
    return std::ranges::any_of(lts.edges, [&](Edge edge) { return is_final_value(lts, edge); });
  };
  if (extension(other) == extension(side) || has_values(other.lts) || !has_values(side.lts)) return;
  side.lts = with_edges_if(side.lts, [&](State, Edge edge) { return !is_final_value(side.lts, edge); });
}

class SystemComparer {
 public:
  SystemComparer(CompareReport& report, const CompareRequest& request, Hiding& hiding)
      : report_(report), left_(report.sides[0]), right_(report.sides[1]), request_(request), hiding_(hiding) {}

  void run() {
    for (std::size_t index = 0; index < report_.sides.size(); ++index) {
      System& side = report_.sides[index];
      const bool is_whole = observe_side(side, 0);
      report_.sizes[index] = {side.lts.size(), side.lts.count_transitions()};
      if (!is_whole) return;
    }
    // The earlier release wrote `tick` whatever its length.
    for (const System& side : report_.sides) {
      if (!side.program && side.tick == 0 && has_ticks_of_unknown_length(side.lts)) report_.sees_durations = false;
    }
    if (!report_.sees_durations) {
      for (System& side : report_.sides) forget_durations(side.lts);
    }
    decide_on_one_scale();
    if (report_.verdict() == Verdict::holds) decide_between_ticks();
  }

 private:
  std::int64_t common_tick() const { return std::gcd(left_.tick, right_.tick); }

  void decide_on_one_scale() {
    const bool scales_differ = left_.tick != 0 && right_.tick != 0 && left_.tick != right_.tick;
    if (!scales_differ || !tick_of(left_.lts) || !tick_of(right_.lts)) {
      decide();
      // Strong bisimulation counts hidden ticks too, and their number must not hang on the scale.
      if (!scales_differ || report_.found->equivalent || request_.kind != Equivalence::strong) return;
    }
    decide_at(common_tick());
  }

  void decide_between_ticks() {
    const std::int64_t tick = common_tick();
    const auto is_timed_file = [](const System& side) { return !side.program && side.tick != 0; };
    const bool sees_time = tick_of(left_.lts) || tick_of(right_.lts);
    if (!skips_moments(tick) || !sees_time || std::ranges::any_of(report_.sides, is_timed_file)) return;
    report_.found.reset();
    GraphRequest graphs = request_.graphs;
    graphs.tick_divides = tick;
    std::array<std::optional<ObservedGraph>, 2> finer;
    for (std::size_t index = 0; index < finer.size(); ++index) {
      if (report_.sides[index].tick == 0) continue;
      finer[index] = observed_each_second(*report_.sides[index].program, graphs, hiding_);
      if (!finer[index]) return decide_at(half_of(tick));
    }
    for (std::size_t index = 0; index < finer.size(); ++index) {
      if (finer[index]) static_cast<ObservedGraph&>(report_.sides[index]) = std::move(*finer[index]);
    }
    decide();
  }

  void decide_at(std::int64_t tick) {
    report_.found.reset();
    if (rescale(left_, tick) && rescale(right_, tick)) decide();
  }

  // These two say whether the graph is whole.
  bool observe_side(System& side, std::int64_t tick_divides) {
    GraphRequest graphs = request_.graphs;
    graphs.tick_divides = tick_divides;
    graphs.wants_part = false;
    side.observe(graphs, hiding_);
    side.graph.reset();
    for (const std::string& limit : side.limits) report_.limits.push_back(side.name + ": " + limit);
    return side.limits.empty();
  }

  bool rescale(System& side, std::int64_t tick) {
    if (side.tick == tick || side.tick == 0) return true;
    if (side.program) return observe_side(side, tick);
    constexpr std::uint64_t usual_most = 10'000'000, most = UINT32_MAX / 2;
    const std::uint64_t asked = request_.graphs.search.max_states;
    std::optional<Lts> finer = with_shorter_ticks(side.lts, tick, asked == 0 ? usual_most : std::min(asked, most));
    if (!finer) {
      report_.limits.push_back(fmt::format(
          "{}: it has steps of {}, and does not tell what happens within one; compare the model that it was made of",
          side.name, tick_name(side.tick)));
      return false;
    }
    side.lts = std::move(*finer);
    return true;
  }

  void decide() {
    drop_values_unless_shown_by(left_, right_);
    drop_values_unless_shown_by(right_, left_);
    Comparison found = compare(left_.lts, right_.lts, request_.kind, request_.max_bytes);
    const bool is_timed = tick_of(left_.lts) || tick_of(right_.lts);
    // Dropping idle ticks keeps what each side does, but may hide that two graphs are branching bisimilar as they are.
    if (!found.equivalent && is_timed) {
      found = compare(without_idle_ticks(left_.lts), without_idle_ticks(right_.lts), request_.kind, request_.max_bytes);
    }
    report_.found = std::move(found);
    if (is_timed) report_.tick = common_tick();
  }

  CompareReport& report_;
  System &left_, &right_;
  const CompareRequest& request_;
  Hiding& hiding_;
};

}  // namespace

CompareReport compare_systems(std::array<System, 2> sides, CompareRequest request, Hiding& hiding) {
  Projection& projection = request.graphs.projection;
  if (projection.ends && (!sides[0].program || !sides[1].program)) projection = as_in_aut_files;
  CompareReport report{request.kind, std::move(sides), projection.ends};
  try {
    SystemComparer(report, request, hiding).run();
  } catch (const ResourceExhausted& limit) {
    report.limits.emplace_back(limit.what());
  }
  return report;
}

}  // namespace ravel::equivalence
