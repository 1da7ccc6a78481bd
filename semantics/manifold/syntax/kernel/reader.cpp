#include "semantics/manifold/syntax/kernel/syntax.hpp"

namespace ravel::manifold::kernel {

std::unique_ptr<const Program> read_program(std::vector<std::vector<Token>> files, Catalog catalog,
                                            Diagnostics& diagnostics) {
  Program program{std::move(catalog)};
  const Span start = files.front().front().span;
  for (std::vector<Token>& tokens : files) parse(std::move(tokens), program.elements);
  check(program, start, diagnostics);
  return diagnostics.has_errors() ? nullptr : std::make_unique<const Program>(std::move(program));
}

}  // namespace ravel::manifold::kernel
