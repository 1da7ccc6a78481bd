#include "semantics/toolbus/reductions/coarse_tick.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "semantics/core/model/patterns.hpp"
#include "semantics/core/terms/lists.hpp"
#include "semantics/toolbus/rules/time.hpp"
#include "semantics/toolbus/syntax/call_graph.hpp"
#include "semantics/toolbus/syntax/typing.hpp"

namespace ravel::toolbus {
namespace {

// What divides each fraction of a second that a script can make, when the flow of an amount is lost.
std::int64_t grain_of_fractions(const Script& script, bool counts_reals) {
  std::int64_t grain = 0;
  for (const Node& node : script.nodes) {
    for_each_subterm(node, [&](const Expr& expr) {
      const bool is_real = expr.value.is_real() || (expr.function != nullptr && expr.function->result == types::real);
      if (!(counts_reals && is_real) && (expr.function == nullptr || expr.function->name != "msec")) return;
      grain = std::gcd(grain, constant_duration(expr).value_or(1) % one_second);
    });
  }
  return grain;
}

std::int64_t divisor_of_timer(const Program& program, const Timer& timer, const Durations& times) {
  std::int64_t divisor = times.grain;
  for (const std::int64_t time : times.known) {
    divisor = std::gcd(divisor, std::max<std::int64_t>(time - (timer.is_absolute() ? start_time : 0), 0));
  }
  // Even under --urgent, a choice may prefer an atom that times out.
  return !timer.is_delay() && program.facts.has_biased_choice ? std::gcd(divisor, one_second) : divisor;
}

std::int64_t divisor_of_script(const Program& program, const Script& script, const DurationFlow& durations) {
  std::int64_t divisor = 0;
  bool loses_flow = false, may_be_real = false;
  for (const Node& node : script.nodes) {
    if (tells_current_time(node)) divisor = std::gcd(divisor, one_second);
    for (const Timer& timer : node.timers) {
      const Durations& times = durations.at(&timer);
      divisor = std::gcd(divisor, divisor_of_timer(program, timer, times));
      loses_flow |= times.grain != 0;
      may_be_real |= times.longest == never && type_of(script, timer.amount, Usage::interpreted) != types::integer;
    }
  }
  return loses_flow ? std::gcd(divisor, grain_of_fractions(script, may_be_real)) : divisor;
}

bool is_timed_message(const Node& node) {
  return (node.is(Atom::snd_msg) || node.is(Atom::rec_msg)) && !node.timers.empty() && !node.has_no_partner;
}

// The atoms with which a part that some biased choice prefers may begin.
std::vector<const Node*> preferred_atoms(const Script& script) {
  std::vector<Index> work;
  for (const Node& node : script.nodes) {
    if (node.kind == Node::Kind::preference) work.insert(work.end(), node.parts.begin(), node.parts.end() - 1);
  }
  std::vector<const Node*> atoms;
  for (std::vector<bool> seen(script.nodes.size()); !work.empty();) {
    const Node& node = script.nodes[work.back()];
    work.pop_back();
    if (seen[script.index_of(node)]) continue;
    seen[script.index_of(node)] = true;
    if (node.kind == Node::Kind::atom) atoms.push_back(&node);
    append(work, std::span(node.parts).first(node.kind == Node::Kind::sequence ? 1 : node.parts.size()));
    if (node.kind != Node::Kind::call) continue;
    for (const Index target : targets_of(script, node)) work.push_back(script.definitions[target].body);
  }
  return atoms;
}

// A preferred atom is impossible while its own timers forbid it, or those of its partner.
bool bias_depends_on_time(const Program& program) {
  if (program.facts.changes_code) return program.facts.has_biased_choice;
  std::set<std::pair<Index, Atom>> timed;
  for (const Node& node : program.main().nodes) {
    if (is_timed_message(node))
      timed.emplace(node.message_class, node.is(Atom::snd_msg) ? Atom::rec_msg : Atom::snd_msg);
  }
  return std::ranges::any_of(preferred_atoms(program.main()), [&](const Node* atom) {
    const bool is_timed = !atom->timers.empty() || timed.contains({atom->message_class, atom->atom});
    return is_timed && program.facts.may_run(program.main(), *atom);
  });
}

// A process or a tool that never moves again outlasts its own timers, but not those that a partner starts again and
// again.
bool fairness_depends_on_time(const Program& program) {
  return std::ranges::any_of(program.scripts(), [&](const auto& script) {
    const std::vector<bool> repeats = repeatable_nodes(*script, models_in(*script, program.settings));
    return std::ranges::any_of(script->nodes, [&](const Node& node) {
      const bool is_timed_tool_atom = !node.timers.empty() && info(node.atom).group != AtomInfo::Group::bus;
      return (is_timed_message(node) || is_timed_tool_atom) && program.facts.may_run(*script, node) &&
             (repeats[script->index_of(node)] || program.facts.changes_code);
    });
  });
}

// A timer beside a monitored step stands still until the monitor has been told, and rounding does not keep its sum.
bool may_pause_timers(const Program& program) {
  const auto is_concurrent = [](const Node& node) {
    return node.kind == Node::Kind::merge || node.kind == Node::Kind::disrupt;
  };
  return program.facts.has_monitors && std::ranges::any_of(program.scripts(), [&](const auto& script) {
           return std::ranges::any_of(script->nodes, is_concurrent);
         });
}

bool can_tell_times_between(const Program& program, const Observed& observed) {
  if (observes_ticks(observed)) return true;
  if (program.settings.is_urgent) return false;
  return bias_depends_on_time(program) || may_pause_timers(program) ||
         (observed.fairness && fairness_depends_on_time(program));
}

}  // namespace

bool observes_ticks(const Observed& observed) {
  return std::ranges::any_of(observed.patterns, [](Term pattern) { return matches(pattern, tick_request); });
}

std::int64_t coarse_tick(const Program& program, const DurationFlow& durations, const Observed& observed) {
  if (can_tell_times_between(program, observed)) return exact_clock(program, observed.tick_divides).tick;
  std::int64_t tick = program.facts.has_unseen_code ? one_second : 0;
  for (const auto& script : program.scripts()) tick = std::gcd(tick, divisor_of_script(program, *script, durations));
  return std::gcd(tick == 0 ? one_second : tick, observed.tick_divides);
}

}  // namespace ravel::toolbus
