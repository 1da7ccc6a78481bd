#include "cli/reports/page_data.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "cli/instants/inputs.hpp"
#include "cli/instants/instant_table.hpp"
#include "cli/reports/text_report.hpp"
#include "cli/traces/hang_story.hpp"
#include "cli/traces/narration.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

// A value that grows at each step would otherwise make the page quadratic.
std::string shown_text(std::string_view text) { return printable(abbreviate(text, 400)); }

Json shown_texts(const std::vector<std::string>& texts) {
  Json json = Json::array();
  for (const std::string& text : texts) json.push_back(shown_text(text));
  return json;
}

// Only its first line: a statement that holds others would colour them all.
Json span_data(const Program& program, Span span) {
  if (!span) return {};
  const Place start = program.sources->place(span);
  const std::string_view text = program.sources->text(span);
  const std::size_t length = std::max<std::size_t>(count_characters(text.substr(0, text.find('\n'))), 1);
  return {{"file", span.file}, {"line", start.line}, {"column", start.column}, {"length", length}};
}

Json spans_data(const Program& program, std::span<const Span> spans) {
  Json json = Json::array();
  for (const Span span : spans) {
    if (span) json.push_back(span_data(program, span));
  }
  return json;
}

Json bindings_data(std::span<const Binding> bindings) {
  Json json = Json::array();
  for (const Binding& binding : bindings) {
    json.push_back({{"name", shown_text(binding.name)}, {"value", shown_text(binding.value)}});
  }
  return json;
}

Json waits_data(const Program& program, std::span<const Wait> waits) {
  Json json = Json::array();
  for (const Wait& wait : waits) {
    json.push_back(
        {{"what", shown_text(wait.what)}, {"where", span_data(program, wait.where)}, {"why", shown_text(wait.why)}});
  }
  return json;
}

Json remark_data(const Program& program, Span where, std::string_view text) {
  return {{"text", printable(abbreviate(text, 2000))}, {"where", span_data(program, where)}};
}

// The cause of a hang, or advice on a deadlock.
Json notes_on_the_end(const Program& program, std::span<const Blocked> blocked, const CheckResult* check) {
  constexpr std::size_t most_notes = 12;
  std::vector<Remark> notes;
  if (check != nullptr && shows_a_hang(*check)) {
    const HangStory story = tell_hang(program, check->trace->last(), check->stuck);
    notes = remarks_of(story);
    notes.resize(std::min(notes.size(), most_notes));
    if (!story.idle.empty()) notes.push_back({{}, "Idle: " + story.idle});
  } else if (std::string advice = advice_on(blocked); !advice.empty() && (check == nullptr || !check->stuck.empty())) {
    notes.push_back({{}, std::move(advice)});
  }
  Json json = Json::array();
  for (const Remark& note : notes) json.push_back(remark_data(program, note.where, note.text));
  return json;
}

bool looks_the_same(const ProcessView& one, const ProcessView& other) {
  const auto is_same_wait = [](const Wait& a, const Wait& b) {
    return a.what == b.what && a.where == b.where && a.why == b.why;
  };
  return one.status == other.status && one.variables == other.variables &&
         std::ranges::equal(one.waits, other.waits, is_same_wait);
}

Json links_data(std::span<const LinkView> links) {
  constexpr std::size_t most_units = 12;
  Json json = Json::array();
  for (const LinkView& link : links) {
    const auto units = std::span(link.contents).first(std::min(link.contents.size(), most_units));
    json.push_back({{"from", shown_text(link.from)},
                    {"fromPort", shown_text(link.from_port)},
                    {"to", shown_text(link.to)},
                    {"toPort", shown_text(link.to_port)},
                    {"units", shown_texts({units.begin(), units.end()})},
                    {"count", link.contents.size()}});
  }
  return json;
}

// What differs between two states.
Json frame_data(const Program& program, const StateView& before, const StateView& after) {
  auto unseen = processes_by_name(before);
  Json frame = Json::object();
  for (const ProcessView& process : after.processes) {
    const auto old = unseen.extract(process.name);
    if (old && looks_the_same(*old.mapped(), process)) continue;
    frame["set"].push_back({{"name", shown_text(process.name)},
                            {"status", name_of(process.status)},
                            {"waits", waits_data(program, process.waits)},
                            {"variables", bindings_data(process.variables)}});
  }
  for (const auto& [name, process] : unseen) frame["gone"].push_back(shown_text(name));
  if (Json links = links_data(after.links); links != links_data(before.links)) frame["links"] = std::move(links);
  if (after.result) frame["result"] = shown_text(*after.result);
  return frame;
}

// The program takes part in every instant, so its inputs stand in the place of who moves.
void describe_as_instant(const Reactive& reactive, const Label& label, Json& step) {
  const std::string inputs = signals_text(reactive, inputs_of(reactive, label));
  std::vector<std::string> outputs = host_answers_of(reactive, label);
  if (const auto shown = outputs_of(reactive, label); !shown.empty()) {
    outputs.insert(outputs.begin(), signals_text(reactive, shown));
  }
  step["who"] = inputs.empty() ? "no input" : shown_text(inputs);
  step["text"] = outputs.empty() ? "no output" : "→ " + shown_text(joined(outputs));
  step["isSilent"] = outputs.empty();
}

}  // namespace

