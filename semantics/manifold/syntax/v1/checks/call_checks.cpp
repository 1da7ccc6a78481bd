// Manner calls, activations and operators, with their actual parameters.
#include <fmt/core.h>

#include "semantics/manifold/syntax/regular_expression.hpp"
#include "semantics/manifold/syntax/v1/checks/action_checker.hpp"

namespace ravel::manifold::v1 {

// [5.5, 5.9]
std::optional<Sort> ActionChecker::check_call(Node& node) {
  const std::vector<Index> candidates = program_.functors(inside_.file, node.text);
  if (candidates.empty() && node.text == "if") return check_choice(node);
  if (candidates.empty()) {
    diagnostics_.error(
        node.where, program_.find(inside_, node.text)
                        ? fmt::format("'{}' is not a definition; a named instance is started by 'activate'", node.text)
                        : fmt::format("there is no manner, manifold or atomic process '{}'{}", node.text,
                                      suggest_functor(program_, inside_.file, node.text)));
    return std::nullopt;
  }
  const std::optional<Index> selected = select_overload(program_, node, candidates, diagnostics_);
  if (!selected) return std::nullopt;
  check_actuals(*selected, node.parts);
  if (program_.definitions[*selected].is_manner) {
    node.form = Form::manner_call;
    node.target = *selected;
    return Sort::manner;
  }
  const bool is_operation = node.form == Form::operation;
  if (!is_operation) node.form = Form::instantiation;
  node.target = program_.catalog.family(is_operation ? "(" + text_of(node) + ")" : node.text, *selected, node.where);
  return Sort::process;
}

// [9.7]
std::optional<Sort> ActionChecker::check_choice(Node& node) {
  if (node.parts.size() != 2 && node.parts.size() != 3)
    return refuse(node, "{} needs a condition and one or two actions");
  node.form = Form::choice;
  require_output(nodes_[node.parts[0]]);
  for (std::size_t branch = 1; branch < node.parts.size(); ++branch) require_action(nodes_[node.parts[branch]]);
  return Sort::manner;
}

void ActionChecker::check_activation(const Node& node) {
  const Node& process = nodes_[node.parts[0]];
  const std::span<const Index> actuals = std::span(node.parts).subspan(1);
  if (!process.sort) return;
  if (process.sort != Sort::process) return void(refuse(process, "{} is not a process"));
  const Entity& entity = *entity_of(process);
  if (!entity.signature) {
    if (entity.origin != Origin::instance)
      refuse(process, "{} cannot be activated, since it is declared without a signature");
    return;
  }
  const bool is_atomic = entity.kind != no_index && program_.definitions[entity.kind].body == Definition::Body::atomic;
  if (!accepts(program_, *entity.signature, actuals, is_atomic)) {
    return diagnostics_.error(node.where,
                              fmt::format("{} does not match {}", call_text(program_, process.text, actuals),
                                          signature_text(process.text, *entity.signature)));
  }
  if (entity.kind != no_index) return check_actuals(entity.kind, actuals);
  for (const Index actual : actuals) {
    note_passed(nodes_[actual]);
    note_passed_to_process(nodes_[actual]);
    note_operand(nodes_[actual]);
  }
}

// [5.10] What the sorts alone do not tell.
void ActionChecker::check_actuals(Index callee, std::span<const Index> actuals) {
  const Definition& definition = program_.definitions[callee];
  for (std::size_t index = 0; index < actuals.size(); ++index) {
    Node& actual = nodes_[actuals[index]];
    note_passed(actual);
    if (!definition.is_manner && definition.builtin != Builtin::operation) note_passed_to_process(actual);
    if (definition.body == Definition::Body::atomic) {
      if (definition.signature[index] == Sort::port_in) {
        require_output(actual);
        note_operand(actual);
      }
      if (definition.builtin == Builtin::trigger && index == 0) keep_as_pattern(actual);
    } else if (!definition.is_manner && actual.form >= Form::activate && actual.form <= Form::getunit) {
      refuse(actual, "{} is an action, which cannot be passed to a manifold");
    } else if (const std::optional<Signature>& wanted = program_.entities[definition.slots[index]].signature) {
      if (actual.sort && signature_of(actual) != wanted)
        refuse(actual, "{} is not known to have the signature " + signature_text("", *wanted));
    }
  }
}

std::optional<Signature> ActionChecker::signature_of(const Node& node) const {
  if (node.form == Form::instantiation)
    return program_.definitions[program_.catalog.families[node.target].kind].signature;
  return entity_of(node) != nullptr ? entity_of(node)->signature : std::nullopt;
}

void ActionChecker::note_passed(const Node& node) {
  const Index event = entity_of(node) != nullptr ? known_event(*entity_of(node)).value_or(no_index) : no_index;
  if (event == events::terminate || event == events::abort) program_.passes_endings = true;
}

// A manner's parameter may stand for an operator. A sink that is passed by name may be an output port of the
// caller, which is as good as a reference to it.
void ActionChecker::note_passed_to_process(const Node& node) {
  if (node.form == Form::name && node.sort == Sort::port_out) program_.catalog.has_references = true;
  const Node& named = node.form == Form::port ? nodes_[node.parts[0]] : node;
  const bool is_given = has_origin(named, Origin::parameter) || has_origin(named, Origin::dynamic);
  if (node.form == Form::operation || (inside_.is_manner && is_given && node.sort != Sort::event))
    program_.catalog.passes_operators = true;
}

// The stream that brings an operand outlasts the block, and so its source goes on referring to the process.
void ActionChecker::note_operand(const Node& node) {
  if (may_be_process(node, &Definition::is_printer)) program_.catalog.passes_printers = true;
  if (may_be_process(node, &Definition::is_silent)) program_.catalog.passes_silent = true;
}

bool ActionChecker::may_be_process(const Node& node, bool (Definition::*is_wanted)() const) const {
  if (node.form == Form::literal || node.form == Form::operation || node.form == Form::getunit) return false;
  if (node.form == Form::port) return may_be_process(nodes_[node.parts[0]], is_wanted);
  if (has_origin(node, Origin::own_port)) return false;
  Index kind = no_index;
  if (node.form == Form::instantiation) kind = program_.catalog.families[node.target].kind;
  if (has_origin(node, Origin::instance) || has_origin(node, Origin::fixed)) kind = entity_of(node)->kind;
  return kind == no_index || (program_.definitions[kind].*is_wanted)();
}

// A regular expression has escapes of its own.
void ActionChecker::keep_as_pattern(Node& node) {
  if (node.form != Form::literal || !node.value.is_string()) return;
  node.value = Term::string(node.text);
  try {
    compile_regular_expression(node.text, node.where);
  } catch (const InputError& error) {
    diagnostics_.add(error.diagnostic());
  }
}

}  // namespace ravel::manifold::v1
