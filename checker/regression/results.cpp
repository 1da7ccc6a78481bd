#include "checker/regression/results.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "checker/files/outcome_list.hpp"
#include "checker/regression/behaviour.hpp"

namespace ravel::regression {
namespace {

// A longer list is pinned by its length. The digest covers the rest.
constexpr std::size_t longest_pinned_list = 64;

Json list_or_length(Json list) { return list.size() > longest_pinned_list ? Json(list.size()) : std::move(list); }

// Null if there are too many to find, as when a loop prints before the end.
Json measure_outcomes(TestSubject& subject) {
  Program& program = subject.program;
  build_model(program, {.output = true});
  const OutcomeReport report =
      find_outcomes(*program.model, subject.request.search, program.specification.observed.may_block);
  subject.after_search();
  return report.search.complete ? list_or_length(outcome_list_json(report.outcomes)) : Json();
}

// The counts are of the states that state atoms can tell apart. In an instant a pattern names a signal, as an atom
// does.
Observed observed_for_counts(const Program& program) {
  Observed observed = program.specification.observed;
  if (program.language->positions != Positions::instants) observed.patterns.clear();
  observed.may_block.clear();
  observed.output = true;
  return observed;
}

Json events_of(const LabelledGraph& graph) {
  std::set<Term, CanonicalOrder> events;
  for (const Label& label : graph.labels) events.insert(label.events.begin(), label.events.end());
  Json texts = Json::array();
  for (const Term event : events) texts.push_back(to_text(event));
  return list_or_length(std::move(texts));
}

}  // namespace

Json measure_verdicts(TestSubject& subject) {
  CheckRequest request = subject.request;
  request.keep_going = true;
  build_model(subject.program, observed_by(request));
  const CheckReport report = check(*subject.program.model, request);
  subject.after_search();
  Json verdicts = Json::object();
  for (const CheckResult& each : report.checks) verdicts[each.name] = name_of(each.verdict);
  return verdicts;
}

Json measure_results(TestSubject& subject, int format, std::uint64_t give_up_at) {
  Program& program = subject.program;
  const equivalence::GraphRequest whole{.search = subject.request.search, .after_search = subject.after_search};

  program.model = program.builder->build(observed_for_counts(program), program.reductions);
  SearchOptions bounded = whole.search;
  bounded.max_states = std::min(bounded.max_states, give_up_at);
  LabelledGraph graph = explore_graph(*program.model, bounded);
  subject.after_search();
  const bool is_complete = graph.summary.complete;
  if (!is_complete && graph.summary.states >= give_up_at) return nullptr;

  Json results = {{"complete", is_complete}};
  const auto goes_on = [](LabelledGraph::End end) { return end == LabelledGraph::End::none; };
  const bool has_outcomes = is_complete && !std::ranges::all_of(graph.ends, goes_on);
  if (is_complete) {
    results["states"] = graph.size();
    results["transitions"] = graph.edges.size();
    results["outcomes"] = Json::array();
    results["events"] = events_of(graph);
    if (format == 1) results["minimised"] = behaviour_of_format_1(graph, program);
  }
  graph = {};
  if (format > 1) results.update(measure_behaviour(program, whole));

  if (has_outcomes) results["outcomes"] = measure_outcomes(subject);
  // As a file will hold them: a model may print broken UTF-8.
  return Json::parse(compact(results));
}

}  // namespace ravel::regression
