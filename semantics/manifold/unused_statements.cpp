#include "semantics/manifold/unused_statements.hpp"

#include <map>
#include <string>

#include "semantics/core/terms/lists.hpp"

namespace ravel::manifold {
namespace {

// Of all the definitions that share a name.
struct NamedCode {
  std::vector<std::string> uses;
  std::vector<Span> statements;
};

std::vector<Span> not_reached_from(std::vector<std::string> used, std::map<std::string, NamedCode> rest) {
  while (!used.empty()) {
    const auto code = rest.extract(used.back());
    used.pop_back();
    if (code) append(used, code.mapped().uses);
  }
  std::vector<Span> unused;
  for (const auto& [name, code] : rest) append(unused, code.statements);
  return unused;
}

}  // namespace

std::vector<Span> unused_statements_in(const kernel::Program& program) {
  std::map<std::string, NamedCode> all;
  for (const kernel::Element& element : program.elements) {
    NamedCode& code = all[element.name.text];
    for (const kernel::Block& block : element.blocks) {
      code.statements.push_back(block.handler.where);
      for_each_act(block.handler, [&](const kernel::Act& act) { code.uses.push_back(act.name.text); });
    }
  }
  return not_reached_from({"main"}, std::move(all));
}

std::vector<Span> unused_statements_in(const v1::Program& program) {
  std::map<std::string, NamedCode> all;
  for (const v1::Definition& definition : program.definitions) {
    NamedCode& code = all[definition.name.text];
    for (const v1::Declaration& each : definition.declarations) code.uses.push_back(each.instance_of.text);
    for_each_node(program, definition, [&](const v1::Node& node) {
      code.uses.push_back(node.text);
      code.statements.push_back(node.where);
    });
  }
  std::vector<std::string> used = {"main"};
  for (const v1::File& file : program.files) {
    for (const v1::Declaration& each : file.declarations) used.push_back(each.instance_of.text);
  }
  return not_reached_from(std::move(used), std::move(all));
}

}  // namespace ravel::manifold
