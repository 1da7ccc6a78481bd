#include "semantics/toolbus/assumptions.hpp"

#include <algorithm>
#include <set>

#include "semantics/core/text/text.hpp"
#include "semantics/toolbus/rules/domains.hpp"
#include "semantics/toolbus/rules/tool_starts.hpp"
#include "semantics/toolbus/syntax/typing.hpp"

namespace ravel::toolbus {
namespace {

using SortedTerms = std::set<Term, CanonicalOrder>;

// "0..3" for a run of integers.
std::string values_text(const std::vector<Term>& values) {
  const auto breaks_run = [](Term one, Term next) {
    return !one.is_integer() || !next.is_integer() || next.as_integer() == INT64_MIN ||
           next.as_integer() - 1 != one.as_integer();
  };
  if (values.size() < 2 || std::ranges::adjacent_find(values, breaks_run) != values.end())
    return joined(values, ", ", to_text);
  return to_text(values.front()) + ".." + to_text(values.back());
}

// Adds the types whose domains decide that of `type`.
void add_supplied_type(const Program& program, Term type, SortedTerms& supplied) {
  const bool is_list = outermost(type) == types::list && !type.is_list();
  if (is_list || program.settings.domains.contains(type) || (type.size() == 0 && !type.is_list())) {
    supplied.insert(type);
    return;
  }
  for (const Term part : type.args()) add_supplied_type(program, part, supplied);
}

SortedTerms supplied_types(const Program& program) {
  SortedTerms supplied;
  for (const auto& script : program.scripts()) {
    for (const Node& node : script->nodes) {
      const bool hears_tool = node.kind == Node::Kind::atom && info(node.atom).group == AtomInfo::Group::from_tool;
      if (!hears_tool && !node.is(Atom::pick)) continue;
      if (hears_tool &&
          program.settings.tool_models.contains(outermost(type_of(*script, node.args[0], Usage::substituted))))
        continue;
      for (const Expr& argument : std::span(node.args).subspan(hears_tool ? 1 : 0)) {
        for_each_subterm(argument, [&](const Expr& part) {
          if (part.value.is(hole)) add_supplied_type(program, part.value[1], supplied);
          if (part.value.is(placeholder)) add_supplied_type(program, part.value[0], supplied);
        });
      }
    }
  }
  supplied.erase(types::boolean);
  if (program.settings.domains.contains(types::boolean)) supplied.insert(types::boolean);
  return supplied;
}

std::string domain_sentence(const Program& program, Term type) {
  try {
    return "a supplied " + to_text(type) + " is one of " + abbreviate(values_text(domain_of(program, type)), 400) +
           " (--domain)";
  } catch (const Failure&) {
    return "a supplied " + to_text(type) + " has too many values to list (--domain)";
  }
}

bool has_branches(const Program& program) {
  const auto branches = [](const Node& node) {
    return node.kind == Node::Kind::merge || node.kind == Node::Kind::disrupt;
  };
  return std::ranges::any_of(program.scripts(),
                             [&](const auto& script) { return std::ranges::any_of(script->nodes, branches); });
}

}  // namespace

std::vector<std::string> assumptions_of(const Program& program, const ReductionPlan& plan, bool looks_for_hangs) {
  const Settings& settings = program.settings;
  std::vector<std::string> sentences;
  SortedTerms unknown;
  for (const Term tool : SortedTerms(program.facts.tool_names.begin(), program.facts.tool_names.end())) {
    const auto model = settings.tool_models.find(tool);
    if (model == settings.tool_models.end()) {
      unknown.insert(tool);
    } else {
      sentences.push_back("the tool " + to_text(tool) + " behaves as " + to_text(model->second));
    }
  }
  if (!unknown.empty()) {
    sentences.push_back((unknown.size() == 1 ? "the tool " + joined(unknown, ", ", to_text) + " obeys"
                                             : "the tools " + joined(unknown, ", ", to_text) + " obey") +
                        " the protocol, and can send whatever the script is ready to receive (--tool)");
    if (program.facts.has_monitors)
      sentences.emplace_back("a monitor without a model lets each process go on unchanged");
  }
  for (const Term type : supplied_types(program)) sentences.push_back(domain_sentence(program, type));
  const auto connects = [](const Node& node) { return node.is(Atom::rec_connect) && awaits_new_tool(node); };
  if (std::ranges::any_of(program.scripts(),
                          [&](const auto& script) { return std::ranges::any_of(script->nodes, connects); })) {
    const auto most = static_cast<std::size_t>(settings.max_tools);
    sentences.push_back("at most " + counted(most, "tool connects of its", "tools connect of their") +
                        " own accord (--max-tools)");
  }
  if (plan.reuses_ids()) sentences.emplace_back("an id that nothing refers to any more may be used again");
  if (settings.is_urgent && program.facts.time_unit != 0) {
    sentences.push_back(std::string("time passes only when no other step is possible") +
                        (unknown.empty() ? "" : ", so tools answer at once") + " (--urgent)");
  }
  if (looks_for_hangs && has_branches(program))
    sentences.emplace_back(
        "a process does not hang while one side of its || or >> can move, even if the other is stuck");
  return sentences;
}

}  // namespace ravel::toolbus
