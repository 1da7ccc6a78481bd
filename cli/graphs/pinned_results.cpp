#include "cli/graphs/pinned_results.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "checker/equivalence/equivalence.hpp"
#include "checker/equivalence/observation.hpp"
#include "checker/safety/outcomes.hpp"
#include "cli/io/interrupts.hpp"
#include "cli/reports/json_parts.hpp"
#include "cli/search_flags.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

const std::vector<std::string> result_names = {"verdicts", "complete", "states",   "transitions",
                                               "outcomes", "events",   "minimised"};

// A longer list is pinned by its length. The digest covers the rest.
constexpr std::size_t longest_pinned_list = 64;

Json list_or_length(Json list) { return list.size() > longest_pinned_list ? Json(list.size()) : std::move(list); }

Json measure_verdicts(const Arguments& arguments, const Program& program) {
  CheckRequest request = check_request(arguments, program);
  request.keep_going = true;
  const CheckReport report = check(*program.model, request);
  end_if_interrupted();
  Json verdicts = Json::object();
  for (const CheckResult& each : report.checks) verdicts[each.name] = name_of(each.verdict);
  return verdicts;
}

// Null if there are too many to find, as when a loop prints before the end.
Json measure_outcomes(const Program& program, const SearchOptions& options) {
  const OutcomeReport report = find_outcomes(*program.model, options, program.specification.observed.may_block);
  end_if_interrupted();
  return report.search.complete ? list_or_length(outcome_list_json(report.outcomes)) : Json();
}

Json events_of(const LabelledGraph& graph) {
  std::set<Term, CanonicalOrder> events;
  for (const Label& label : graph.labels) events.insert(label.events.begin(), label.events.end());
  Json texts = Json::array();
  for (const Term event : events) texts.push_back(to_text(event));
  return list_or_length(std::move(texts));
}

Json minimised_of(const LabelledGraph& graph, Positions positions) {
  equivalence::Hiding nothing;
  const equivalence::Lts minimal = minimise(observe(graph, positions, nothing), equivalence::Equivalence::strong);
  return {{"states", minimal.size()}, {"transitions", minimal.count_transitions()}, {"digest", digest(minimal)}};
}

std::string value_text(const Json& value) {
  constexpr std::size_t longest = 100;
  if (value.is_null()) return "none";
  return abbreviate(value.is_string() ? value.get<std::string>() : compact(value), longest);
}

// The order of an object's members does not count.
bool is_same_value(const Json& one, const Json& other) { return nlohmann::json(one) == nlohmann::json(other); }

void add_missing(const std::string& heading, const Json& these, const Json& among, std::vector<std::string>& lines) {
  for (const Json& item : these) {
    if (std::ranges::none_of(among, [&](const Json& other) { return is_same_value(item, other); })) {
      lines.push_back(heading + value_text(item));
    }
  }
}

void add_changes(const std::string& name, const Json& was, const Json& now, std::vector<std::string>& lines) {
  if (was.is_object() && now.is_object()) {
    Json all = was;
    all.update(now);
    for (const auto& [key, unused] : all.items()) {
      add_changes(name + " " + key, was.value(key, Json()), now.value(key, Json()), lines);
    }
  } else if (was.is_array() && now.is_array()) {
    add_missing(name + ": lost ", was, now, lines);
    add_missing(name + ": gained ", now, was, lines);
  } else if (!is_same_value(was, now)) {
    lines.push_back(fmt::format("{}: {} -> {}", name, value_text(was), value_text(now)));
  }
}

}  // namespace

Json measure_results(Invocation& invocation, std::uint64_t give_up_at) {
  const SearchOptions options = search_options(invocation.arguments);
  Program program = load_model(invocation, true, {.output = true});
  SearchOptions bounded = options;
  bounded.max_states = std::min(options.max_states, give_up_at);
  LabelledGraph graph = explore_graph(*program.model, bounded);
  end_if_interrupted();
  if (!graph.summary.complete && graph.summary.states >= give_up_at) return nullptr;
  equivalence::excuse_blocked(graph, *program.model, program.specification.observed.may_block);
  Json results = {{"verdicts", measure_verdicts(invocation.arguments, program)}, {"complete", graph.summary.complete}};
  if (graph.summary.complete) {
    results["states"] = graph.size();
    results["transitions"] = graph.edges.size();
    const auto goes_on = [](LabelledGraph::End end) { return end == LabelledGraph::End::none; };
    results["outcomes"] = std::ranges::all_of(graph.ends, goes_on) ? Json::array() : measure_outcomes(program, options);
    results["events"] = events_of(graph);
    results["minimised"] = minimised_of(graph, program.language->positions);
  }
  // As a file will hold them: a model may print broken UTF-8.
  return Json::parse(compact(results));
}

std::vector<std::string> describe_changes(const Json& expected, const Json& results) {
  std::vector<std::string> lines;
  for (const auto& [name, value] : expected.items()) {
    if (name == "format" || name == "options") continue;
    if (std::ranges::count(result_names, name) == 0) {
      refuse(fmt::format("\"{}\" is no result that can be pinned{}", name, did_you_mean(name, result_names)));
    }
    add_changes(name, value, results.value(name, Json()), lines);
  }
  return lines;
}

bool pins_results(const Json& expected) {
  return std::ranges::any_of(result_names, [&](const std::string& name) { return expected.contains(name); });
}

}  // namespace ravel::cli
