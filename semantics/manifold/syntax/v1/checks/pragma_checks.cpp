// A pragma (section 6) must speak of an atomic process of its file, and of what that process has.
#include <fmt/core.h>

#include "semantics/core/text/text.hpp"
#include "semantics/manifold/syntax/v1/checks/checks.hpp"

namespace ravel::manifold::v1 {
namespace {

void check_pragma(const Program& program, Index file, const Pragma& pragma, Diagnostics& diagnostics) {
  std::vector<Index> found = program.functors(file, pragma.process.text);
  std::erase_if(found, [&](Index each) {
    return program.definitions[each].body != Definition::Body::atomic ||
           program.definitions[each].builtin != Builtin::none;
  });
  const auto& [process, where] = pragma.process;
  if (found.empty())
    return diagnostics.error(where, fmt::format("'{}' is not an atomic process of this file", process));
  const auto suits = [&](Index each) {
    const Definition& definition = program.definitions[each];
    if (pragma.about == Pragma::About::program) return !pragma.arity || *pragma.arity == definition.formals.size();
    if (pragma.about == Pragma::About::port)
      return program.catalog.kinds[each].port_named(pragma.member.text).has_value();
    const std::optional<Index> event = program.find(definition, pragma.member.text);
    return event && program.entities[*event].sort == Sort::event;
  };
  if (std::ranges::any_of(found, suits)) return;
  if (pragma.about == Pragma::About::program) {
    return diagnostics.error(
        where, fmt::format("the pragma lists {}, but '{}' has {}", counted(*pragma.arity, "type"), process,
                           counted(program.definitions[found[0]].formals.size(), "parameter")));
  }
  diagnostics.error(pragma.member.where,
                    fmt::format("'{}' has no {} '{}'", process, pragma.about == Pragma::About::port ? "port" : "event",
                                pragma.member.text));
}

}  // namespace

void check_pragmas(const Program& program, Diagnostics& diagnostics) {
  for (Index file = 0; file < program.files.size(); ++file) {
    for (const Pragma& pragma : program.files[file].pragmas) check_pragma(program, file, pragma, diagnostics);
  }
}

}  // namespace ravel::manifold::v1
