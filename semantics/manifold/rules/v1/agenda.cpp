#include "semantics/manifold/rules/v1/agenda.hpp"

#include <fmt/core.h>

#include "semantics/core/terms/resources.hpp"
#include "semantics/manifold/rules/v1/builtins.hpp"
#include "semantics/manifold/rules/v1/environment.hpp"
#include "semantics/manifold/rules/v1/events.hpp"
#include "semantics/manifold/rules/v1/simplification.hpp"

namespace ravel::manifold::v1 {
namespace {

// Distribution multiplies: a chain of n groups of two stands for 2^n pipelines.
constexpr std::size_t most_pipelines = 100'000;

class Planner {
 public:
  Planner(const Program& program, Transition& step) : program_(program), step_(step), self_(step.self()) {}

  // [5.12.3.1]
  Agenda group(Thunk body) {
    while (is_group_parameter(body.node)) body = actual_of(body);
    const Node& node = program_.nodes[body.node];
    FlatGroup members = simplify(body, false);
    if (node.leads) members = distribute(alone(stage_of(port_value({self_.id, input_port}, true)), body.node), members);
    if (node.trails)
      members = distribute(std::move(members), alone(stage_of(port_value({self_.id, output_port}, false)), body.node));
    append(pipelines_, members);
    return finished();
  }

  Agenda probe(Thunk source, Index site) {
    agenda_.probe = new_port(site, Port::Role::probe);
    feed(source, {.inlet = {self_.id, agenda_.probe}, .participant = {self_process, agenda_.probe}});
    return finished();
  }

 private:
  using Form = Node::Form;

  // Where an implicit activation stands.
  struct Use {
    Index listener = no_index;  // the frame that listens to it; none if it is the parameter of a process (5.10)
    Index of_operator = 0;
    bool is_in_block = true;  // it is a term of a pipeline, or an operand of an operator that is one
  };

  Agenda finished() {
    delete_subsumed(pipelines_);
    for (const MetaPipeline& meta : pipelines_) agenda_.constructions.push_back({connections_in(meta)});
    return std::move(agenda_);
  }

  Environment names(Thunk at) const { return {program_, self_, at.scope}; }
  Thunk part(Thunk whole, std::size_t index) const { return {program_.nodes[whole.node].parts[index], whole.scope}; }
  Index top() const { return static_cast<Index>(self_.frames.size() - 1); }
  [[noreturn]] void refuse(Index node, std::string_view problem) const {
    fail(program_.nodes[node].where, fmt::format("'{}' {}", program_.catalog.sites[node].name, problem));
  }

  bool is_group_parameter(Index node) const {
    return program_.nodes[node].form == Form::name && program_.nodes[node].sort == Sort::group;
  }
  Thunk actual_of(Thunk parameter) const { return *thunk_in(names(parameter).of_node(parameter.node)); }

  // [5.10] An implicit activation that was passed to a manner happens when the parameter is first used.
  Term evaluate(Thunk at) {
    const Node& node = program_.nodes[at.node];
    if (node.form == Form::port || node.form == Form::reference) evaluate(part(at, 0));
    const Term meaning = names(at).of_node(at.node);
    if (!meaning) refuse(at.node, "names a port that the process does not have");
    const std::optional<Thunk> actual = thunk_in(meaning);
    if (!actual || node.form != Form::name || node.sort == Sort::group) return meaning;
    if (program_.nodes[actual->node].form != Form::instantiation) return converted(evaluate(*actual), *node.sort);
    const Term made = process_value(instantiate(*actual, {actual->scope}));
    for (Frame& frame : self_.frames) std::ranges::replace(frame.bindings, meaning, made);
    return converted(made, *node.sort);
  }

  // `is_joined` tells whether an arrow could reach it. If none can, an action that is over at once leaves no pipeline.
  FlatGroup simplify(Thunk at, bool is_joined) {
    check_resources();
    const Node& node = program_.nodes[at.node];
    if (is_group_parameter(at.node)) {  // [table 2]
      const Thunk actual = actual_of(at);
      const Form form = program_.nodes[actual.node].form;
      return form == Form::pipeline || form == Form::group ? member(actual, is_joined) : simplify(actual, is_joined);
    }
    if (node.form == Form::pipeline) return pipeline(at);
    if (node.form == Form::assignment) return assignment(at);
    if (node.form != Form::group) return term(at, is_joined);
    FlatGroup members;
    for (const Index each : node.parts) append(members, member({each, at.scope}, is_joined));
    return members;
  }

