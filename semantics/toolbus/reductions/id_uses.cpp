#include "semantics/toolbus/reductions/id_uses.hpp"

#include <algorithm>

#include "semantics/toolbus/syntax/call_graph.hpp"

namespace ravel::toolbus {
namespace {

// Where a script prints ids or compares them with a literal, this many more count up, so that short runs read as in the
// paper.
constexpr std::int64_t spare_ids = 16;

std::int64_t with_spare_ids(std::int64_t told, std::int64_t first, bool is_printed) {
  if (told < first) return is_printed ? first - 1 + spare_ids : no_number;
  return told < every_number - spare_ids ? told + spare_ids : every_number;
}

bool may_repeat(const Program& program, Atom atom) {
  if (program.facts.changes_code) return true;
  const Script& script = program.main();
  if (!script.uses(atom)) return false;
  const std::vector<bool> repeats = repeatable_nodes(script, models_in(script, program.settings));
  return std::ranges::any_of(script.nodes,
                             [&](const Node& node) { return node.is(atom) && repeats[script.index_of(node)]; });
}

}  // namespace

IdUses::IdUses(const Program& program, const Observed& observed)
    : creates_without_bound(may_repeat(program, Atom::create)),
      executes_without_bound(may_repeat(program, Atom::execute)),
      first_variable_(program.main().variables.data()) {
  if (!has_no_bound()) return;
  ToldIds by_script;
  IdContent printed;
  exact = {};
  written_tools = no_number;
  is_everywhere_ = program.facts.changes_code;
  for (const auto& script : program.scripts()) {
    const IdFlow flow(program, *script);
    by_script |= ids_told_by_script(program, flow);
    exact |= ids_told_by_observer(program, flow, observed);
    printed |= content_of_atoms(program, flow, Atom::printf);
    properties_read_ids |= observes_ids(flow, observed);
    is_everywhere_ |= flow.flows.is_partial;
    for (const Atom atom : {Atom::snd_note, Atom::subscribe})
      notes_hold_ids |= content_of_atoms(program, flow, atom).has_ids();
    for (const Node& node : script->nodes) {
      const bool addresses_tool =
          node.is(Atom::attach_monitor) || (node.kind == Node::Kind::atom && info(node.atom).talks_to_tool());
      if (addresses_tool) written_tools = std::max(written_tools, flow.of(node.args[0]).tool_number);
    }
    for (Index variable = 0; !script->key && variable < script->variables.size(); ++variable) {
      holders_.push_back(flow.of(variable).has_ids());
    }
  }
  notes_hold_ids |= is_everywhere_;
  if (is_everywhere_) written_tools = by_script.tool;
  exact |= {with_spare_ids(by_script.pid, std::ssize(program.main().initial), printed.has_pid),
            with_spare_ids(by_script.tool, 0, printed.has_tool)};
}

}  // namespace ravel::toolbus
