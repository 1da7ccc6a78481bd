#include "cli/graphs/graph_formats.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/io/layout.hpp"
#include "cli/reports/json_parts.hpp"
#include "cli/traces/narration.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

using equivalence::Action;
using equivalence::State;
using equivalence::System;

// How a run ends here, and with what value. A graph that is minimised by traces may have several of each.
std::vector<Action> marks_of(const equivalence::Lts& lts, State state) {
  std::vector<Action> marks;
  for (const auto edge : lts.edges_of(state)) {
    if (lts.alphabet.is_mark(edge.action)) marks.push_back(edge.action);
  }
  return marks;
}

// Many transitions share a label, so `describe(action, label or null)` is asked once for each.
void for_each_transition(const System& system, auto describe, auto write) {
  std::vector<std::string> texts(system.graph ? system.graph->labels.size() : system.lts.alphabet.size());
  for (State state = 0; state < system.lts.size(); ++state) {
    check_resources();
    const auto edges = system.lts.edges_of(state);
    for (std::size_t i = 0; i < edges.size(); ++i) {
      if (system.lts.alphabet.is_mark(edges[i].action)) continue;
      const std::uint32_t key = system.graph ? system.graph->edges_of(state)[i].label : edges[i].action;
      if (texts[key].empty()) {
        texts[key] = describe(edges[i].action, system.graph ? &system.graph->labels[key] : nullptr);
      }
      write(state, edges[i].target, texts[key]);
    }
  }
}

StateView view_of(const System& system, State state) {
  return system.program->view(system.graph->configuration(state));
}

// Graphviz reads entities even in plain strings, and refuses very long ones.
std::string dot_text(std::string_view text) {
  constexpr std::size_t longest = 400;
  std::string escaped;
  for (const char c : abbreviate(printable(text), longest)) {
    if (c == '"' || c == '\\') escaped += '\\';
    escaped += c;
    if (c == '&') escaped += "amp;";
  }
  return escaped;
}

std::string process_line(const ProcessView& process) {
  std::vector<std::string> waits, variables;
  for (const Wait& wait : process.waits) waits.push_back(wait.what);
  for (const Binding& variable : process.variables) variables.push_back(variable.name + " = " + variable.value);
  if (process.status == ProcessView::Status::ended) waits = {"ended"};
  return process.name + (waits.empty() ? "" : ": " + joined(waits, " or ")) +
         (variables.empty() ? "" : " [" + joined(variables) + "]");
}

std::string dot_node(const System& system, State state, bool describes_states) {
  static constexpr std::array<std::string_view, equivalence::first_visible> styles = {
      "", ", peripheries=2", R"(, style=filled, fillcolor="#f8c9c4")", R"(, style=filled, fillcolor="#fbdf9d")",
      ", style=dashed"};
  std::string label = std::to_string(state), style;
  for (const Action mark : marks_of(system.lts, state)) {
    label += "\\n" + dot_text(system.lts.alphabet.name(mark));
    if (mark < styles.size()) style += styles[mark];
  }
  if (describes_states) {
    label += "\\n";
    // Strings that are joined by + may together be of any length.
    for (const ProcessView& process : view_of(system, state).processes) {
      label += "\" + \"" + dot_text(process_line(process)) + "\\l";
    }
  }
  return fmt::format("  {} [label=\"{}\"{}];\n", state, label, style);
}

std::string dot_attributes(const System& system, Action action, const Label* label) {
  std::string text = fmt::format("label=\" {} \"", dot_text(system.lts.alphabet.name(action)));
  if (action == equivalence::silent) text += ", style=dashed, fontcolor=gray40";
  if (label == nullptr) return text;
  std::string origin = joined(texts_of(label->processes)) + " by " + system.program->rule_name(label->rule);
  if (!label->sources.empty() && label->sources[0]) {
    origin += " at " + system.program->sources->describe(label->sources[0]);
  }
  return text + fmt::format(", tooltip=\"{}\"", dot_text(origin));
}

Json state_json(const System& system, State state, bool describes_states) {
  Json json = {{"id", state}, {"ends", Json::array()}};
  for (const Action mark : marks_of(system.lts, state)) {
    json[mark < equivalence::first_visible ? "ends" : "results"].push_back(system.lts.alphabet.name(mark));
  }
  if (!describes_states) return json;
  Json processes = Json::array();
  for (const ProcessView& process : view_of(system, state).processes) {
    Json waits = Json::array(), variables = Json::array();
    for (const Wait& wait : process.waits) {
      waits.push_back({{"for", wait.what}, {"source", place_json(*system.program->sources, wait.where)}});
    }
    for (const Binding& variable : process.variables) {
      variables.push_back({{"name", variable.name}, {"value", variable.value}});
    }
    processes.push_back({{"name", process.name},
                         {"status", name_of(process.status)},
                         {"waits", std::move(waits)},
                         {"variables", std::move(variables)}});
  }
  json["processes"] = std::move(processes);
  return json;
}

Json transition_json(const System& system, Action action, const Label* label) {
  Json json = {{"action", system.lts.alphabet.name(action)}, {"silent", action == equivalence::silent}};
  if (label == nullptr) return json;
  json["events"] = texts_of(label->events);
  json["processes"] = texts_of(label->processes);
  json["rule"] = system.program->rule_name(label->rule);
  json["sources"] = places_json(*system.program->sources, {label->sources.data(), label->sources.size()});
  if (label->duration != 0) json["duration_ms"] = label->duration;
  if (label->exit_status) json["exit_status"] = to_text(label->exit_status);
  return json;
}

// Without its braces, so that it can be written as part of a larger object.
std::string members_of(const Json& object) {
  const std::string text = compact(object);
  return text.substr(1, text.size() - 2);
}

}  // namespace

void write_dot(const System& system, bool describes_states, OutputFile& out) {
  out.write(fmt::format(R"(digraph "{}" {{
  node [shape={}, fontname="Helvetica", fontsize=10, width=0.4, height=0.3];
  edge [fontname="Helvetica", fontsize=10, arrowsize=0.7];
  start [shape=point, width=0.08];
  start -> {};
)",
                        dot_text(system.name), describes_states ? "box" : "ellipse", system.lts.initial));
  for (State state = 0; state < system.lts.size(); ++state) {
    check_resources();
    out.write(dot_node(system, state, describes_states));
  }
  for_each_transition(
      system, [&](Action action, const Label* label) { return dot_attributes(system, action, label); },
      [&](State from, State to, const std::string& text) {
        out.write(fmt::format("  {} -> {} [{}];\n", from, to, text));
      });
  out.write("}\n");
}

void write_json(const System& system, bool describes_states, OutputFile& out) {
  const Json head = {
      {"format", report_format},           {"language", system.program ? Json(system.program->language->name) : Json()},
      {"complete", system.limits.empty()}, {"assumptions", system.assumptions()},
      {"limits", system.limits},           {"initial", system.lts.initial}};
  out.write("{" + members_of(head) + ",\n\"states\":[");
  for (State state = 0; state < system.lts.size(); ++state) {
    check_resources();
    out.write((state == 0 ? "\n" : ",\n") + compact(state_json(system, state, describes_states)));
  }
  out.write("\n],\n\"transitions\":[");
  const char* separator = "";
  for_each_transition(
      system, [&](Action action, const Label* label) { return members_of(transition_json(system, action, label)); },
      [&](State from, State to, const std::string& text) {
        out.write(fmt::format("{}\n{{\"from\":{},\"to\":{},{}}}", std::exchange(separator, ","), from, to, text));
      });
  out.write("\n]}\n");
}

}  // namespace ravel::cli
