#include "cli/graphs/graph_options.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "checker/equivalence/aut.hpp"
#include "cli/io/console.hpp"
#include "cli/io/interrupts.hpp"
#include "cli/io/large_file.hpp"
#include "cli/reduction_flags.hpp"
#include "cli/search_flags.hpp"

namespace ravel::cli {
namespace {

using equivalence::System;

// Decoded, the text must still fit a Span.
constexpr std::size_t most_aut_gibibytes = 2;

// Properties have no part in the graph, but their files may say who may block.
std::vector<std::string> may_block_of(const Program& program, const Arguments& arguments, Sources& sources) {
  std::vector<const SourceFile*> texts;
  for (const std::string& path : property_files(arguments, program)) texts.push_back(&sources.read(path));
  Diagnostics diagnostics;
  const Specification read = read_specification(texts, *program.builder, program.language->positions, diagnostics);
  if (diagnostics.has_errors()) throw Rejected(diagnostics.sorted());
  return read.observed.may_block;
}

}  // namespace

bool is_aut_file(const std::string& path) { return path.ends_with(".aut"); }

System load_system(const Arguments& arguments, Sources& sources) {
  const std::vector<std::string>& files = arguments.operands;
  System system;
  system.name = files.front();
  if (std::ranges::any_of(files, is_aut_file)) {
    if (files.size() > 1) refuse("an .aut file is a whole graph, and cannot be joined with other files");
    system.lts = equivalence::read_aut(sources.add(system.name, read_large_file(system.name, most_aut_gibibytes)));
    return system;
  }
  system.program = load_program(arguments, sources);
  system.program->reductions = chosen_reductions(arguments, *system.program->language, true);
  system.program->specification.observed.may_block = may_block_of(*system.program, arguments, sources);
  return system;
}

void add_may_block(Invocation& invocation, std::span<System> systems) {
  for (const std::string& name : invocation.arguments.all("may-block")) {
    std::vector<Diagnostic> complaints;
    bool is_known = false;
    for (System& system : systems) {
      if (!system.program) continue;
      system.program->specification.observed.add({.may_block = {name}});
      Diagnostics diagnostics;
      check_may_block(name, {}, *system.program->builder, diagnostics);
      complaints = diagnostics.sorted();
      is_known = is_known || complaints.empty();
    }
    if (!is_known && !complaints.empty()) throw Rejected(complaints);
  }
}

OptionGroup observer_option_group() {
  return {"What is seen",
          {
              {"hide", "PATTERN", "Make these events silent: a name such as msg, or 'msg(take, _)'. Repeatable."},
              {"only", "PATTERN", "Make all other events silent. Repeatable."},
              {"equivalence", "KIND", "strong or branching bisimulation, or trace. Default: strong."},
              {"ignore-ends", "", "Do not tell apart runs that terminate, deadlock and fail, nor their results."},
              {"may-block", "NAME", "A run in which only such processes still wait has terminated. Repeatable."},
              {"no-props", "", "Do not read may-block from the .props file beside a model."},
          }};
}

equivalence::GraphRequest graph_request(const Arguments& arguments) {
  return {.search = search_options(arguments),
          .projection = arguments.has("ignore-ends") ? equivalence::ignoring_ends : equivalence::Projection{},
          .lazy_inputs = arguments.has("lazy-inputs"),
          .after_search = take_interrupt};
}

equivalence::Hiding hiding_of(Invocation& invocation) {
  return {invocation.arguments.all("hide"), invocation.arguments.all("only"), invocation.sources};
}

equivalence::Equivalence equivalence_of(const Arguments& arguments) {
  return static_cast<equivalence::Equivalence>(
      arguments.choice("equivalence", equivalence::equivalence_names).value_or(0));
}

std::uint64_t subset_memory(const Arguments& arguments) {
  return arguments.bytes("max-memory").value_or(equivalence::TraceOptions{}.max_bytes);
}

void warn_of_unmatched(const equivalence::Hiding& hiding, const Sources& sources) {
  for (const std::string& pattern : hiding.unmatched()) {
    print_warning({}, fmt::format("no event matches '{}'", pattern), sources);
  }
}

}  // namespace ravel::cli
