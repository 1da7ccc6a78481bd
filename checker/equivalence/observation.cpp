#include "checker/equivalence/observation.hpp"

#include <algorithm>

#include "checker/equivalence/time_scale.hpp"
#include "checker/properties/pattern.hpp"
#include "checker/safety/blocking.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::equivalence {
namespace {

// No language has an event of this name, and no selector hides it.
constexpr std::string_view error_event = "<error>";

struct WrittenEvent {
  std::string text;
  Term term;
};

Action action_of(std::span<const WrittenEvent> events, bool is_instant, Hiding& hiding, Alphabet& alphabet) {
  std::vector<std::string> seen;
  for (const auto& [text, term] : events) {
    const bool is_hidden = text != error_event && hiding.hides(text, term);
    if (!is_hidden && (is_instant || text != reserved_names[silent])) seen.push_back(text);
  }
  if (seen.empty() && !is_instant) return silent;
  // The events of one step happen at once, and only its output has an order.
  const auto is_no_output = [](const std::string& text) { return !text.starts_with("print("); };
  std::sort(seen.begin(), std::stable_partition(seen.begin(), seen.end(), is_no_output));
  std::string name;
  for (const std::string& text : seen) name += (name.empty() ? "" : is_instant ? ", " : " | ") + text;
  return alphabet.visible(is_instant ? "{" + name + "}" : name);
}

WrittenEvent read_event(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  text = text.substr(0, text.find_last_not_of(' ') + 1);
  try {
    return {std::string(text), read_pattern(Sources().add("", text))};
  } catch (const InputError&) {
    return {std::string(text), Term()};
  }
}

// Splits at each `separator` that is outside brackets and strings.
std::vector<WrittenEvent> read_events(std::string_view text, char separator) {
  std::vector<WrittenEvent> events;
  std::size_t begin = 0;
  int depth = 0;
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '"') in_string = !in_string;
    if (in_string) {
      at += c == '\\' ? 1 : 0;
    } else if (c == separator && depth == 0) {
      events.push_back(read_event(text.substr(begin, at - begin)));
      begin = at + 1;
    } else {
      depth += (c == '(' || c == '[' ? 1 : 0) - (c == ')' || c == ']' ? 1 : 0);
    }
  }
  if (begin < text.size()) events.push_back(read_event(text.substr(begin)));
  return events;
}

// A program that exits with success ends like one that just ends.
bool is_success(Term status) { return status == Term::integer(0) || to_text(status).ends_with("success"); }

std::vector<WrittenEvent> events_of(const Label& label, Projection projection) {
  std::vector<WrittenEvent> events;
  const bool shows_duration = projection.durations && label.duration != 0;
  for (const Term event : label.events) {
    const bool is_tick = shows_duration && event == Term::constant(tick_of_unknown_length);
    events.push_back(is_tick ? read_event(tick_name(label.duration)) : WrittenEvent{to_text(event), event});
  }
  if (projection.results && label.exit_status && !is_success(label.exit_status)) {
    const Term exit = Symbol("exit")(label.exit_status);
    events.push_back({to_text(exit), exit});
  }
  if (projection.errors && label.errs) events.push_back({std::string(error_event), Term()});
  return events;
}

Action mark_of(const LabelledGraph& graph, State state, const Program& program) {
  using End = LabelledGraph::End;
  const End end = graph.ends[state];
  if (end == End::deadlock) {
    const std::vector<std::string>& excused = program.specification.observed.may_block;
    const bool is_stuck =
        excused.empty() || !blocked_processes(*program.model, graph.configuration(state), excused).empty();
    return is_stuck ? deadlock_mark : terminated_mark;
  }
  return end == End::terminated ? terminated_mark : end == End::fault ? error_mark : cut_off_mark;
}

void add_result(const LabelledGraph& graph, State state, const Program& program, Hiding& hiding, Lts& lts) {
  check_resources();
  const std::optional<std::string> value = program.view(graph.configuration(state)).result;
  if (!value) return;
  const WrittenEvent result = read_event("result(" + *value + ")");
  if (!hiding.hides(result.text, result.term)) lts.edges.push_back({lts.alphabet.mark(result.text), state});
}

}  // namespace

Lts observe(const LabelledGraph& graph, const Program& program, Projection projection, Hiding& hiding) {
  Lts lts;
  std::vector<Action> actions;
  const bool has_instants = program.language->positions == Positions::instants;
  for (const Label& label : graph.labels) {
    actions.push_back(action_of(events_of(label, projection), has_instants, hiding, lts.alphabet));
  }
  lts.edges.reserve(graph.edges.size() + graph.size() - std::ranges::count(graph.ends, LabelledGraph::End::none));
  for (State state = 0; state < graph.size(); ++state) {
    for (const auto edge : graph.edges_of(state)) lts.edges.push_back({actions[edge.label], edge.target});
    if (projection.ends && graph.ends[state] != LabelledGraph::End::none) {
      const Action mark = mark_of(graph, state, program);
      lts.edges.push_back({mark, state});
      const bool may_have_a_value = mark == terminated_mark || mark == deadlock_mark;
      if (projection.results && may_have_a_value) add_result(graph, state, program, hiding, lts);
    }
    lts.close_state();
  }
  return lts;
}

Lts hide_actions(Lts lts, Projection projection, Hiding& hiding) {
  Alphabet seen;
  std::vector<Action> renamed;
  for (Action action = 0; action < lts.alphabet.size(); ++action) {
    const std::string_view name = lts.alphabet.name(action);
    const bool drops_error = !projection.errors && name.find(error_event) != std::string_view::npos;
    if (action < first_visible || (hiding.is_empty() && !drops_error)) {
      renamed.push_back(seen.adopt(lts.alphabet, action));
      continue;
    }
    const bool is_instant = name.starts_with('{') && name.ends_with('}');
    std::vector<WrittenEvent> events =
        is_instant ? read_events(name.substr(1, name.size() - 2), ',') : read_events(name, '|');
    if (drops_error) std::erase_if(events, [](const WrittenEvent& event) { return event.text == error_event; });
    renamed.push_back(action_of(events, is_instant, hiding, seen));
  }
  for (Edge& edge : lts.edges) edge.action = renamed[edge.action];
  lts.alphabet = std::move(seen);
  return lts;
}

}  // namespace ravel::equivalence