Json step_data(const Program& program, const Successor& step, const StateView& before, const StateView& after) {
  const Label& label = step.label;
  Json json = {{"processes", shown_texts(texts_of(label.processes))},
               {"who", shown_text(movers_text(label))},
               {"text", shown_text(events_text(program, label))},
               {"isSilent", label.events.empty()},
               {"sources", spans_data(program, {label.sources.data(), label.sources.size()})},
               {"changes", shown_text(changes_text(label, before, after))}};
  if (const Reactive* reactive = as_reactive(*program.model)) describe_as_instant(*reactive, label, json);
  if (!step.fault) return json;
  Json remarks = Json::array({remark_data(program, step.fault->where, step.fault->message)});
  for (const Remark& remark : step.fault->explanation) {
    remarks.push_back(remark_data(program, remark.where, remark.text));
  }
  json["fault"] = std::move(remarks);
  return json;
}

Json signals_data(std::span<const PresentSignal> signals) {
  Json json = Json::array();
  for (const PresentSignal& present : signals) {
    json.push_back({{"signal", present.signal}, {"value", present.value ? to_text(present.value) : ""}});
  }
  return json;
}

Json front_data(const Program& program, const InstantInside& inside, std::size_t moment) {
  const Moment& now = inside.moments[moment];
  const bool is_last = moment + 1 == inside.moments.size();
  return {{"ready", spans_data(program, now.ready)},
          {"blocked", waits_data(program, now.blocked)},
          {"suspended", spans_data(program, now.suspended)},
          {"guards", is_last ? spans_data(program, inside.guards) : Json::array()},
          {"signals", bindings_data(now.signals)},
          {"variables", bindings_data(now.variables)}};
}

Json run_data(const Program& program, const Trace& trace, std::size_t first_frame, std::span<const Blocked> blocked,
              const CheckResult* check) {
  const Reactive* reactive = as_reactive(*program.model);
  Json frames = Json::array();
  StateView before = first_frame == 0 ? StateView{} : program.view(trace.after(first_frame - 1));
  for (std::size_t index = first_frame; index <= trace.steps.size(); ++index) {
    StateView after = program.view(trace.after(index));
    Json frame = frame_data(program, before, after);
    if (index > 0) frame["step"] = step_data(program, trace.steps[index - 1], before, after);
    if (index > 0 && reactive != nullptr) {
      const Label& label = trace.steps[index - 1].label;
      const InstantInside inside = reactive->look_inside(trace.after(index - 1), reactive->stimulus_of(label), {});
      frame["signals"] = signals_data(reactive->signals_of(label));
      frame["front"] = front_data(program, inside, inside.moments.size() - 1);
    }
    frames.push_back(std::move(frame));
    before = std::move(after);
  }
  std::vector<std::string> stuck;
  for (const Blocked& one : blocked) {
    if (!one.excused) stuck.push_back(one.view.name);
  }
  return {{"first", first_frame},        {"frames", std::move(frames)},
          {"loop", or_null(trace.loop)}, {"end", name_of(end_of(program, trace))},
          {"stuck", shown_texts(stuck)}, {"notes", notes_on_the_end(program, blocked, check)}};
}

Json report_data(const Program& program, const Findings& findings) {
  const CheckReport& report = findings.report;
  Json checks = Json::array();
  for (const CheckResult& check : report.checks) {
    const auto invariant = findings.invariants.find(check.name);
    checks.push_back(
        {{"name", shown_text(check.name)},
         {"invariant", invariant == findings.invariants.end() ? Json::array() : shown_texts(invariant->second)},
         {"verdict", name_of(check.verdict)},
         {"formula", shown_text(formula_text(program, check))},
         {"note", shown_text(check.note)},
         {"hasTrace", check.trace.has_value()}});
  }
  Json warnings = Json::array();
  for (const Diagnostic& warning : all_warnings(program, report)) {
    warnings.push_back(remark_data(program, warning.where, warning.message));
  }
  return {{"verdict", name_of(report.verdict())},
          {"checks", std::move(checks)},
          {"limits", shown_texts(report.search.limits)},
          {"assumptions", shown_texts(findings.assumptions)},
          {"warnings", std::move(warnings)},
          {"unreached", spans_data(program, report.unreached)},
          {"remarks", closing_remarks(program, findings)}};
}

Json model_data(const Program& program) {
  static constexpr std::array<std::string_view, 3> diagrams = {"sequence", "waveform", "network"};
  static constexpr std::array<std::string_view, 4> directions = {"input", "output", "inputoutput", "sensor"};
  static constexpr std::array<std::string_view, 5> carried = {"nothing", "boolean", "integer", "real", "text"};
  std::set<std::uint32_t> executed;
  for (const Span span : program.model->statements()) executed.insert(span.file);
  Json files = Json::array();
  for (const SourceFile& file : program.sources->files()) {
    const bool is_given = std::ranges::count(program.files, file.name) > 0;
    if (!is_given && !file.built_in && !executed.contains(file.id)) continue;
    files.push_back({{"id", file.id}, {"name", printable(file.name)}, {"text", file.text}, {"builtIn", file.built_in}});
  }
  Json signals = Json::array();
  if (const Reactive* reactive = as_reactive(*program.model)) {
    for (const InterfaceSignal& signal : reactive->signals()) {
      signals.push_back({{"name", signal.name},
                         {"direction", directions[static_cast<std::size_t>(signal.direction)]},
                         {"carries", carried[static_cast<std::size_t>(signal.carries)]}});
    }
  }
  return {{"title", printable(joined(program.files))},
          {"language", program.language->name},
          {"diagram", diagrams[static_cast<std::size_t>(program.language->diagram)]},
          {"files", std::move(files)},
          {"signals", std::move(signals)}};
}

}  // namespace ravel::cli
