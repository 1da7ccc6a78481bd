#include "semantics/manifold/rules/encoding.hpp"

#include "semantics/manifold/rules/records.hpp"

namespace ravel::manifold {

[[gnu::flatten]] Term encode(const Process& process) {
  records::Writer writer;
  writer(process);
  return writer.finish();
}

[[gnu::flatten]] Process decode(Term component) {
  Process process;
  records::Reader reader(component);
  reader(process);
  return process;
}

Term with_standing(Term component, Standing standing) {
  return component.with(2, Term::integer(static_cast<std::int64_t>(standing)));
}

}  // namespace ravel::manifold
