#include "cli/graphs/system.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "checker/equivalence/aut.hpp"
#include "checker/equivalence/observation.hpp"
#include "cli/io/console.hpp"
#include "cli/io/interrupts.hpp"
#include "cli/io/large_file.hpp"
#include "cli/reduction_flags.hpp"

namespace ravel::cli {
namespace {

// Decoded, the text must still fit a Span.
constexpr std::size_t most_aut_gibibytes = 2;

// Reading a .props file makes a model watch what the properties name, which may add states. So a twin reads it.
std::vector<std::string> may_block_of(const Program& program, const Arguments& arguments, Sources& sources) {
  const std::vector<std::string> paths = property_files(arguments, program);
  if (paths.empty()) return {};
  const auto read_all = [&](const std::vector<std::string>& names) {
    std::vector<const SourceFile*> texts;
    for (const std::string& name : names) texts.push_back(&sources.read(name));
    return texts;
  };
  Diagnostics diagnostics;
  const auto twin = program.language->load({read_all(program.files), program.options, sources, diagnostics});
  const Specification read = read_specification(read_all(paths), *twin, program.language->positions, diagnostics);
  if (diagnostics.has_errors()) throw Rejected(diagnostics.sorted());
  return read.observed.may_block;
}

}  // namespace

void System::observe(const SearchOptions& options, equivalence::Hiding& hiding, bool wants_part) {
  if (!program) {
    lts = hide_actions(std::move(lts), hiding);
    return;
  }
  build_model(*program);
  graph = explore_graph(*program->model, options);
  take_interrupt();
  limits = graph->summary.limits;
  if (!limits.empty() && !wants_part) {
    for (Label& label : graph->labels) label.events.clear();
  }
  equivalence::excuse_blocked(*graph, *program->model, program->specification.observed.may_block);
  lts = equivalence::observe(*graph, program->language->positions, hiding);
}

std::vector<std::string> System::assumptions() const {
  return program && program->model ? program->model->assumptions() : std::vector<std::string>{};
}

std::set<std::string> System::final_values() const {
  std::set<std::string> values;
  if (!graph) return values;
  for (equivalence::State state = 0; state < graph->size(); ++state) {
    if (graph->ends[state] != LabelledGraph::End::terminated) continue;
    const std::optional<std::string> value = program->view(graph->configuration(state)).result;
    if (!value) break;
    values.insert(*value);
  }
  return values;
}

bool is_aut_file(const std::string& path) { return path.ends_with(".aut"); }

System load_system(const Arguments& arguments, Sources& sources) {
  const std::vector<std::string>& files = arguments.operands;
  System system{files.front()};
  if (std::ranges::any_of(files, is_aut_file)) {
    if (files.size() > 1) refuse("an .aut file is a whole graph, and cannot be joined with other files");
    system.lts = equivalence::read_aut(sources.add(system.name, read_large_file(system.name, most_aut_gibibytes)));
    return system;
  }
  system.program = load_program(arguments, sources);
  system.program->reductions = chosen_reductions(arguments, *system.program->language, true);
  system.program->specification.observed.may_block = may_block_of(*system.program, arguments, sources);
  system.program->specification.observed.every_event = !arguments.has("lazy-inputs");
  return system;
}

void add_may_block(Invocation& invocation, std::span<System> systems) {
  for (const std::string& name : invocation.arguments.all("may-block")) {
    std::vector<Diagnostic> complaints;
    bool is_known = false;
    for (System& system : systems) {
      if (!system.program) continue;
      system.program->specification.observed.may_block.push_back(name);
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
              {"ignore-ends", "", "Do not tell apart runs that terminate, deadlock and fail."},
              {"may-block", "NAME", "A run in which only such processes still wait has terminated. Repeatable."},
              {"no-props", "", "Do not read may-block from the .props file beside a model."},
          }};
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
