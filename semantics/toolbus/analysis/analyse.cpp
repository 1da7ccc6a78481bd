#include "semantics/toolbus/analysis/analyse.hpp"

#include <algorithm>
#include <numeric>

#include "semantics/toolbus/analysis/compared_terms.hpp"
#include "semantics/toolbus/analysis/flows.hpp"
#include "semantics/toolbus/analysis/id_uses.hpp"
#include "semantics/toolbus/analysis/message_keys.hpp"
#include "semantics/toolbus/analysis/timing.hpp"
#include "semantics/toolbus/syntax/call_graph.hpp"
#include "semantics/toolbus/values/durations.hpp"

namespace ravel::toolbus {
namespace {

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
    has_timers |= std::ranges::any_of(script->nodes, depends_on_time);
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
