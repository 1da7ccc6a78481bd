#include "semantics/toolbus/machine/machine.hpp"

#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

Term key_of_message(const Attempt& attempt) {
  const Node& node = attempt.node();
  if (node.has_no_partner) return {};
  Terms key{number(node.message_class)};
  for (const Expr* part : node.key_parts) key.push_back(substitute(*part, attempt.context()));
  return key.size() == 1 ? key[0] : Term::list(key);
}

}  // namespace ravel::toolbus
