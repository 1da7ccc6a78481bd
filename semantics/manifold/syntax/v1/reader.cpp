#include "semantics/manifold/syntax/v1/reader.hpp"

#include "semantics/manifold/syntax/v1/checks/checks.hpp"
#include "semantics/manifold/syntax/v1/parser.hpp"

namespace ravel::manifold::v1 {

std::unique_ptr<const Program> read_program(std::vector<std::vector<Token>> files, Catalog catalog,
                                            const LoadRequest& request) {
  Program program{std::move(catalog)};
  const Span start = files.front().front().span;
  for (std::vector<Token>& tokens : files) parse_file(std::move(tokens), program);
  program.catalog.sites.resize(program.nodes.size());
  add_prelude(program);
  link_definitions(program, start, request.diagnostics);
  declare_names(program, request.diagnostics);
  for (Definition& definition : program.definitions) {
    if (definition.body != Definition::Body::blocks) continue;
    check_actions(program, definition, request.sources, request.diagnostics);
    check_blocks(program, definition, request.diagnostics);
  }
  check_pragmas(program, request.diagnostics);
  return request.diagnostics.has_errors() ? nullptr : std::make_unique<const Program>(std::move(program));
}

}  // namespace ravel::manifold::v1
