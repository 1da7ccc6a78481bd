#include <fmt/core.h>

#include "checker/equivalence/aut.hpp"
#include "cli/commands/commands.hpp"
#include "cli/graphs/graph_formats.hpp"
#include "cli/graphs/graph_options.hpp"
#include "cli/io/console.hpp"
#include "cli/io/counts.hpp"
#include "cli/search_flags.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

enum class GraphFormat : std::uint8_t { dot, aut, json };
constexpr std::array<std::string_view, 3> graph_format_names = {"dot", "aut", "json"};

GraphFormat graph_format_of(const Arguments& arguments) {
  if (const auto chosen = arguments.choice("format", graph_format_names)) return static_cast<GraphFormat>(*chosen);
  const std::string path = arguments.last("output").value_or("");
  return is_aut_file(path) ? GraphFormat::aut : path.ends_with(".json") ? GraphFormat::json : GraphFormat::dot;
}

Exit run_graph(Invocation& invocation) {
  const Arguments& arguments = invocation.arguments;
  const GraphFormat format = graph_format_of(arguments);
  const equivalence::Equivalence kind = equivalence_of(arguments);
  const bool minimises = arguments.has("minimise") || arguments.has("minimize");
  const bool describes_states = arguments.has("describe-states");
  if (arguments.has("equivalence") && !minimises) {
    refuse("--equivalence says how to --minimise, which is not asked for");
  }
  if (describes_states && (minimises || format == GraphFormat::aut || is_aut_file(arguments.operands.front()))) {
    refuse("--describe-states needs a model's own states, as DOT or JSON and without --minimise");
  }
  equivalence::GraphRequest request = graph_request(arguments);
  // What an .aut file will not hold must not keep its states apart.
  if (format == GraphFormat::aut && request.projection.ends) request.projection = equivalence::as_in_aut_files;
  equivalence::Hiding hiding = hiding_of(invocation);
  equivalence::System system = load_system(arguments, invocation.sources);
  add_may_block(invocation, {&system, 1});
  const std::string path = invocation.output_path("output").value_or("-");

  system.observe(request, hiding);
  warn_of_unmatched(hiding, invocation.sources);
  if (minimises) {
    system.graph.reset();
    system.lts = minimise(system.lts, kind, subset_memory(arguments));
  }

  OutputFile out(path);
  if (format == GraphFormat::dot) write_dot(system, describes_states, out);
  if (format == GraphFormat::json) write_json(system, describes_states, out);
  if (format == GraphFormat::aut) write_aut(system.lts, [&](std::string_view text) { out.write(text); });
  out.commit();
  if (path != "-") {
    print_error(fmt::format("{}: {}\n", printable(path), size_text(system.lts.size(), system.lts.count_transitions())));
  }
  for (const std::string& limit : system.limits) print_error("The graph is incomplete: " + printable(limit) + "\n");
  return system.limits.empty() ? Exit::success : Exit::inconclusive;
}

}  // namespace

Command graph_command() {
  return {
      .name = "graph",
      .summary = "Write the state graph of a model or an .aut file",
      .groups =
          {
              {"The graph",
               {
                   {"format", "dot|aut|json", "Default: by the extension of --output, or else dot."},
                   {"output", "FILE", "Write here instead of to standard output.", 'o'},
                   {"minimise", "", "Merge the states that --equivalence does not tell apart."},
                   {"minimize", "", ""},
                   {"describe-states", "", "Show what each process holds and waits for."},
                   {"lazy-inputs", "", "[esterel] Branch only on the inputs that an instant tests, as `check` does."},
               }},
              observer_option_group(),
              search_option_group(false),
              reduction_option_group(true),
              model_option_group(),
          },
      .epilogue = R"(Examples:
  ravel graph philosophers.tb | dot -Tsvg > philosophers.svg
  ravel graph protocol.tb --only print --minimise --equivalence branching -o service.aut

Exits with 0 if the graph is whole, 2 on bad input, 3 if a limit cut it off.
)",
      .run = run_graph,
  };
}

}  // namespace ravel::cli
