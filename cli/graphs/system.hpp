// What `graph` and `compare` work on: a model or an .aut file, as an observer sees it.
#pragma once

#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "checker/equivalence/equivalence.hpp"
#include "checker/equivalence/hiding.hpp"
#include "cli/program.hpp"
#include "explorer/search/labelled_graph.hpp"

namespace ravel::cli {

struct System {
  std::string name;
  std::optional<Program> program = {};      // none for an .aut file
  std::optional<LabelledGraph> graph = {};  // what `lts` was made of, state for state and edge for edge
  equivalence::Lts lts = {};
  std::vector<std::string> limits = {};

  // Runs the search, if this is a model, and hides what is not to be seen.
  // Unless `wants_part`, a graph that is cut off keeps only its size, since its events may be huge.
  void observe(const SearchOptions& options, equivalence::Hiding& hiding, bool wants_part);
  std::vector<std::string> assumptions() const;
  // The values with which runs of `graph` end, in a language whose programs have one.
  std::set<std::string> final_values() const;
};

bool is_aut_file(const std::string& path);

// The operands as one system, which is yet to be observed.
System load_system(const Arguments& arguments, Sources& sources);

// Gives each --may-block to every model. Refuses a name that none of them knows.
void add_may_block(Invocation& invocation, std::span<System> systems);

// --hide, --only, --equivalence, and what bears on how runs end.
OptionGroup observer_option_group();
equivalence::Hiding hiding_of(Invocation& invocation);
equivalence::Equivalence equivalence_of(const Arguments& arguments);
// --max-memory, as the subset construction takes it.
std::uint64_t subset_memory(const Arguments& arguments);
void warn_of_unmatched(const equivalence::Hiding& hiding, const Sources& sources);

}  // namespace ravel::cli
