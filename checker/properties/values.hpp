// The values that state atoms compare: names of the model, constants and arithmetic.
#pragma once

#include <vector>

#include "checker/properties/formula.hpp"
#include "semantics/core/model/builder.hpp"
#include "semantics/core/text/cursor.hpp"
#include "semantics/core/text/diagnostics.hpp"

namespace ravel::properties {

// Looks names up, and notes those that exist as observed.
struct Watcher {
  Term watch(const StateName& name);
  // Notes how the comparisons of a formula use those names.
  void note_uses(const Formula& formula);

  const Vocabulary& vocabulary;
  Observed& observed;
};

// Throws InputError.
class ValueReader {
 public:
  ValueReader(Cursor& cursor, Watcher watcher) : cursor_(cursor), watcher_(watcher) {}

  Expression read_sum();

 private:
  Expression read_product();
  Expression read_factor();
  Expression read_named();
  Term read_probe(std::string function);
  Term watch_hyphenated_part(StateName name);
  Term watch_longest(StateName name, std::string StateName::*last_word);
  [[noreturn]] void reject_name(std::size_t start);

  Cursor& cursor_;
  Watcher watcher_;
};

}  // namespace ravel::properties
