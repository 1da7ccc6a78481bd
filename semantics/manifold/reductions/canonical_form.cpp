#include "semantics/manifold/reductions/canonical_form.hpp"

#include <algorithm>

#include "semantics/manifold/reductions/prompt_printers.hpp"
#include "semantics/manifold/rules/encoding.hpp"

namespace ravel::manifold {
namespace {

// A part that mentions none of the instances stays as it is. Any other becomes the ordered list of its own parts.
Term blurred(Term part, const std::vector<Pid>& instances) {
  const bool is_one_of_them = part.is_integer() && std::ranges::count(instances, part.as_integer()) > 0;
  if (is_one_of_them) return Term::tuple({Term::integer(family_of(static_cast<Pid>(part.as_integer())))});
  Terms parts;
  for (const Term each : part.args()) parts.push_back(blurred(each, instances));
  if (std::ranges::equal(parts, part.args())) return part;
  std::ranges::sort(parts, CanonicalOrder());
  return Term::list(parts);
}

// Nothing refers to it, and all that is left to it is to die.
bool is_spent_printer(const Catalog& catalog, Term component) {
  return standing_of(component) == Standing::orphan && catalog.kind_of(id_of(component)).is_printer &&
         decode(component).ports[input_port].units.empty();
}

}  // namespace

Configuration canonical_form_of(const Catalog& catalog, TermSpan configuration) {
  Terms kept;
  std::vector<Pid> nameless;
  for (const Term component : configuration) {
    if (!is_spent_printer(catalog, component)) kept.push_back(component);
    const Index name = catalog.name_index_of(id_of(component));
    if (catalog.is_transient(name) || is_of_printers(catalog, name)) nameless.push_back(id_of(component));
  }
  return Configuration(blurred(Term::list(kept), nameless).args());
}

}  // namespace ravel::manifold
