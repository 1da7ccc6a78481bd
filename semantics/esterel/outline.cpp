#include "semantics/esterel/outline.hpp"

#include "semantics/core/text/diagnostics.hpp"
#include "semantics/esterel/syntax/lexer.hpp"

namespace ravel::esterel {

Outline outline_of(const SourceFile& file) {
  Outline outline;
  std::vector<Token> tokens;
  try {
    tokens = syntax::tokens_of(file);
  } catch (const InputError&) {
    return outline;
  }
  for (Cursor cursor(std::move(tokens)); !cursor.at_end(); cursor.advance()) {
    if (!cursor.at(Token::Kind::name, 1)) continue;
    if (cursor.at("module") && cursor.at(":", 2)) outline.provides.insert(cursor.peek(1).text);
    if (cursor.at("run") || cursor.at("copymodule")) outline.needs.insert(cursor.peek(cursor.at("/", 2) ? 3 : 1).text);
  }
  return outline;
}

}  // namespace ravel::esterel
