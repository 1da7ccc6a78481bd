// Where the value of each variable may come from, and what it may be compared with, in any run at all.
#pragma once

#include <cstdint>
#include <vector>

#include "semantics/toolbus/syntax/settings.hpp"
#include "semantics/toolbus/syntax/typing.hpp"

namespace ravel::toolbus {

struct Source {
  enum class Kind : std::uint8_t {
    substituted,  // the value is `expr`, with values put in
    interpreted,  // the value is what `expr` evaluates to
    part,         // the value is somewhere inside that of `expr`
    alias,        // the value is that of the variable `other`, which is passed by reference
    environment,  // a tool or `pick` supplies it
    process_id,
    tool_id,
  };
  Kind kind;
  const Expr* expr = nullptr;
  Index other = no_index;
};

// Two terms that meet in a match, in `equal`, or in a search through a list.
struct Comparison {
  const Expr* left;
  const Expr* right;
  Usage usage;
};

struct Flows {
  // `live` has a flag for each node that counts; if it is empty, all do.
  Flows(const Script& script, const Settings& settings, const std::vector<bool>& live = {});

  std::vector<std::vector<Source>> into;  // by variable
  std::vector<Comparison> comparisons;
  bool is_partial = false;  // there were too many patterns to pair, so some of them count as supplied from outside
};

}  // namespace ravel::toolbus
