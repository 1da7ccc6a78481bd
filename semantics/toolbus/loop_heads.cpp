#include "semantics/toolbus/loop_heads.hpp"

#include <algorithm>
#include <map>

#include "semantics/core/terms/resources.hpp"
#include "semantics/toolbus/rules/notes.hpp"
#include "semantics/toolbus/rules/protocol.hpp"

namespace ravel::toolbus {
namespace {

enum Deed : unsigned {
  sends_message = 1U << 0U,
  sends_note = 1U << 1U,
  asks_tool = 1U << 2U,
  takes_message = 1U << 3U,  // or a note
  hears_tool = 1U << 4U,
};
// After one of these, a round is under way.
constexpr unsigned begins_work = sends_message | asks_tool | takes_message | hears_tool;

unsigned deed_of(const Node& atom) {
  if (atom.is(Atom::snd_msg)) return sends_message;
  if (atom.is(Atom::snd_note)) return sends_note;
  if (atom.is(Atom::snd_eval)) return asks_tool;
  if (atom.is(Atom::rec_msg) || atom.is(Atom::rec_note)) return takes_message;
  return info(atom.atom).receives() && !atom.is(Atom::rec_connect) ? hears_tool : 0U;
}

// The nodes at which the branches of a control stand, as sites.
void collect_fronts(Term rest, Terms& fronts) {
  check_resources();
  if (rest.is(control::at)) fronts.push_back(Term::tuple({rest[0], rest[1]}));
  if (rest.is(control::disrupting)) collect_fronts(rest[2], fronts);
  if (!rest.is(control::merging)) return;
  for (const Term branch : rest[0].args()) collect_fronts(branch, fronts);
}

// The tool has begun something that nobody will finish: an evaluation, or an event that is not acknowledged.
bool is_held_by_protocol(const Attempt& attempt, TermSpan configuration) {
  const Atom atom = attempt.node().atom;
  const bool is_news = atom == Atom::rec_event || atom == Atom::rec_request;
  const Term written = is_news || atom == Atom::rec_value ? attempt.arguments() : Term();
  return written && std::ranges::any_of(configuration, [&](Term component) {
           if (!is<Tool>(component) || !does_match(written[0], Tool{component}.id())) return false;
           const Tool tool{component.with(Tool::held_field, {})};
           if (tool.phase() != Tool::idle) return tool.phase() == Tool::evaluating;
           return is_news && !refusal_of(tool, sender_of(atom), written.args().subspan(1)).empty();
         });
}

// It could not receive even if something came, and it does not seem to have stopped listening on purpose.
bool is_deaf(const Attempt& attempt) {
  if (first_unset(attempt.node().args, attempt.context()) != nullptr) return true;
  if (!attempt.node().is(Atom::rec_note) || attempt.program.main().uses(Atom::unsubscribe)) return false;
  const Term wanted = without_holes(attempt.argument(0));
  return std::ranges::none_of(Mailbox{attempt.mailbox}.subscriptions(),
                              [&](Term form) { return may_match(form, wanted); });
}

bool depends_on_a_count(const Script& script, const Alternative& alternative) {
  bool found = false;
  for (const Premise& premise : alternative.premises) {
    if (premise.kind == Premise::Kind::binds) continue;
    for_each_subterm(*premise.expr, [&](const Expr& expr) {
      found =
          found || (expr.variable < script.variables.size() && script.variables[expr.variable].type == types::integer);
    });
  }
  return found;
}

// What the atoms of one branch of a merge, or of a whole process, show.
struct BranchSigns {
  bool is_open = false;
  bool is_busy = false;
  bool serves = false;   // a round opens with a receive
  bool listens = false;  // it could receive something
  bool offers = false;   // a round opens with a send
  bool is_at_a_head = false;
};

}  // namespace

bool LoopHeads::is_idle(Process process, TermSpan configuration) const {
  if (process.self().duties()) return false;
  std::map<std::uint32_t, BranchSigns> branches;
  const Point& point = program_.point(process);
  for (Index index = 0; index < point.alternatives.size(); ++index) {
    Attempt attempt(program_, process, point, index);
    const Alternative& alternative = attempt.alternative();
    const Role& role = role_of(process, alternative);
    if (role.kind == Role::Kind::takes_over) continue;
    BranchSigns& signs = branches[role.branch.id()];
    if (attempt.guard() != Attempt::Guard::holds) {
      // A loop that ends at a certain count is waiting for the rest.
      const Script& script = program_.script(Frame{alternative.site[0]}.script());
      signs.is_busy |= role.kind == Role::Kind::leaves_loop && depends_on_a_count(script, alternative);
      continue;
    }
    const bool receives = alternative.kind == Alternative::Kind::atom && info(attempt.node().atom).receives();
    const bool opens_round = role.kind == Role::Kind::opens_round;
    const bool offers = opens_round && attempt.node().is(Atom::snd_msg) && !role.awaits_answer;
    signs.is_open = true;
    signs.is_busy |= role.kind == Role::Kind::goes_on || role.collects || (!receives && !offers) ||
                     (receives && is_held_by_protocol(attempt, configuration));
    signs.serves |= receives && opens_round;
    signs.listens |= receives && !is_deaf(attempt);
    signs.offers |= offers;
    signs.is_at_a_head |= role.kind != Role::Kind::opens_process;
  }
  std::erase_if(branches, [](const auto& branch) { return !branch.second.is_open; });
  bool has_head = branches.empty();
  for (const auto& [branch, signs] : branches) {
    if (signs.is_busy || !signs.listens || (signs.offers && !signs.serves)) return false;
    has_head = has_head || signs.is_at_a_head;
  }
  return has_head;
}

bool LoopHeads::is_in_mid_request(Process process) const {
  const std::vector<Alternative>& alternatives = program_.point(process).alternatives;
  return std::ranges::any_of(
      alternatives, [&](const Alternative& each) { return role_of(process, each).kind == Role::Kind::goes_on; });
}

const LoopHeads::Outline& LoopHeads::outline_of(const Script& script) const {
  return outlines_.get(script.key, [&] {
    Outline outline{std::vector<Index>(script.nodes.size(), no_index), std::vector<unsigned>(script.nodes.size())};
    const auto add = [&](const Definition& definition) {
      for (const Node& node : script.nodes_of(definition)) {
        unsigned& deeds = outline.deeds[script.index_of(node)];
        if (node.kind == Node::Kind::atom) deeds = deed_of(node);
        if (node.kind == Node::Kind::call) {
          const Definition* callee = node.named_by ? nullptr : script.find_definition(node.name);
          deeds = callee == nullptr ? begins_work : outline.deeds[callee->body];
        }
        for (const Index part : node.parts) {
          outline.parents[part] = script.index_of(node);
          deeds |= outline.deeds[part];
        }
      }
    };
    for (const Index definition : script.callees_first) add(script.definitions[definition]);
    if (script.callees_first.empty()) std::ranges::for_each(script.definitions, add);
    return outline;
  });
}

unsigned LoopHeads::deeds_of(const Ancestor& holder, std::size_t part) const {
  return outline_of(*holder.script).deeds[holder.node->parts[part]];
}

const LoopHeads::Role& LoopHeads::role_of(Process process, const Alternative& alternative) const {
  return roles_.get(process.control(), alternative.site, [&] { return find_role(process.control(), alternative); });
}

// From the inside out, and through the calls.
std::vector<LoopHeads::Ancestor> LoopHeads::ancestors_of(Term control, Term site, Term& branch) const {
  Terms fronts;
  collect_fronts(control, fronts);
  std::vector<Ancestor> ancestors;
  Frame frame{site[0]};
  for (Index node = index_of(site[1]);;) {
    const Term here = Term::tuple({frame.term, number(node)});
    if (!branch && std::ranges::count(fronts, here) != 0) branch = here;
    const Script& script = program_.script(frame.script());
    const Index parent = outline_of(script).parents[node];
    if (parent != no_index) {
      const std::vector<Index>& parts = script.nodes[parent].parts;
      const auto part = static_cast<std::size_t>(std::ranges::find(parts, node) - parts.begin());
      ancestors.push_back({frame, &script, &script.nodes[parent], part, bool(branch)});
      node = parent;
    } else if (frame.caller().term) {
      node = frame.call_node();
      frame = frame.caller();
    } else {
      return ancestors;
    }
  }
}

// It climbs from the atom for as long as nothing that the process has passed began any work.
LoopHeads::Role LoopHeads::find_role(Term control, const Alternative& alternative) const {
  using enum Role::Kind;
  Role role{opens_process};
  const std::vector<Ancestor> ancestors = ancestors_of(control, alternative.site, role.branch);
  if (!role.branch) return {takes_over};
  // A note that goes before a rec-note is a question.
  const unsigned begun = begins_work | (alternative.node->is(Atom::rec_note) ? sends_note : 0U);
  bool is_in_merge = false;
  for (std::size_t index = 0; index < ancestors.size(); ++index) {
    const Ancestor& holder = ancestors[index];
    const Node::Kind kind = holder.node->kind;
    const bool is_loop = kind == Node::Kind::iteration;
    if (is_loop && holder.part == 0) {
      if (is_in_merge) return {goes_on, role.branch};
      return {opens_round, role.branch, role.awaits_answer, is_collecting(std::span(ancestors).subspan(index))};
    }
    if (is_loop && !holder.is_entered) role.kind = leaves_loop;
    if (kind == Node::Kind::sequence && holder.part == 0)
      role.awaits_answer |= (deeds_of(holder, 1) & takes_message) != 0;
    const bool has_passed = holder.is_entered && holder.part == 1 && (is_loop || kind == Node::Kind::sequence);
    is_in_merge = is_in_merge || (kind == Node::Kind::merge && holder.is_entered);
    // What came before a merge is the set-up of its branches.
    if (has_passed && (deeds_of(holder, 0) & begun) != 0 && (!is_in_merge || role.kind == leaves_loop)) {
      return {role.kind == leaves_loop ? leaves_loop : goes_on, role.branch};
    }
  }
  return role;
}

// As in `snd-msg(query) . rec-msg(row(R?)) * rec-msg(end)`.
bool LoopHeads::is_collecting(std::span<const Ancestor> loop_and_above) const {
  const Ancestor& loop = loop_and_above.front();
  const bool only_takes = (deeds_of(loop, 0) & (begins_work | sends_note)) == takes_message;
  if (!only_takes || (deeds_of(loop, 1) & takes_message) == 0) return false;
  for (const Ancestor& holder : loop_and_above.subspan(1)) {
    if (holder.node->kind == Node::Kind::iteration) return false;
    if (holder.node->kind != Node::Kind::sequence || holder.part == 0) continue;
    const std::vector<unsigned>& deeds = outline_of(*holder.script).deeds;
    const Node* last = &holder.script->nodes[holder.node->parts[0]];
    while (last->kind == Node::Kind::sequence)
      last = &holder.script->nodes[last->parts[(deeds[last->parts[1]] & begins_work) != 0 ? 1 : 0]];
    const unsigned before = deeds[holder.script->index_of(*last)] & begins_work;
    if (before != 0) return before == sends_message;
  }
  return false;
}

}  // namespace ravel::toolbus
