#include "semantics/manifold/rules/v1/environment.hpp"

#include "semantics/core/terms/indices.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/manifold/rules/v1/operators.hpp"

namespace ravel::manifold::v1 {
namespace {

Symbol thunk_head() {
  static const Symbol head("&thunk");
  return head;
}

}  // namespace

Term as_meaning(Thunk thunk) { return thunk_head()(Term::integer(thunk.node), Term::integer(thunk.scope)); }

std::optional<Thunk> thunk_in(Term meaning) {
  if (!meaning.is(thunk_head())) return std::nullopt;
  return {{index_of(meaning[0]), index_of(meaning[1])}};
}

Term converted(Term meaning, Sort sort) {
  if (sort == Sort::event && is_constant(meaning)) return meaning[0];
  if (type_of(meaning) != Type::process || (sort != Sort::port_in && sort != Sort::port_out)) return meaning;
  return port_value({owner_of(meaning), sort == Sort::port_in ? output_port : input_port}, sort == Sort::port_in);
}

Term Environment::of_entity(Index entity) const {
  const Entity& named = program_.entities[entity];
  switch (named.origin) {
    case Entity::Origin::fixed:
      return named.value;
    case Entity::Origin::own_port:
      return port_value({self_.id, named.index}, named.sort == Sort::port_in);
    case Entity::Origin::private_event:
      return event_value({named.index, self_.id, scope_});
    case Entity::Origin::self:
      return process_value(self_.id);
    case Entity::Origin::parent:
      return process_value(self_.parent);
    case Entity::Origin::event_name:
    case Entity::Origin::event_source:
      return of_cause(named.origin);
    default:
      break;
  }
  const Term bound = self_.frames[scope_].bindings[named.index];
  const std::optional<Thunk> actual = named.sort < Sort::group ? thunk_in(bound) : std::nullopt;
  return converted(actual ? Environment(program_, self_, actual->scope).of_node(actual->node) : bound, named.sort);
}

// [5.15.2]
Term Environment::of_cause(Entity::Origin origin) const {
  const auto& [event, source] = self_.frames[scope_].cause;
  if (origin == Entity::Origin::event_name) return as_constant(event_value(event));
  const Pid process = source.process == self_process ? self_.id : source.process;
  if (source.port == no_index) return as_constant(process_value(process));
  const bool is_input = program_.catalog.spec_of({process, source.port})->direction == PortSpec::Direction::in;
  return as_constant(port_value({process, source.port}, is_input));
}

Term Environment::of_node(Index node) const {
  check_resources();
  const Node& written = program_.nodes[node];
  if (written.form == Node::Form::name) return of_entity(written.target);
  if (written.form == Node::Form::literal) return as_constant(written.value);
  if (written.form == Node::Form::port) return of_port(node);
  if (written.form != Node::Form::reference) return as_meaning({node, scope_});
  const Term operand = of_node(written.parts[0]);
  if (thunk_in(operand)) return as_meaning({node, scope_});
  return !operand || is_constant(operand) ? operand : as_constant(operand);
}

// [5.12.4.1] Seen from outside, an output port is a source.
Term Environment::of_port(Index node) const {
  const Node& written = program_.nodes[node];
  const Term owner = of_node(written.parts[0]);
  if (thunk_in(owner)) return as_meaning({node, scope_});
  if (type_of(owner) != Type::process) return written.text == "output" ? owner : Term();
  const Pid id = owner_of(owner);
  if (!is_instance(id)) return default_for(written.text == "input" ? Sort::port_out : Sort::port_in);
  const Kind& kind = program_.catalog.kind_of(id);
  const std::optional<Index> port = kind.port_named(written.text);
  if (!port || (kind.ports[*port].is_private && id != self_.id)) return {};
  return port_value({id, *port}, kind.ports[*port].direction == PortSpec::Direction::out);
}

Term Environment::folded(Index node) const {
  const Term meaning = of_node(node);
  const std::optional<Thunk> thunk = thunk_in(meaning);
  if (!thunk || program_.nodes[thunk->node].form != Node::Form::operation) return meaning;
  const Node& operation = program_.nodes[thunk->node];
  Terms operands;
  for (const Index part : operation.parts) {
    const Term operand = Environment(program_, self_, thunk->scope).folded(part);
    if (!is_constant(operand)) return meaning;
    operands.push_back(operand[0]);
  }
  const Term result = apply_operator(operation.text, operands);
  return failure_in(result) ? meaning : as_constant(result);
}

std::optional<Source> Environment::as_label(Index entity) const {
  const Term meaning = of_entity(entity);
  const bool is_own = owner_of(meaning) == self_.id;
  if (type_of(meaning) == Type::process) return Source{is_own ? self_process : owner_of(meaning)};
  if (type_of(meaning) == Type::port && is_own) return Source{self_process, port_in(meaning).port};
  return std::nullopt;
}

bool is_compatible(const Program& program, const Entity& entity, Term meaning) {
  if (entity.sort == Sort::event) return type_of(meaning) == Type::event;
  if (entity.sort != Sort::process)
    return type_of(meaning) == Type::port && is_source_port(meaning) == (entity.sort == Sort::port_in);
  if (type_of(meaning) != Type::process) return false;
  return !entity.signature ||
         (is_instance(owner_of(meaning)) && program.definition_of(owner_of(meaning)).signature == *entity.signature);
}

Term default_for(Sort sort) {
  return sort == Sort::event ? event_value({}) : converted(process_value(void_process), sort);
}

}  // namespace ravel::manifold::v1
