#include "semantics/toolbus/rules/facts.hpp"

#include <algorithm>

#include "semantics/toolbus/syntax/call_graph.hpp"
#include "semantics/toolbus/syntax/compared_terms.hpp"
#include "semantics/toolbus/syntax/durations.hpp"
#include "semantics/toolbus/syntax/live_code.hpp"
#include "semantics/toolbus/syntax/message_classes.hpp"
#include "semantics/toolbus/syntax/typing.hpp"
#include "semantics/toolbus/syntax/values.hpp"

namespace ravel::toolbus {
namespace {

void count_instances(const Script& script, Facts& facts) {
  for (const Index call : script.initial) {
    Facts::Instances& instances = facts.instances[script.nodes[call].name];
    instances.initial += script.key ? 0 : 1;
    instances.come_later |= static_cast<bool>(script.key);
  }
  for (const Node& node : script.nodes) {
    if (!node.is(Atom::create)) continue;
    for (const Index target : targets_of(script, node))
      facts.instances[script.definitions[target].name].come_later = true;
  }
}

void find_features(const Script& script, const Settings& settings, Facts& facts) {
  for (const ToolDefinition& tool : script.tools) facts.tool_names.push_back(tool.name);
  for (const Node& node : script.nodes) {
    if (!node.timers.empty() || tells_current_time(node)) facts.time_unit = one_second;
    facts.has_biased_choice |= node.kind == Node::Kind::preference;
    if (node.kind != Node::Kind::atom) continue;
    const bool attaches = node.is(Atom::attach_monitor) || node.is(Atom::snd_attach_monitor);
    const bool reconfigures = node.is(Atom::reconfigure) || node.is(Atom::snd_reconfigure);
    facts.has_monitors |= attaches;
    facts.changes_code |= reconfigures;
    facts.has_unseen_code |= (attaches && !settings.tool_models.empty()) || (reconfigures && !node.args[0].value);
    facts.has_bus |= node.atom == Atom::create || node.atom == Atom::execute || node.atom == Atom::rec_connect;
    facts.hears_any_tool |= info(node.atom).talks_to_tool() && node.atom != Atom::rec_connect && node.args[0].has_gaps;
  }
}

bool holds_real(Term value) { return value.is_real() || std::ranges::any_of(value.args(), holds_real); }

bool may_have_fractions(const Scripts& scripts, const Settings& settings) {
  bool found = std::ranges::any_of(settings.domains,
                                   [](const auto& domain) { return std::ranges::any_of(domain.second, holds_real); });
  for (const auto& script : scripts) {
    for (const Node& node : script->nodes) {
      for_each_subterm(node, [&](const Expr& expr) {
        const bool is_msec = expr.function != nullptr && expr.function->name == "msec";
        found |= expr.value.is_real() || (expr.function != nullptr && expr.function->result == types::real) ||
                 (is_msec && constant_duration(expr).value_or(1) % one_second != 0);
      });
    }
  }
  return found;
}

void measure_time(const Script& script, const Node& node, bool may_compute_fractions, Facts& facts) {
  if (tells_current_time(node)) facts.last_moment = never;
  for (const Timer& timer : node.timers) {
    const std::optional<std::int64_t> amount = constant_duration(timer.amount);
    const bool is_fraction =
        amount ? *amount % one_second != 0
               : may_compute_fractions && type_of(script, timer.amount, Usage::interpreted) != types::integer;
    if (is_fraction) facts.time_unit = 1;
    if (!timer.is_absolute()) continue;
    facts.last_moment = std::max({facts.last_moment, start_time, amount ? turning_point(timer, *amount) : never});
  }
}

}  // namespace

std::vector<Index> models_in(const Script& script, const Settings& settings) {
  std::vector<Index> models;
  for (const auto& [tool, model] : settings.tool_models) {
    if (const Definition* definition = script.find_definition(model)) models.push_back(script.index_of(*definition));
  }
  return models;
}

Facts facts_of(const Scripts& scripts, const Settings& settings) {
  Facts facts;
  for (const auto& [tool, model] : settings.tool_models) facts.instances[model].come_later = true;
  for (const auto& script : scripts) {
    count_instances(*script, facts);
    find_features(*script, settings, facts);
  }
  if (facts.has_unseen_code) {
    facts.changes_code = facts.has_monitors = facts.has_biased_choice = facts.hears_any_tool = true;
    facts.time_unit = one_second;
  }
  facts.has_bus |= facts.time_unit != 0 || facts.changes_code;
  if (!facts.changes_code) {
    classify_messages(*scripts.front());
    facts.live_nodes = live_nodes(*scripts.front(), models_in(*scripts.front(), settings));
  }

  const bool may_compute_fractions = facts.time_unit != 0 && may_have_fractions(scripts, settings);
  for (const auto& script : scripts) {
    if (!facts.has_bus && !script->uses(Atom::pick)) continue;
    add_compared_terms(*script, Flows(*script, settings), facts.compared_terms);
    for (const Node& node : script->nodes) {
      if (facts.may_run(*script, node)) measure_time(*script, node, may_compute_fractions, facts);
    }
  }
  return facts;
}

}  // namespace ravel::toolbus
