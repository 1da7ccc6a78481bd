#include "checker/equivalence/observation.hpp"

#include <algorithm>

#include "checker/check.hpp"
#include "checker/properties/pattern.hpp"
#include "semantics/core/model/reactive.hpp"

namespace ravel::equivalence {
namespace {

struct WrittenEvent {
  std::string text;
  Term term;
};

Action action_of(std::span<const WrittenEvent> events, bool is_instant, Hiding& hiding, Alphabet& alphabet) {
  std::vector<std::string> seen;
  for (const auto& [text, term] : events) {
    if (!hiding.hides(text, term) && (is_instant || text != reserved_names[silent])) seen.push_back(text);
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

Action mark_of(LabelledGraph::End end) {
  using End = LabelledGraph::End;
  return end == End::terminated ? terminated_mark
         : end == End::deadlock ? deadlock_mark
         : end == End::fault    ? error_mark
                                : cut_off_mark;
}

}  // namespace

void excuse_blocked(LabelledGraph& graph, const Model& model, std::span<const std::string> may_block) {
  if (may_block.empty()) return;
  for (State state = 0; state < graph.size(); ++state) {
    if (graph.ends[state] != LabelledGraph::End::deadlock) continue;
    if (blocked_processes(model, graph.configuration(state), may_block).empty()) {
      graph.ends[state] = LabelledGraph::End::terminated;
    }
  }
}

Lts observe(const LabelledGraph& graph, Positions positions, Hiding& hiding) {
  Lts lts;
  std::vector<Action> actions;
  for (const Label& label : graph.labels) {
    std::vector<WrittenEvent> events;
    for (const Term event : label.events) events.push_back({to_text(event), event});
    actions.push_back(action_of(events, positions == Positions::instants, hiding, lts.alphabet));
  }
  lts.edges.reserve(graph.edges.size() + graph.size() - std::ranges::count(graph.ends, LabelledGraph::End::none));
  for (State state = 0; state < graph.size(); ++state) {
    for (const auto edge : graph.edges_of(state)) lts.edges.push_back({actions[edge.label], edge.target});
    if (graph.ends[state] != LabelledGraph::End::none) lts.edges.push_back({mark_of(graph.ends[state]), state});
    lts.close_state();
  }
  return lts;
}

Lts hide_actions(Lts lts, Hiding& hiding) {
  if (hiding.is_empty()) return lts;
  Alphabet seen;
  std::vector<Action> renamed;
  for (Action action = 0; action < lts.alphabet.size(); ++action) {
    const std::string_view name = lts.alphabet.name(action);
    if (action < first_visible) {
      renamed.push_back(action);
    } else if (name.starts_with('{') && name.ends_with('}')) {
      renamed.push_back(action_of(read_events(name.substr(1, name.size() - 2), ','), true, hiding, seen));
    } else {
      renamed.push_back(action_of(read_events(name, '|'), false, hiding, seen));
    }
  }
  for (Edge& edge : lts.edges) edge.action = renamed[edge.action];
  lts.alphabet = std::move(seen);
  return lts;
}

Lts without_marks(const Lts& lts) {
  Lts result{lts.alphabet, lts.initial};
  result.edges.reserve(lts.edges.size());
  for (State state = 0; state < lts.size(); ++state) {
    std::ranges::copy_if(lts.edges_of(state), std::back_inserter(result.edges),
                         [](Edge edge) { return !is_mark(edge.action); });
    result.close_state();
  }
  return result;
}

}  // namespace ravel::equivalence