  FlatGroup member(Thunk at, bool is_joined) {
    return flatten(simplify(at, is_joined), program_.nodes[at.node].leads, program_.nodes[at.node].trails);
  }

  FlatGroup pipeline(Thunk at) {
    FlatGroup chain{{.site = at.node}};
    for (const Index each : program_.nodes[at.node].parts) {
      const FlatGroup next = simplify({each, at.scope}, true);
      if (chain.size() * next.size() > most_pipelines)
        reach_limit(program_.nodes[at.node].where, "a group stands for more than 100,000 pipelines");
      chain = distribute(std::move(chain), next);
    }
    return chain;
  }

  // [9.3] As two pipelines, so that the unit is not lost when its producer dies.
  FlatGroup assignment(Thunk at) {
    step_.use(RuleName::assign);
    const Index port = new_port(at.node, Port::Role::relay);
    const Stage relay{{self_.id, port}, {self_.id, port}, {self_process, port}};
    feed(part(at, 1), relay);
    return flatten(distribute(alone(relay, at.node), simplify(part(at, 0), true)), false, false);
  }

  void feed(Thunk source, const Stage& sink) { join(simplify(source, true), sink); }

  void join(FlatGroup sources, const Stage& sink, Pid serves = no_process) {
    for (MetaPipeline& each : distribute(std::move(sources), alone(sink, no_index))) {
      each.serves = serves;
      pipelines_.push_back(std::move(each));
    }
  }

  static FlatGroup alone(const Stage& stage, Index site) { return {{.stages = {stage}, .site = site}}; }

  // [5.12.4.2, rules 1 to 3]
  Stage stage_of(Term process_or_port) const {
    const Pid owner = owner_of(process_or_port);
    const Source participant = is_instance(owner) && owner != self_.id ? Source{owner} : Source{};
    if (type_of(process_or_port) == Type::process) return {{owner, input_port}, {owner, output_port}, participant};
    const PortId port = port_in(process_or_port);
    return is_source_port(process_or_port) ? Stage{{}, port, participant} : Stage{port, {}, participant};
  }

  // [5.12.3.2]
  FlatGroup term(Thunk at, bool is_joined) {
    const Term meaning = evaluate(at);
    if (is_constant(meaning)) {
      if (program_.nodes[at.node].form == Form::reference) step_.use(RuleName::reference);
      return with_port({.form = Form::literal, .node = at.node, .value = meaning[0]});
    }
    const std::optional<Thunk> actual = thunk_in(meaning);
    if (!actual) return alone(stage_of(meaning), at.node);
    const Form form = program_.nodes[actual->node].form;
    if (form == Form::instantiation || form == Form::operation) {
      const Pid made = instantiate(*actual, {top()});
      // [9.5] The processor does not wait for an alarm before what follows a `;`.
      const bool proceeds =
          program_.definition_of(made).builtin == Builtin::alarm && !is_joined && !self_.frames.back().sequels.empty();
      return proceeds ? FlatGroup() : alone(stage_of(process_value(made)), at.node);
    }
    Action action = primitive(*actual);
    if (is_joined || form == Form::getunit) return with_port(std::move(action));
    agenda_.actions.push_back(std::move(action));
    return {};
  }

  Index new_port(Index site, Port::Role role = Port::Role::plain) {
    self_.ports.push_back({.role = role, .site = site});
    return static_cast<Index>(self_.ports.size() - 1);
  }

  FlatGroup with_port(Action action) {
    action.result = new_port(action.node);
    const Action& added = agenda_.actions.emplace_back(std::move(action));
    return alone({.outlet = {self_.id, added.result}, .participant = {self_process, added.result}}, added.node);
  }

  // [5.11]
  Action primitive(Thunk at) {
    Action action{program_.nodes[at.node].form, at.node};
    switch (action.form) {
      case Form::activate:
      case Form::deactivate:
        action.process = process_in(part(at, 0));
        if (action.form == Form::activate && is_instance(action.process))
          action.arguments = arguments(at, 1, action.process, false);
        break;
      case Form::guard:
        action.event = event_of(part(at, 1));
        [[fallthrough]];
      case Form::getunit:
        action.port = local_port(part(at, 0));
        break;
      case Form::do_:
      case Form::raise:
        action.event = event_of(part(at, 0));
        break;
      case Form::return_:
        action.event = {events::return_, no_process, at.scope};
        break;
      case Form::port:
      case Form::reference:
        refuse(at.node, "needs a process, and has been given an expression or an action");
      default:
        break;
    }
    return action;
  }

