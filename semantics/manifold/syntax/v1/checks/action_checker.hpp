// Finds what each node of one definition stands for. The parts of a node come before it, so one pass in order checks
// any depth without recursion.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "semantics/manifold/syntax/v1/checks/checks.hpp"

namespace ravel::manifold::v1 {

class ActionChecker {
 public:
  ActionChecker(Program& program, Definition& definition, const Sources& sources, Diagnostics& diagnostics)
      : program_(program), nodes_(program.nodes), inside_(definition), sources_(sources), diagnostics_(diagnostics) {}

  void run();

 private:
  using Form = Node::Form;
  using Origin = Entity::Origin;
  using Result = std::optional<Sort>;

  // action_checks.cpp
  std::string text_of(const Node& node) const;
  std::string port_name_of(const Node& node) const;
  std::nullopt_t refuse(const Node& node, std::string_view message);
  const Entity* entity_of(const Node& node) const;
  bool has_origin(const Node& node, Origin origin) const;
  Result check(Node& node);
  Result check_name(Node& node);
  Result check_port(const Node& node);
  Result check_primitive(const Node& node);
  Index require_event(const Node& node);
  void require_local_port(const Node& node);
  void require_action(const Node& node);
  void require_member(const Node& node);
  void require_output(const Node& node);
  bool has_side(const Node& node, Sort side, bool Node::*arrow) const;
  bool has_output(const Node& node) const;
  bool has_input(const Node& node) const;
  void check_arrow(const Node& node, bool has_that_side, std::string_view lack);
  Result check_pipeline(const Node& node);

  // call_checks.cpp
  Result check_call(Node& node);
  Result check_choice(Node& node);
  void check_activation(const Node& node);
  void check_actuals(Index callee, std::span<const Index> actuals);
  std::optional<Signature> signature_of(const Node& node) const;
  void note_passed(const Node& node);
  void note_passed_to_process(const Node& node);
  void note_operand(const Node& node);
  bool may_be_process(const Node& node, bool (Definition::*is_wanted)() const) const;
  void keep_as_pattern(Node& node);

  Program& program_;
  std::vector<Node>& nodes_;
  Definition& inside_;
  const Sources& sources_;
  Diagnostics& diagnostics_;
};

}  // namespace ravel::manifold::v1
