#include "semantics/toolbus/analysis/facts.hpp"

#include <algorithm>
#include <numeric>

#include "semantics/toolbus/analysis/compared_terms.hpp"
#include "semantics/toolbus/analysis/flows.hpp"
#include "semantics/toolbus/analysis/id_uses.hpp"
#include "semantics/toolbus/analysis/message_keys.hpp"
#include "semantics/toolbus/rules/functions.hpp"
#include "semantics/toolbus/rules/time.hpp"
#include "semantics/toolbus/syntax/call_graph.hpp"
#include "semantics/toolbus/syntax/typing.hpp"

namespace ravel::toolbus {
namespace {

// --- Time.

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

bool has_current_time(const Node& node) {
  if (node.kind != Node::Kind::conditional && !node.is(Atom::assign) && node.timers.empty()) return false;
  bool found = false;
  for_each_subterm(node, [&](const Expr& expr) {
    found |= expr.function != nullptr && expr.function->form == Function::Form::current_time;
  });
  return found;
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

// --- Processes and tools.

void count_instances(const Script& script, const Settings& settings, Facts& facts) {
  std::vector<Index> models;
  for (const auto& [tool, model] : settings.tool_models) {
    facts.instances[model].come_later = true;
    if (const Definition* definition = script.find_definition(model)) models.push_back(script.index_of(*definition));
  }
  for (const Index call : script.initial) {
    Facts::Instances& instances = facts.instances[script.nodes[call].name];
    instances.initial += script.key ? 0 : 1;
    instances.come_later |= static_cast<bool>(script.key);
  }
  for (const ToolDefinition& tool : script.tools) facts.tool_names.push_back(tool.name);
  const std::vector<bool> repeats = repeatable_nodes(script, models);
  for (const Node& node : script.nodes) {
    if (node.kind != Node::Kind::atom) continue;
    facts.has_bus |= node.atom == Atom::create || node.atom == Atom::execute || node.atom == Atom::rec_connect;
    facts.creates_without_bound |= node.atom == Atom::create && repeats[script.index_of(node)];
    facts.executes_without_bound |= node.atom == Atom::execute && repeats[script.index_of(node)];
    facts.hears_any_tool |= info(node.atom).talks_to_tool() && node.atom != Atom::rec_connect && node.args[0].has_gaps;
    if (node.atom != Atom::create) continue;
    for (const Index target : targets_of(script, node))
      facts.instances[script.definitions[target].name].come_later = true;
  }
}

// Whether a run may execute code that none of the scripts spells out.
bool find_code_changes(const Script& script, const Settings& settings, Facts& facts) {
  bool is_unseen = false;
  for (const Node& node : script.nodes) {
    const bool attaches = node.is(Atom::attach_monitor) || node.is(Atom::snd_attach_monitor);
    const bool reconfigures = node.is(Atom::reconfigure) || node.is(Atom::snd_reconfigure);
    facts.has_monitors |= attaches;
    facts.changes_code |= reconfigures;
    is_unseen |= (attaches && !settings.tool_models.empty()) || (reconfigures && !node.args[0].value);
  }
  return is_unseen;
}

}  // namespace

Facts analyse(const std::vector<std::unique_ptr<Script>>& scripts, const Settings& settings) {
  Facts facts;
  bool has_unseen_code = false;
  bool has_timers = false;
  for (const auto& script : scripts) {
    has_unseen_code |= find_code_changes(*script, settings, facts);
    has_timers |= std::ranges::any_of(script->nodes,
                                      [](const Node& node) { return !node.timers.empty() || has_current_time(node); });
    facts.unsubscribes |= script->uses(Atom::unsubscribe) || has_unseen_code;
    facts.has_biased_choice |=
        has_unseen_code || std::ranges::count(script->nodes, Node::Kind::preference, &Node::kind) > 0;
    count_instances(*script, settings, facts);
  }
  facts.changes_code |= has_unseen_code;
  facts.has_monitors |= has_unseen_code;
  facts.hears_any_tool |= has_unseen_code;
  facts.creates_without_bound |= facts.changes_code;
  facts.executes_without_bound |= facts.changes_code;
  facts.has_bus |= has_timers || facts.changes_code;
  if (!facts.changes_code) assign_message_keys(*scripts.front());

  for (const auto& script : scripts) {
    if (!facts.has_bus && !script->uses(Atom::pick)) continue;
    const Flows flows(*script, settings);
    follow_ids(*script, flows, static_cast<std::int64_t>(scripts.front()->initial.size()), facts);
    measure_time(*script, flows, facts);
    add_compared_terms(*script, flows, facts.compared_terms);
  }
  if (has_unseen_code || (has_timers && facts.time_unit == 0)) facts.time_unit = std::gcd(facts.time_unit, one_second);
  round_horizons(facts);
  return facts;
}

}  // namespace ravel::toolbus
