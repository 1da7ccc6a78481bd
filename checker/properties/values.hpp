// The values that state atoms compare: names of the model, constants and arithmetic.
#pragma once

#include <vector>

#include "checker/properties/formula.hpp"
#include "semantics/core/cursor.hpp"
#include "semantics/core/diagnostics.hpp"
#include "semantics/core/model.hpp"

namespace ravel::properties {

// Makes a model watch names, and lists those that it knows.
struct Watcher {
  Term watch(const StateName& name);

  Model& model;
  std::vector<StateName>& watched;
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