  // A constant is no process to speak of, unless it is `event_source`.
  Pid process_in(Thunk at) {
    const Term meaning = evaluate(at);
    const Term value = is_constant(meaning) ? meaning[0] : meaning;
    return type_of(value) == Type::process ? owner_of(value) : void_process;
  }

  Event event_of(Thunk at) { return event_in(converted(evaluate(at), Sort::event)); }

  Index local_port(Thunk at) {
    const Term meaning = evaluate(at);
    if (type_of(meaning) != Type::port || owner_of(meaning) != self_.id)
      refuse(at.node, "is not a port of the manifold that has called this manner");
    return port_in(meaning).port;
  }

  // [5.9]
  Pid instantiate(Thunk at, Use use) {
    check_resources();
    const Node& node = program_.nodes[at.node];
    const Pid made = step_.create(node.target);
    const Index kind = program_.catalog.kind_index(made);
    if (use.listener != no_index) insert(self_.frames[use.listener].anonymous, made);
    if (node.form == Form::operation) {
      for (const Index event : program_.catalog.kinds[kind].raises) {
        if (is_observable(program_, self_, {{event}, {made}})) use.of_operator |= operator_use::is_handled(event);
      }
      step_.at(made).counter = use.of_operator;
      step_.at(made).arguments = {Term::integer(at.node)};
    }
    std::vector<Term> passed = arguments(at, 0, made, use.is_in_block && node.form == Form::operation);
    agenda_.actions.push_back(
        {.form = Form::instantiation, .node = at.node, .process = made, .arguments = std::move(passed)});
    return made;
  }

  // [5.10.1, 5.10.3] An expression in a block is "an alternative syntax for pipelines" (9.2), so its operands come by
  // pipelines of the block. So does an operand that an action or a pipeline produces.
  std::vector<Term> arguments(Thunk call, std::size_t first, Pid callee, bool is_expression) {
    const Definition& definition = program_.definition_of(callee);
    std::vector<Term> passed;
    Index operand_port = first_operand_port;
    for (std::size_t index = 0; index < definition.signature.size(); ++index) {
      const Sort sort = definition.signature[index];
      const bool is_operand = definition.body == Definition::Body::atomic && sort == Sort::port_in;
      const Index role = definition.builtin == Builtin::operation ? operator_use::is_operand
                         : is_operand                             ? 0
                                                                  : operator_use::is_parameter;
      const Thunk actual = part(call, first + index);
      const Term meaning = converted(argument(actual, {no_index, role, is_expression}), sort);
      if (!meaning && !is_operand) refuse(actual.node, "is an action, which cannot be passed to a manifold");
      const bool comes_by_pipeline = !meaning || (is_expression && !is_constant(meaning));
      if (comes_by_pipeline) {
        join(meaning ? alone(stage_of(meaning), actual.node) : simplify(actual, true),
             {.inlet = {callee, operand_port}, .participant = {callee}}, is_expression ? callee : no_process);
      }
      operand_port += is_operand ? 1 : 0;
      passed.push_back(comes_by_pipeline ? Term() : meaning);
    }
    return passed;
  }

  // No term for a pipeline or a primitive action.
  Term argument(Thunk actual, Use use) {
    if (program_.nodes[actual.node].sort == Sort::group) return {};
    const Term meaning = evaluate(actual);
    const std::optional<Thunk> rest = thunk_in(meaning);
    if (!rest) return meaning;
    const Form form = program_.nodes[rest->node].form;
    if (form != Form::instantiation && form != Form::operation) return {};
    const Term value = names(*rest).folded(rest->node);
    return is_constant(value) ? value : process_value(instantiate(*rest, use));
  }

  const Program& program_;
  Transition& step_;
  Process& self_;
  Agenda agenda_;
  FlatGroup pipelines_;
};

}  // namespace

Agenda agenda_of_group(const Program& program, Transition& step, Index node, Index scope) {
  return Planner(program, step).group({node, scope});
}

Agenda agenda_of_probe(const Program& program, Transition& step, Index node, Index scope, Index site) {
  return Planner(program, step).probe({node, scope}, site);
}

Frame new_frame(const Program& program, Index definition, std::vector<Term> parameters) {
  parameters.resize(program.definitions[definition].slots.size());
  return {definition, no_index, std::move(parameters)};
}

}  // namespace ravel::manifold::v1
