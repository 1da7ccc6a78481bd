// Resolves the names in expressions, and checks their types.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "semantics/esterel/syntax/elaboration/names.hpp"

namespace ravel::esterel {

// A use of a variable, for the check of shared variables.
struct Access {
  CellId variable;
  bool writes;
  Span where;
};

// After an error, an expression has the invalid type, about which nothing more is reported.
class Typing {
 public:
  Typing(const Program& program, const Names& names, Diagnostics& diagnostics)
      : program_(program), names_(names), diagnostics_(diagnostics) {}

  const Type* type(const Name& name) const;
  Expression data(const syntax::Expression& expression);
  // `role` completes "... must be", as in "the value of 'S'".
  Expression data(const syntax::Expression& expression, const Type* wanted, std::string_view role);
  std::vector<Expression> arguments(const Name& callee, const std::vector<syntax::Expression>& given,
                                    const std::vector<const Type*>& wanted);
  // A signal expression over the names of `table`.
  Expression test(const syntax::Expression& expression, const NameTable<SignalId>& table) const;
  // The variable that is written here, or no_cell.
  CellId target(const Name& name);
  // What `callee` names, which must have this signature.
  Function function(const syntax::Callee& callee, const Routine& wanted) const;

  bool fits(const Type* one, const Type* other) const { return one == other || one == invalid() || other == invalid(); }
  void require(const Type* found, const Type* wanted, Span where, std::string_view role) const;
  const Type* invalid() const { return program_.type(Type::Base::invalid); }

  std::vector<Access> accesses;

 private:
  Expression literal(const syntax::Expression& expression, bool negative) const;
  Expression named(const Name& name);
  Expression signal_value(const syntax::Expression& expression) const;
  Expression call(const syntax::Expression& expression);
  Expression operation(const syntax::Expression& expression);
  // The type of `left op right`, or null if the operator does not apply.
  const Type* result_type(Operator op, const Type* left, const Type* right) const;
  Expression failed(Span where, std::string message = {}) const;

  const Program& program_;
  const Names& names_;
  Diagnostics& diagnostics_;
};

}  // namespace ravel::esterel
