#include "cli/reports/json_parts.hpp"

#include <array>
#include <nlohmann/json.hpp>

#include "cli/traces/narration.hpp"

namespace ravel::cli {
namespace {

Json remarks_json(const Sources& sources, std::span<const Remark> remarks) {
  Json notes = Json::array();
  for (const Remark& remark : remarks) {
    notes.push_back({{"message", remark.text}, {"source", place_json(sources, remark.where)}});
  }
  return notes;
}

Json step_json(const Program& program, const Successor& step, std::span<const Change> changes) {
  const Label& label = step.label;
  Json changed = Json::array();
  for (const Change& change : changes) {
    changed.push_back({{"process", change.process}, {"name", change.binding.name}, {"value", change.binding.value}});
  }
  Json json = {{"events", texts_of(label.events)},
               {"processes", texts_of(label.processes)},
               {"rule", program.rule_name(label.rule)},
               {"sources", places_json(*program.sources, {label.sources.data(), label.sources.size()})},
               {"changes", std::move(changed)}};
  if (step.fault) json["fault"] = fault_json(*program.sources, *step.fault);
  return json;
}

}  // namespace

Json place_json(const Sources& sources, Span span) {
  if (!span) return {};
  const Place place = sources.place(span);
  return {{"file", place.file}, {"line", place.line}, {"column", place.column}};
}

Json places_json(const Sources& sources, std::span<const Span> spans) {
  Json places = Json::array();
  for (const Span span : spans) {
    if (span) places.push_back(place_json(sources, span));
  }
  return places;
}

Json diagnostics_json(const Sources& sources, std::span<const Diagnostic> diagnostics) {
  static constexpr std::array<std::string_view, 3> severities = {"error", "warning", "note"};
  Json json = Json::array();
  for (const Diagnostic& diagnostic : diagnostics) {
    json.push_back({{"severity", severities[static_cast<std::size_t>(diagnostic.severity)]},
                    {"message", diagnostic.message},
                    {"source", place_json(sources, diagnostic.where)},
                    {"notes", remarks_json(sources, diagnostic.notes)}});
  }
  return json;
}

Json fault_json(const Sources& sources, const Fault& fault) {
  return {{"kind", name_of(end_by(fault))},
          {"message", fault.message},
          {"source", place_json(sources, fault.where)},
          {"notes", remarks_json(sources, fault.explanation)}};
}

Json trace_json(const Program& program, const Trace& trace) {
  Json steps = Json::array();
  StateView before = program.view(trace.initial);
  for (const Successor& step : trace.steps) {
    StateView after = program.view(step.next);
    steps.push_back(step_json(program, step, changes_between(before, after)));
    before = std::move(after);
  }
  return {{"loop", or_null(trace.loop)}, {"steps", std::move(steps)}};
}

Json blocked_json(const Program& program, std::span<const Blocked> blocked) {
  Json json = Json::array();
  for (const Blocked& one : blocked) {
    if (one.excused) continue;
    Json waits = Json::array();
    for (const Wait& wait : one.view.waits) {
      waits.push_back({{"for", wait.what}, {"source", place_json(*program.sources, wait.where)}});
      if (!wait.why.empty()) waits.back()["why"] = wait.why;
    }
    json.push_back({{"process", one.view.name}, {"waits", std::move(waits)}, {"looks_like_server", one.is_harmless}});
  }
  return json;
}

Json hang_json(const Program& program, const HangExplanation& explanation) {
  const auto waiters_json = [&](std::span<const HangExplanation::Waiter> waiters) {
    Json json = Json::array();
    for (const HangExplanation::Waiter& each : waiters) {
      json.push_back({{"process", to_text(each.who.process)},
                      {"needs", texts_of(each.needs)},
                      {"notes", remarks_json(*program.sources, each.near_misses)}});
    }
    return json;
  };
  Json causes = Json::array();
  for (const HangExplanation::Chain& chain : explanation.chains) {
    causes.push_back({{"processes", waiters_json(chain.knot)}, {"behind", waiters_json(chain.followers)}});
  }
  Json idle = Json::array();
  for (const Unfinished& each : explanation.idle) idle.push_back(to_text(each.process));
  for (const Unfinished& each : explanation.left_over) idle.push_back(to_text(each.process));
  return {{"causes", std::move(causes)}, {"idle", std::move(idle)}};
}

}  // namespace ravel::cli
