// What the rules need to know of the scripts as a whole.
#pragma once

#include <cstdint>
#include <memory>
#include <unordered_map>
#include <vector>

#include "semantics/toolbus/syntax/settings.hpp"

namespace ravel::toolbus {

// The first script is the one that runs; the others are those that its `reconfigure` atoms spell out.
using Scripts = std::vector<std::unique_ptr<Script>>;

struct Facts {
  struct Instances {
    std::int64_t initial = 0;  // in toolbus(...)
    bool come_later = false;
  };
  std::unordered_map<Term, Instances> instances;  // by definition
  std::vector<Term> tool_names;

  bool has_bus = false;
  bool has_monitors = false;
  bool has_unseen_code = false;  // a controller, or a script that is made at run time, may bring in any code
  bool changes_code = false;     // that, or `reconfigure`
  bool has_biased_choice = false;
  bool hears_any_tool = false;  // as `rec-event(T?, ...)` does

  // In milliseconds: a second, as in the paper, or 1 if a duration may be a fraction of one; 0 without time.
  std::int64_t time_unit = 0;
  // The absolute time from which no atom changes any more: 0 if none looks at it, `never` if the text does not say.
  std::int64_t last_moment = 0;

  std::vector<Term> compared_terms;  // what supplied terms are compared with; they may have placeholders
  std::vector<bool> live_nodes;      // of the first script; empty if the code may change

  bool may_run(const Script& script, const Node& node) const {
    return live_nodes.empty() || live_nodes[script.index_of(node)];
  }
};

// Also sorts the messages of the scripts into classes.
Facts facts_of(const Scripts& scripts, const Settings& settings);

// The definitions of `script` that are models of tools.
std::vector<Index> models_in(const Script& script, const Settings& settings);

}  // namespace ravel::toolbus
