// A CML program that has been checked, from which models are built.
#pragma once

#include <memory>
#include <span>

#include "semantics/cml/machine/compiler/code.hpp"
#include "semantics/cml/rules/evaluator.hpp"
#include "semantics/cml/syntax/tree.hpp"
#include "semantics/core/model/builder.hpp"

namespace ravel::cml {

struct Compiled {
  Program program;
  // Of Mini-CML, which can also run without the machine.
  std::unique_ptr<Tree> tree = {};
  const Expression* mini = nullptr;
};

std::span<const Reduction> reduction_table();
// `settings` has what the options say, and the rest is taken from the program.
std::unique_ptr<const ModelBuilder> make_builder(Compiled compiled, const Settings& settings);

}  // namespace ravel::cml
