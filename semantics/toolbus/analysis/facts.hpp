// What the analyses of this folder hand to the rules.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "semantics/toolbus/syntax/script.hpp"

namespace ravel::toolbus {

// How much a script can tell of the numbers in the ids of its processes, or of its tools.
enum class IdUse : std::uint8_t { opaque, printed, computed };

// What is known of the script before the search.
struct Facts {
  struct Instances {
    std::int64_t initial = 0;  // in toolbus(...)
    bool come_later = false;
  };
  std::unordered_map<Term, Instances> instances;  // by definition
  std::vector<Term> tool_names;

  bool has_bus = false;
  bool has_monitors = false;
  bool changes_code = false;  // reconfigure, or a controller, may bring in code that was not analysed
  bool unsubscribes = false;
  bool has_biased_choice = false;

  bool creates_without_bound = false;
  bool executes_without_bound = false;
  IdUse process_ids = IdUse::opaque;
  IdUse tool_ids = IdUse::opaque;
  bool notes_hold_ids = false;
  bool hears_any_tool = false;  // as `rec-event(T?, ...)` does

  std::int64_t time_unit = 0;  // in milliseconds; 0 if the script is untimed
  bool tells_time = false;
  bool has_endless_clock = false;                          // only --max-time stops it
  std::unordered_map<const Node*, std::int64_t> horizons;  // from when on the absolute time is all one to a node

  std::vector<Term> compared_terms;  // what supplied terms are compared with; they may have placeholders

  bool recycles_ids() const { return creates_without_bound || executes_without_bound; }
};

}  // namespace ravel::toolbus
