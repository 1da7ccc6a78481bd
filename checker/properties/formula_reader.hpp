// The grammar of formulas. From the loosest: `implies`, `or`, `and`, `until`, the prefix operators, comparisons.
#pragma once

#include "checker/properties/values.hpp"
#include "semantics/core/model/language.hpp"

namespace ravel::properties {

// Throws InputError, and adds warnings to the diagnostics.
class FormulaReader {
 public:
  FormulaReader(Cursor& cursor, Watcher watcher, Positions positions, Diagnostics& diagnostics)
      : cursor_(cursor),
        watcher_(watcher),
        values_(cursor, watcher),
        positions_(positions),
        diagnostics_(diagnostics) {}

  // All that follows a property's name, up to the cursor's end.
  Property read_property();

 private:
  using Reader = Formula (FormulaReader::*)();

  Formula read_implication();
  Formula read_disjunction();
  Formula read_conjunction();
  Formula read_until();
  Formula read_chain(Formula::Kind kind, std::string_view word, Reader read_operand);
  Formula read_prefixed();
  Formula read_event();
  Formula read_comparison();
  bool at_bracketed_formula() const;
  void warn_of_a_missing_always(const Formula& formula);
  void warn_of_narrow_scope(const Formula& joined, Span start);
  void reject_foreign_operator() const;

  Cursor& cursor_;
  Watcher watcher_;
  ValueReader values_;
  Positions positions_;
  Diagnostics& diagnostics_;
};

}  // namespace ravel::properties
