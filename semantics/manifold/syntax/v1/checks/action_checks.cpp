// Names, primitive actions and pipelines.
#include <fmt/core.h>

#include "semantics/core/text/scanner.hpp"
#include "semantics/core/text/text.hpp"
#include "semantics/manifold/syntax/v1/checks/action_checker.hpp"

namespace ravel::manifold::v1 {

void ActionChecker::run() {
  for (Index index = inside_.first_node; index < inside_.end_node; ++index) {
    Node& node = nodes_[index];
    for (const Index part : node.parts) {
      if (nodes_[part].form != Form::save && nodes_[part].form != Form::ignore) continue;
      nodes_[part].sort = refuse(nodes_[part], "{} can only be the whole of a block");
    }
    node.sort = check(node);
    program_.catalog.sites[index] = {node.where, port_name_of(node)};
  }
  for (const Index slot : inside_.slots) {
    const Index source = program_.entities[slot].source;
    if (source != no_index) require_output(nodes_[source]);
  }
}

// On one line, and short.
std::string ActionChecker::text_of(const Node& node) const {
  std::string text;
  for (const char each : sources_.text(node.where).substr(0, 200)) {
    if (!is_blank(each) || !text.ends_with(' ')) text += is_blank(each) ? ' ' : each;
  }
  return abbreviate(text, 40);
}

// What the port of an action is called in traces.
std::string ActionChecker::port_name_of(const Node& node) const {
  if (node.form == Form::assignment) return "(" + text_of(node) + ")";
  if (node.form == Form::choice) return "if";
  return node.form == Form::literal && node.value.kind() != Term::Kind::application
             ? abbreviate(to_text(node.value), 40)
             : text_of(node);
}

// The message has a {} for the node's text.
std::nullopt_t ActionChecker::refuse(const Node& node, std::string_view message) {
  diagnostics_.error(node.where, fmt::format(fmt::runtime(message), "'" + text_of(node) + "'"));
  return std::nullopt;
}

const Entity* ActionChecker::entity_of(const Node& node) const {
  return node.form == Form::name && node.sort ? &program_.entities[node.target] : nullptr;
}

bool ActionChecker::has_origin(const Node& node, Origin origin) const {
  return entity_of(node) != nullptr && entity_of(node)->origin == origin;
}

std::optional<Sort> ActionChecker::check(Node& node) {
  switch (node.form) {
    case Form::name:
      return check_name(node);
    case Form::port:
      return check_port(node);
    case Form::literal:
      return Sort::process;
    case Form::operation:
    case Form::call:
      return check_call(node);
    case Form::pipeline:
      return check_pipeline(node);
    case Form::group:
      if (node.parts.size() == 1 && nodes_[node.parts[0]].sort == Sort::manner) return Sort::manner;
      for (const Index part : node.parts) require_member(nodes_[part]);
      return Sort::group;
    case Form::sequence:
      for (const Index part : node.parts) require_action(nodes_[part]);
      return Sort::manner;
    case Form::assignment:
      if (!has_input(nodes_[node.parts[0]]) || nodes_[node.parts[0]].form == Form::pipeline)
        refuse(nodes_[node.parts[0]], "{} takes no units, so nothing can be assigned to it");
      require_output(nodes_[node.parts[1]]);
      return Sort::group;
    default:
      return check_primitive(node);
  }
}

std::optional<Sort> ActionChecker::check_name(Node& node) {
  const std::optional<Index> found = program_.find(inside_, node.text);
  if (!found) {
    const std::vector<Index> functors = program_.functors(inside_.file, node.text);
    if (functors.empty()) {
      diagnostics_.error(node.where, undeclared(program_, inside_, node.text));
      return std::nullopt;
    }
    if (program_.definitions[functors[0]].is_manner) return check_call(node);
    return refuse(node, "{} is a definition and not an instance; declare one with 'is', or make one by adding '()'");
  }
  node.target = *found;
  const Entity& entity = program_.entities[*found];
  if (entity.origin == Origin::event_source) program_.catalog.has_references = true;
  if (entity.origin == Origin::event_name) program_.catalog.has_references = program_.passes_endings = true;
  return entity.sort;
}

// [5.12.1, 5.12.4.1] Where only the run can tell which way the port goes, it is taken to have both sides.
std::optional<Sort> ActionChecker::check_port(const Node& node) {
  const Node& owner = nodes_[node.parts[0]];
  if (!owner.sort) return std::nullopt;
  if (owner.sort != Sort::process)
    return refuse(owner, "{} is not a process, so it has no ports; a full stop needs a blank after it");
  const Entity& entity = *entity_of(owner);
  if (entity.origin == Origin::parameter || entity.origin == Origin::dereferenced) {
    diagnostics_.warning(node.where,
                         "version 1.0 does not let a port be named through a parameter or a dereferenced process");
  }
  if (node.text == "input") return Sort::port_out;
  if (node.text == "output" || node.text == "error") return Sort::port_in;
  const bool is_own = entity.origin == Origin::self && !inside_.is_manner;
  const Index known = is_own ? static_cast<Index>(&inside_ - program_.definitions.data()) : entity.kind;
  if (known == no_index) return Sort::process;
  const Kind& kind = program_.catalog.kinds[known];
  const std::optional<Index> port = kind.port_named(node.text);
  if (port && (is_own || !kind.ports[*port].is_private))
    return kind.ports[*port].direction == PortSpec::Direction::in ? Sort::port_out : Sort::port_in;
  std::vector<std::string> names;
  for (const PortSpec& each : kind.ports) names.push_back(each.name);
  diagnostics_.error(
      node.where, port ? fmt::format("port '{}' of '{}' is private", node.text, kind.name)
                       : fmt::format("'{}' has no port '{}'{}", kind.name, node.text, did_you_mean(node.text, names)));
  return std::nullopt;
}

// [5.11]
std::optional<Sort> ActionChecker::check_primitive(const Node& node) {
  const Node& first = node.parts.empty() ? node : nodes_[node.parts[0]];
  switch (node.form) {
    case Form::reference:
      program_.catalog.has_references = true;
      note_passed(first);
      if (first.form == Form::port || first.sort == Sort::port_in || first.sort == Sort::port_out)
        require_local_port(first);
      if (first.sort >= Sort::group) refuse(first, "{} is not a process, a port or an event");
      return Sort::process;
    case Form::activate:
      check_activation(node);
      return Sort::process;
    case Form::deactivate:
      if (first.sort && first.sort != Sort::process) refuse(first, "{} is not a process");
      return Sort::process;
    case Form::getunit:
      require_local_port(first);
      return Sort::process;
    case Form::guard:
      require_local_port(first);
      note_passed(nodes_[node.parts[1]]);
      require_event(nodes_[node.parts[1]]);
      return Sort::group;
    case Form::do_:
      if (require_event(first) == events::break_) refuse(first, "no block can handle {}, so 'do' cannot raise it");
      return Sort::group;
    case Form::raise:
      if (!can_be_raised(require_event(first))) refuse(first, "{} is reserved, and cannot be raised");
      return Sort::group;
    case Form::return_:
      if (!inside_.is_manner) refuse(node, "{} can stand only in a manner; 'halt' ends a manifold");
      return Sort::group;
    default:
      return Sort::group;
  }
}

// Returns the event if it is known, else no_index.
Index ActionChecker::require_event(const Node& node) {
  if (node.sort == Sort::event) return known_event(*entity_of(node)).value_or(no_index);
  if (node.sort && !has_origin(node, Origin::event_name)) refuse(node, "{} is not an event");
  return no_index;
}

// The port that a manner is given may turn out to be local.
void ActionChecker::require_local_port(const Node& node) {
  const bool is_given =
      inside_.is_manner && node.form == Form::name && (node.sort == Sort::port_in || node.sort == Sort::port_out);
  const bool is_of_self = node.form == Form::port && has_origin(nodes_[node.parts[0]], Origin::self);
  if (node.sort && !is_given && !is_of_self && !has_origin(node, Origin::own_port))
    refuse(node, "{} is not a port of this manifold");
}

void ActionChecker::require_action(const Node& node) {
  if (node.sort == Sort::event) refuse(node, "{} is an event; to raise it, put 'do' or 'raise' before it");
}

void ActionChecker::require_member(const Node& node) {
  require_action(node);
  if (node.sort == Sort::manner)
    refuse(node, "{} is a manner call, as ';' and 'if' are too, and cannot be part of a group or a pipeline");
}

void ActionChecker::require_output(const Node& node) {
  if (!has_output(node)) refuse(node, "{} produces no units");
}

bool ActionChecker::has_side(const Node& node, Sort side, bool Node::*arrow) const {
  const auto dangles = [&](Index member) { return nodes_[member].*arrow; };
  if (!node.sort || node.sort == side || node.form == Form::instantiation) return true;
  if (node.form == Form::name || node.form == Form::port) return node.sort == Sort::process || node.sort == Sort::group;
  if (node.form == Form::group) return std::ranges::any_of(node.parts, dangles);
  if (node.form == Form::pipeline)
    return node.parts.empty() ||
           has_side(nodes_[side == Sort::port_in ? node.parts.back() : node.parts[0]], side, arrow);
  return side == Sort::port_in && node.sort == Sort::process;
}

bool ActionChecker::has_output(const Node& node) const { return has_side(node, Sort::port_in, &Node::trails); }

bool ActionChecker::has_input(const Node& node) const { return has_side(node, Sort::port_out, &Node::leads); }

// [5.12.1, 5.12.4.1] An arrow that joins nothing is allowed (5.12.4.2), but not beside an action or a given port.
void ActionChecker::check_arrow(const Node& node, bool has_that_side, std::string_view lack) {
  if (has_that_side || node.sort == Sort::event || node.sort == Sort::manner) return;
  const bool is_action = node.form >= Form::assignment && node.form <= Form::ignore;
  const std::string message = fmt::format("'{}' {}", text_of(node), lack);
  if (is_action || (entity_of(node) != nullptr && entity_of(node)->has_slot()))
    return diagnostics_.error(node.where, message);
  diagnostics_.warning(node.where, message + (node.form == Form::group ? ": no member has a dangling arrow on this side"
                                                                       : ", so this arrow makes no stream"));
}

std::optional<Sort> ActionChecker::check_pipeline(const Node& node) {
  for (std::size_t index = 0; index < node.parts.size(); ++index) {
    const Node& term = nodes_[node.parts[index]];
    require_member(term);
    if (index > 0 || node.leads) check_arrow(term, has_input(term), "takes no units");
    if (index + 1 < node.parts.size() || node.trails) check_arrow(term, has_output(term), "produces no units");
  }
  return Sort::group;
}

void check_actions(Program& program, Definition& definition, const Sources& sources, Diagnostics& diagnostics) {
  ActionChecker(program, definition, sources, diagnostics).run();
}

}  // namespace ravel::manifold::v1
