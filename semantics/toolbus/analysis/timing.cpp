#include "semantics/toolbus/analysis/timing.hpp"

#include <algorithm>
#include <numeric>

#include "semantics/core/terms/hash.hpp"
#include "semantics/toolbus/syntax/typing.hpp"
#include "semantics/toolbus/values/durations.hpp"
#include "semantics/toolbus/values/functions.hpp"
#include "semantics/toolbus/values/values.hpp"

namespace ravel::toolbus {
namespace {

// The times that a term may stand for: those that are listed, and perhaps any multiple of `grain`.
struct Times {
  std::vector<std::int64_t> known;
  std::int64_t grain = 0;
};

// Follows a duration back through variables to the literals that it comes from.
Times times_of(const Script& script, const Flows& flows, const Expr& amount, bool changes_code) {
  struct Item {
    Source source;
    std::int64_t scale;  // milliseconds in one
  };
  Times times;
  std::unordered_set<std::uint64_t> seen;
  for (std::vector<Item> work{{{Source::Kind::interpreted, &amount}, one_second}}; !work.empty();) {
    const auto [source, scale] = work.back();
    work.pop_back();
    const Expr* expr = source.kind == Source::Kind::part ? nullptr : source.expr;
    const Index variable = expr != nullptr ? expr->variable : source.other;
    const std::string_view function = expr != nullptr && expr->function != nullptr ? expr->function->name : "";
    if (variable != no_index) {
      if (!seen.insert(pack(variable, static_cast<std::uint32_t>(scale))).second) continue;
      if (changes_code) times.grain = std::gcd(times.grain, scale);  // another script may send it a value
      for (const Source& earlier : flows.into[variable]) work.push_back({earlier, scale});
    } else if (function == "sec" || function == "msec") {
      work.push_back({{Source::Kind::interpreted, expr->args.data()}, function == "sec" ? scale : 1});
    } else if (const auto literal = expr != nullptr ? in_milliseconds(expr->value) : std::nullopt) {
      times.known.push_back(scale == 1 ? *literal / one_second : *literal);
    } else {
      const bool is_real = expr != nullptr && type_of(script, *expr, Usage::interpreted) == types::real;
      times.grain = std::gcd(times.grain, is_real ? 1 : scale);
    }
  }
  return times;
}

// What divides every result of `msec`; 0 if there is none.
std::int64_t grain_of_milliseconds(const Script& script) {
  std::int64_t grain = 0;
  for (const Node& node : script.nodes) {
    for_each_subterm(node, [&](const Expr& call) {
      if (call.function == nullptr || call.function->name != "msec") return;
      const Term amount = call.args[0].value;
      grain = std::gcd(grain, amount.is_integer() ? amount.as_integer() % one_second : 1);
    });
  }
  return grain;
}

bool has_current_time(const Node& node) {
  if (node.kind != Node::Kind::conditional && !node.is(Atom::assign) && node.timers.empty()) return false;
  return reads_current_time(node);
}

}  // namespace

bool depends_on_time(const Node& node) { return !node.timers.empty() || has_current_time(node); }

// The horizon of an absolute timeout is one unit past it; here it gets one millisecond, which is rounded up later.
void measure_time(const Script& script, const Flows& flows, Facts& facts) {
  bool has_unknown_duration = false;
  for (const Node& node : script.nodes) {
    std::int64_t horizon = 0;
    for (const Timer& timer : node.timers) {
      const Times times = times_of(script, flows, timer.amount, facts.changes_code);
      has_unknown_duration |= times.grain != 0;
      // A biased choice can tell that an atom has timed out, which it has a second after its last moment.
      if (!timer.is_delay() && facts.has_biased_choice) facts.time_unit = std::gcd(facts.time_unit, one_second);
      facts.time_unit = std::gcd(facts.time_unit, times.grain);
      for (const std::int64_t time : times.known) {
        facts.time_unit =
            std::gcd(facts.time_unit, std::max<std::int64_t>(time - (timer.is_absolute() ? start_time : 0), 0));
        if (timer.is_absolute()) horizon = std::max(horizon, time + (timer.is_delay() ? 0 : 1));
      }
      if (timer.is_absolute()) horizon = times.grain != 0 ? no_horizon : std::max(horizon, start_time);
    }
    if (has_current_time(node)) {
      facts.time_unit = std::gcd(facts.time_unit, one_second);
      horizon = no_horizon;
    }
    if (horizon != 0) facts.horizons[&node] = horizon;
  }
  if (has_unknown_duration) facts.time_unit = std::gcd(facts.time_unit, grain_of_milliseconds(script));
}

void round_horizons(Facts& facts) {
  facts.tells_time = !facts.horizons.empty();
  for (auto& [node, horizon] : facts.horizons) {
    facts.has_endless_clock |= horizon == no_horizon;
    if (horizon != no_horizon)
      horizon += (facts.time_unit - (horizon - start_time) % facts.time_unit) % facts.time_unit;
  }
}

}  // namespace ravel::toolbus
