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

// The atoms with which these nodes may begin.
std::vector<const Node*> first_atoms(const Script& script, std::vector<Index> work) {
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

std::vector<const Node*> preferred_atoms(const Script& script) {
  std::vector<Index> preferred;
  for (const Node& node : script.nodes) {
    if (node.kind == Node::Kind::preference) append(preferred, std::span(node.parts).first(node.parts.size() - 1));
  }
  return first_atoms(script, std::move(preferred));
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

bool is_concurrent(const Node& node) { return node.kind == Node::Kind::merge || node.kind == Node::Kind::disrupt; }

// Which atoms may be offered anew again and again: those in a loop, those at its exit, and those behind a condition or
// a name that another branch may change.
std::vector<bool> atoms_offered_again(const Script& script, const Settings& settings) {
  const bool has_branches = std::ranges::any_of(script.nodes, is_concurrent);
  std::vector<Index> renewed;
  for (const Node& node : script.nodes) {
    if (node.kind == Node::Kind::iteration) renewed.push_back(node.parts[1]);
    const bool is_guard = node.kind == Node::Kind::conditional || (node.kind == Node::Kind::call && node.named_by);
    if (is_guard && has_branches) renewed.push_back(script.index_of(node));
  }
  std::vector<bool> repeats = repeatable_nodes(script, models_in(script, settings));
  for (const Node* atom : first_atoms(script, std::move(renewed))) repeats[script.index_of(*atom)] = true;
  return repeats;
}

// Whether time alone may make the node impossible.
bool may_expire(const Node& node) {
  return tells_current_time(node) || !std::ranges::all_of(node.timers, &Timer::is_delay);
}

bool has_only_delays(const Program& program) {
  return !program.facts.has_unseen_code && std::ranges::all_of(program.scripts(), [&](const auto& script) {
    return std::ranges::none_of(
        script->nodes, [&](const Node& node) { return may_expire(node) && program.facts.may_run(*script, node); });
  });
}

// A process or a tool that never moves again outlasts its own timers, but not those that a partner starts again and
// again. Weak fairness asks only for moments at which it cannot move. Rounding can keep any one such moment, and where
// nothing expires, a run may pause between them.
bool fairness_depends_on_time(const Program& program, const Observed& observed) {
  if (!observed.fairness || (observed.weak_fairness && has_only_delays(program))) return false;
  return std::ranges::any_of(program.scripts(), [&](const auto& script) {
    const std::vector<bool> repeats = atoms_offered_again(*script, program.settings);
    return std::ranges::any_of(script->nodes, [&](const Node& node) {
      const bool is_timed_tool_atom = !node.timers.empty() && info(node.atom).group != AtomInfo::Group::bus;
      return (is_timed_message(node) || is_timed_tool_atom) && program.facts.may_run(*script, node) &&
             (repeats[script->index_of(node)] || program.facts.changes_code);
    });
  });
}

const Node& head_of(const Script& script, Index part) {
  const Node* node = &script.nodes[part];
  while (node->kind == Node::Kind::sequence) node = &script.nodes[node->parts[0]];
  return *node;
}

bool is_possible_in_the_end(const Node& node) {
  constexpr Atom never_waiting[] = {Atom::tau, Atom::assign, Atom::printf, Atom::snd_note, Atom::shutdown};
  return node.kind == Node::Kind::atom && std::ranges::count(never_waiting, node.atom) > 0 && !may_expire(node);
}

// A process that is stuck from a skipped moment on is stuck later too. But by then the others may have stopped, unless
// each atom that expires has an alternative that does not.
bool last_steps_may_expire(const Program& program) {
  return std::ranges::any_of(program.scripts(), [&](const auto& script) {
    std::vector<bool> has_way_out(script->nodes.size());
    const auto is_way_out = [&](Index part) { return is_possible_in_the_end(head_of(*script, part)); };
    for (const Node& node : script->nodes) {
      const bool chooses = node.kind == Node::Kind::choice || node.kind == Node::Kind::iteration;
      if (!chooses || std::ranges::none_of(node.parts, is_way_out)) continue;
      for (const Index part : node.parts) has_way_out[script->index_of(head_of(*script, part))] = true;
    }
    return std::ranges::any_of(script->nodes, [&](const Node& node) {
      return may_expire(node) && program.facts.may_run(*script, node) && !has_way_out[script->index_of(node)];
    });
  });
}

// A timer beside a monitored step stands still until the monitor has been told, and rounding does not keep its sum.
bool may_pause_timers(const Program& program) {
  return program.facts.has_monitors && std::ranges::any_of(program.scripts(), [&](const auto& script) {
           return std::ranges::any_of(script->nodes, is_concurrent);
         });
}

bool can_tell_times_between(const Program& program, const Observed& observed) {
  if (observes_ticks(observed)) return true;
  if (program.settings.is_urgent) return false;
  return bias_depends_on_time(program) || may_pause_timers(program) || fairness_depends_on_time(program, observed) ||
         (observed.last_steps && last_steps_may_expire(program));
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
