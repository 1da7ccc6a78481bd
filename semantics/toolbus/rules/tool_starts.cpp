#include "semantics/toolbus/rules/tool_starts.hpp"

#include <algorithm>
#include <optional>

#include "semantics/core/terms/lists.hpp"
#include "semantics/core/text/scanner.hpp"
#include "semantics/toolbus/rules/population.hpp"
#include "semantics/toolbus/rules/timers.hpp"
#include "semantics/toolbus/syntax/typing.hpp"

namespace ravel::toolbus {
namespace {

// [replace] Each word that is a formal gives way to its value.
std::string with_formals_replaced(std::string_view text, const ToolDefinition& tool, TermSpan actuals) {
  std::string result;
  while (!text.empty()) {
    const auto length = static_cast<std::size_t>(std::ranges::find_if_not(text, is_word_character) - text.begin());
    const std::string_view word = text.substr(0, std::max<std::size_t>(length, 1));
    const auto formal =
        std::ranges::find_if(tool.formals, [&](const Variable& each) { return name_of(each.name) == word; });
    const Term value =
        formal == tool.formals.end() ? Term() : actuals[static_cast<std::size_t>(formal - tool.formals.begin())];
    result += !value ? std::string(word) : value.is_string() ? std::string(value.as_string()) : printed(value);
    text.remove_prefix(word.size());
  }
  return result;
}

// [f2t]
Term features_of(const ToolDefinition& tool, TermSpan actuals) {
  Terms features;
  for (const auto& [name, text] : tool.features) {
    features.push_back(name.head()(Term::string(with_formals_replaced(text.as_string(), tool, actuals))));
  }
  return Term::list(features);
}

Terms actuals_of_model(std::span<const Variable> formals, const ToolDefinition& tool, Term id, TermSpan given,
                       Span where) {
  const std::optional<std::size_t> leading = leading_formals(formals, tool);
  if (!leading) fail(where, "the formals of the tool " + quoted_name(tool.name) + " no longer fit its model");
  Terms actuals;
  if (*leading == 2) actuals.push_back(id.head().as_term());
  if (*leading > 0) actuals.push_back(formals[*leading - 1].type == types::integer ? id[0] : id);
  append(actuals, given);
  actuals.resize(formals.size());
  for (std::size_t index = 0; index < formals.size(); ++index) require_fit(actuals[index], formals[index], where);
  return actuals;
}

// Adds the tool, and the process that is its model. A tool that connects by itself gets no actuals.
Term start_tool(const Attempt& attempt, const ToolDefinition& tool, std::optional<TermSpan> actuals,
                Population& population) {
  const Program& program = attempt.program;
  const Term id = population.new_tool_id(tool.name);
  Term model;
  if (const auto chosen = program.settings.tool_models.find(tool.name); chosen != program.settings.tool_models.end()) {
    const Script& script = program.main();
    const Definition& definition = *script.find_definition(chosen->second);
    const Terms values =
        actuals_of_model(script.formals(definition), tool, id, actuals.value_or(TermSpan()), attempt.node().span);
    const Term self = population.new_identity(definition.name, no_process_id(), {}, id);
    population.add(start_process(program, script, definition, values, self, {}, now_of(attempt.process())));
    model = actuals ? definition.name.head()(features_of(tool, *actuals)) : definition.name;
  }
  population.add(Tool::shape(id, model, Tool::idle, Term::list({}), Term()));
  return id;
}

void finish_start(Attempt& attempt, Slot mover, Population& population, Term event, GlobalTransitions& out) {
  population[mover] = attempt.finish();
  out.step(population.configuration(), [&] {
    Label label = attempt.label(rule_of(attempt.node().atom), event ? event : attempt.atom());
    label.communicates = true;
    if (attempt.node().is(Atom::rec_connect)) label.initiative = Initiative::environment;
    population.mark_renewed(label);
    return label;
  });
}

}  // namespace

// [exp-execute] The paper's three atoms are one step here.
void execute_tool(Attempt& attempt, Slot mover, TermSpan configuration, GlobalTransitions& out) {
  const Node& node = attempt.node();
  const ToolDefinition* tool = attempt.program.script(Identity{attempt.self}.script()).find_tool(node.name);
  if (tool == nullptr || tool->formals.size() != node.args.size()) {
    fail(node.span, "the script has no tool " + quoted_name(node.name) + " with these formals");
  }
  Terms actuals;
  for (std::size_t index = 0; index < node.args.size(); ++index) {
    actuals.push_back(attempt.argument(index));
    require_fit(actuals.back(), tool->formals[index], node.args[index].span);
  }
  const std::unique_ptr<Population> population = attempt.program.policy->population(configuration);
  attempt.assign(*node.target, start_tool(attempt, *tool, TermSpan(actuals), *population));
  finish_start(attempt, mover, *population, {}, out);
}

// [exp-rec-connect-1]
void connect_tool(const Attempt& offered, Slot mover, TermSpan configuration, GlobalTransitions& out) {
  const Program& program = offered.program;
  const std::int64_t connected = Bus{configuration[Bus::slot]}.connected().as_integer();
  const Term pattern = offered.argument(0);
  if (connected >= program.settings.max_tools || !pattern) return;
  for (const ToolDefinition& tool : program.script(Identity{offered.self}.script()).tools) {
    if (pattern.is(hole) && !types_overlap(pattern[1], tool.name)) continue;
    Attempt attempt(program, offered.process().term, offered.tag());
    const std::unique_ptr<Population> made = program.policy->population(configuration);
    Population& population = *made;
    const Term id = start_tool(attempt, tool, {}, population);
    Match found;
    if (!match(pattern, id, found)) continue;
    attempt.bind(found.left);
    population[Bus::slot] = population[Bus::slot].with(Bus::connected_field, Term::integer(connected + 1));
    finish_start(attempt, mover, population, Symbol("rec-connect")(id), out);
  }
}

}  // namespace ravel::toolbus
