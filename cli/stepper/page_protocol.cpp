#include "cli/stepper/page_protocol.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/io/layout.hpp"
#include "cli/reports/page_data.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

constexpr std::size_t most_choices_sent = 300;
constexpr std::size_t longest_random_burst = 10'000;
// Browsers limit the height of what scrolls.
constexpr std::size_t longest_run = 250'000;

// The inputs of the page's boxes, and for the rest those of the step ahead.
Stimulus stimulus_from(const Session& session, const Json& inputs) {
  const Reactive* reactive = session.reactive();
  if (reactive == nullptr) refuse("this model has no inputs");
  Stimulus stimulus = session.default_stimulus();
  stimulus.inputs.clear();
  for (const Json& input : inputs) {
    const auto index = input.at("signal").get<std::size_t>();
    if (index >= reactive->signals().size() || !reactive->signals()[index].is_given()) refuse("there is no such input");
    const bool is_pure = reactive->signals()[index].carries == InterfaceSignal::Carries::nothing;
    stimulus.inputs.push_back(
        {index, is_pure ? Term() : reactive->parse_value(index, input.at("value").get<std::string>())});
  }
  return stimulus;
}

// Returns what the user should be told.
std::string begin_from_page(Session& session, const Json& request) {
  Stimulus stimulus = stimulus_from(session, request.at("inputs"));
  std::vector<std::string> broken;
  for (const Remark& relation : session.reactive()->broken_relations(stimulus)) broken.push_back(relation.text);
  session.begin_instant(std::move(stimulus));
  return broken.empty() ? "" : "The inputs break " + listed(broken) + ".";
}

struct Response {
  std::string message = {};
  bool halted = false;  // a run should not go on
};

Response response_to(Halt halt) {
  return {halt == Halt::breakpoint ? "Stopped at a breakpoint." : "", halt != Halt::count_reached};
}

Response carry_out(Session& session, const Json& request) {
  const auto name = request.at("name").get<std::string>();
  const auto number = [&](const char* key) { return request.at(key).get<std::size_t>(); };
  Response response;
  if (name == "take") {
    session.take(number("index"));
  } else if (name == "goto") {
    session.go_to(number("index"));
  } else if (name == "back") {
    if (session.position() > 0 || session.open_instant()) session.back();
  } else if (name == "forward") {
    session.forward(1);
  } else if (name == "random") {
    if (session.position() >= longest_run) refuse("this run is as long as the page can show");
    response = response_to(session.run_at_random(std::min(number("count"), longest_random_burst)));
  } else if (name == "continue") {
    response = response_to(session.forward_to_breakpoint());
  } else if (name == "instant") {
    if (!session.open_instant()) response.message = begin_from_page(session, request);
    session.finish_instant();
  } else if (name == "elementary" && !session.open_instant()) {
    response.message = begin_from_page(session, request);
  } else if (name == "elementary") {
    session.elementary_step(number("index"));
  } else if (name == "breakpoint") {
    const Breakpoint place{request.at("file").get<std::uint32_t>(), request.at("line").get<std::uint32_t>()};
    session.set_breakpoint(place, !session.breakpoints().contains(place));
  } else if (name == "check") {
    session.check_from_here();
  } else if (name == "show") {
    session.show_finding(number("index"));
  } else if (name != "look") {
    refuse(fmt::format("there is no command '{}'", name));
  }
  return response;
}

Json choices_data(Session& session) {
  const Program& program = session.program();
  const std::vector<Successor>& steps = session.enabled();
  const StateView before = program.view(session.here());
  Json choices = Json::array();
  for (const Successor& step : std::span(steps).first(std::min(steps.size(), most_choices_sent))) {
    choices.push_back(step_data(program, step, before, program.view(step.next)));
  }
  return choices;
}

Json instant_data(const Session& session) {
  const auto& instant = session.open_instant();
  if (!instant) return {};
  const std::size_t done = instant->choices.size();
  return {{"front", front_data(session.program(), instant->inside, done)},
          {"done", done},
          {"action", printable(instant->last_action(session.program()))}};
}

// The inputs of the open instant or of the step ahead; null if the boxes are the user's to fill.
Json inputs_data(const Session& session) {
  if (const auto& instant = session.open_instant()) return signals_data(instant->stimulus.inputs);
  if (session.reactive() == nullptr || session.step_ahead() == nullptr) return {};
  return signals_data(session.default_stimulus().inputs);
}

// `known` is the serial of the last step that the page has, or 0 if it has only the start.
Json update_data(Session& session, std::optional<std::uint64_t> known, const Response& response) {
  const Program& program = session.program();
  const std::vector<std::uint64_t>& serials = session.serials();
  const auto first_frame =
      known ? static_cast<std::size_t>(std::ranges::upper_bound(serials, *known) - serials.begin()) + 1 : 0;
  Json breakpoints = Json::array();
  for (const Breakpoint& place : session.breakpoints()) {
    breakpoints.push_back({{"file", place.file}, {"line", place.line}});
  }
  const CheckResult* shown = session.shown_finding();
  return {{"run", run_data(program, session.history(), first_frame, session.blocked_at_end(), session.shown_finding())},
          {"serial", serials.empty() ? 0 : serials.back()},
          {"position", session.position()},
          {"report", session.findings() ? report_data(program, *session.findings()) : Json()},
          {"shown", shown == nullptr ? Json() : Json(shown - session.findings()->report.checks.data())},
          {"checkedFrom", session.checked_from()},
          {"choices", choices_data(session)},
          {"choiceCount", session.enabled().size()},
          {"instant", instant_data(session)},
          {"inputs", inputs_data(session)},
          {"breakpoints", std::move(breakpoints)},
          {"message", response.message},
          {"halted", response.halted}};
}

}  // namespace

std::string answer_page(Session& session, const std::string& request) {
  std::optional<std::uint64_t> known;
  Response response;
  try {
    const Json command = Json::parse(request);
    if (command.contains("serial")) known = command["serial"].get<std::uint64_t>();
    response = carry_out(session, command);
  } catch (const Json::exception& error) {
    refuse(std::string("this is no command: ") + error.what());
  } catch (const InputError& error) {
    response = {error.what(), true};
  } catch (const ResourceExhausted& exhausted) {
    response = {exhausted.what(), true};
  }
  clear_stop();
  return compact(update_data(session, known, response));
}

}  // namespace ravel::cli
