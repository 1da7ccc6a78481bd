// Reads terms and types (4.1, 4.2), and knows which variables are in scope.
#pragma once

#include <string_view>
#include <vector>

#include "semantics/core/text/cursor.hpp"
#include "semantics/core/text/diagnostics.hpp"
#include "semantics/toolbus/syntax/script.hpp"

namespace ravel::toolbus {

class TermParser {
 public:
  TermParser(Cursor& cursor, Script& script, Diagnostics& diagnostics)
      : cursor_(cursor), script_(script), diagnostics_(diagnostics) {}

  Expr term();
  // `(a, b)`, or nothing.
  std::vector<Expr> arguments();
  // `X : int`, with a `?` if it is a formal that is passed by reference.
  Variable declaration(bool is_formal);
  Expr occurrence(const Token& name, Expr::Kind kind);

  bool at_capital() const;
  bool at_identifier() const;

  void declare(Variable variable);
  // The innermost variable of this name, or no_index.
  Index lookup(Term name) const;

  Index scope = no_index;  // the innermost variable

 private:
  Term type();
  Expr literal();
  Expr compound(Expr::Kind kind, Term name, std::vector<Expr> parts, Span start) const;
  std::vector<Expr> terms_until(std::string_view closer);
  void skip_annotations();

  Cursor& cursor_;
  Script& script_;
  Diagnostics& diagnostics_;
  int brackets_ = 0;
};

}  // namespace ravel::toolbus
