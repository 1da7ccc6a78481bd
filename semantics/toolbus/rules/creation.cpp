#include "semantics/toolbus/rules/creation.hpp"

#include "semantics/toolbus/rules/timers.hpp"
#include "semantics/toolbus/syntax/typing.hpp"

namespace ravel::toolbus {
namespace {

Terms literal_actuals(const Node& call) {
  Terms actuals;
  for (const Expr& actual : call.args) actuals.push_back(actual.value);
  return actuals;
}

// [add-proc-1] [duplicate-1] A child inherits its parent's subscriptions, unread notes and monitor.
Term child_of(const Program& program, Process parent, const Script& script, const Definition& definition,
              TermSpan actuals, Term pid, Population& population) {
  const Term self = population.new_identity(definition.name, pid, script.key, {}, parent.self().monitor());
  return start_process(program, script, definition, actuals, self, parent.mailbox(), now_of(parent));
}

}  // namespace

// [create-bus-1]
Configuration create_bus(const Program& program) {
  const Script& script = program.main();
  Configuration bus;
  if (program.facts.has_bus) bus.push_back(Bus::shape(number(script.initial.size()), number(0), number(0)));
  const Term now = program.facts.last_moment != 0 ? Term::integer(start_time) : Term();
  std::unordered_map<Term, std::int64_t> instances;
  for (std::size_t pid = 0; pid < script.initial.size(); ++pid) {
    const Node& call = script.nodes[script.initial[pid]];
    const Term self = identity_of(program, call.name, ++instances[call.name], number(pid));
    bus.push_back(
        start_process(program, script, *script.find_definition(call.name), literal_actuals(call), self, {}, now));
  }
  return bus;
}

const Definition* definition_to_create(const Attempt& attempt) {
  const Node& node = attempt.node();
  const Script& script = attempt.program.script(Identity{attempt.self}.script());
  if (!node.named_by) {
    const Definition* named = script.find_definition(node.name);
    if (named == nullptr) fail(node.span, "the script has no process " + quoted_name(node.name));
    return named;
  }
  const Term name = attempt.context()[*node.named_by];
  const Definition* named = name.is_string() ? script.find_definition(Term::constant(name.as_string())) : nullptr;
  return named != nullptr && named->formal_count == node.args.size() ? named : nullptr;
}

// [create-trans]
void create_process(Attempt& attempt, Slot creator, TermSpan configuration, GlobalTransitions& out) {
  const Program& program = attempt.program;
  const Node& node = attempt.node();
  const Script& script = program.script(Identity{attempt.self}.script());
  const Definition& definition = *definition_to_create(attempt);
  if (definition.formal_count != node.args.size())
    fail(node.span, "the new script has other formals for " + quoted_name(node.name));
  Terms actuals;
  for (const Variable& formal : script.formals(definition)) {
    actuals.push_back(attempt.argument(formal.local));
    require_fit(actuals.back(), formal, node.args[formal.local].span);
  }
  const Term call = out.wants_labels() ? attempt.atom()[0] : Term();
  const std::unique_ptr<Population> made = program.policy->population(configuration);
  Population& population = *made;
  const Term pid = population.new_process_id();
  population.add(child_of(program, attempt.process(), script, definition, actuals, pid, population));
  attempt.assign(*node.target, pid);
  population[creator] = attempt.finish();
  out.step(population.configuration(), [&] {
    Label label = attempt.label(RuleName::create_trans, Symbol("create")(call, pid));
    population.mark_renewed(label);
    return label;
  });
}

void add_processes(const Program& program, const Script& script, Term parent, Population& population) {
  for (const Index index : script.initial) {
    const Node& call = script.nodes[index];
    const Definition& definition = *script.find_definition(call.name);
    population.add(child_of(program, {parent}, script, definition, literal_actuals(call), population.new_process_id(),
                            population));
  }
}

}  // namespace ravel::toolbus
