#include "tests/semantics/manifold/support.hpp"

#include "semantics/manifold/language.hpp"
#include "tests/support/asking.hpp"

namespace ravel::manifold {
namespace {

testing::ReferenceGraph whole_graph(const std::string& text, const ModelOptions& options = {}) {
  testing::ReferenceGraph graph = testing::reference_search(*loaded(text, options), 20'000);
  EXPECT_EQ(graph.limits, Texts()) << text;
  return graph;
}

Outcomes ending(const Texts& outputs, const char* end) {
  Outcomes all;
  for (const std::string& output : outputs) all.emplace(output, end);
  return all;
}

}  // namespace

ModelOptions with_option(const std::string& name, const std::string& value) {
  return {.by_language = {{name, {value}}}};
}

ModelOptions atomic_groups() { return with_option("atomic-groups", ""); }

testing::Loaded loaded(const std::string& text, const ModelOptions& options) {
  return testing::load(language(), text, options);
}

testing::Loaded loaded_files(const std::vector<std::string>& texts) {
  testing::Loaded all{.language = &language()};
  std::vector<const SourceFile*> files;
  for (const std::string& text : texts) files.push_back(&all.sources->add(std::to_string(files.size()) + ".m", text));
  Diagnostics diagnostics;
  all.builder = language().load({files, {}, *all.sources, diagnostics});
  if (all.builder) all.model = all.observing({.output = true});
  for (const Diagnostic& each : diagnostics.sorted()) all.messages += render(each, *all.sources);
  return all;
}

std::string script(const std::string& body, const std::string& definitions) {
  return "event e, f, g. process p is sysoutput. process x, y is variable.\n" + definitions +
         "\nmain() { start: (activate p, activate x, activate y); " + body + " }";
}

Outcomes outcomes(const std::string& text, const ModelOptions& options) {
  return testing::reference_outcomes(*loaded(text, options));
}
Outcomes prints(const Texts& outputs) { return ending(outputs, "terminated"); }
Outcomes hangs_after(const Texts& outputs) { return ending(outputs, "deadlock"); }

Texts shown_events(const std::string& text, const ModelOptions& options) { return whole_graph(text, options).events(); }

Texts shown_events(const std::string& text, const char* head) {
  Texts events = whole_graph(text).events();
  std::erase_if(events, [&](const std::string& event) { return !event.starts_with(head); });
  return events;
}

Texts fired_rules(const std::string& text) {
  Texts fired;
  for (const auto& state : whole_graph(text).states) {
    for (const auto& edge : state.edges) {
      fired.emplace(language().rules[edge.label.rule].name);
      for (const RuleId premise : edge.label.premises) fired.emplace(language().rules[premise].name);
    }
  }
  return fired;
}

std::size_t count_states(const std::string& text, const ModelOptions& options) {
  return whole_graph(text, options).states.size();
}

Texts faults(const std::string& text) {
  Texts found;
  for (const auto& state : whole_graph(text).states) {
    for (const auto& edge : state.edges) {
      if (edge.fault) found.insert(edge.fault->message);
    }
  }
  return found;
}

Verdict verdict_of(const std::string& text, const std::string& formula, const ModelOptions& options) {
  const testing::Loaded program = loaded(text, options);
  testing::Asked asked = testing::ask(*program.builder, "p: " + formula);
  asked.request.search = {.threads = 1, .reduce = false};
  const Verdict exact = check(*program.exact(observed_by(asked.request)), asked.request).verdict();
  EXPECT_EQ(testing::check_properties(program, "p: " + formula).verdict(), exact) << formula << "\n" << text;
  return exact;
}

std::string messages_of(const std::string& text) { return testing::try_load(language(), text).messages; }

std::string deadlock_report(const std::string& text) {
  const testing::Loaded program = loaded(text);
  std::string report;
  for (const auto& state : testing::reference_search(*program).states) {
    if (!state.deadlocked) continue;
    for (const ProcessView& process : program->view(state.configuration).processes) {
      if (process.status != ProcessView::Status::live) continue;
      for (const Wait& wait : process.waits)
        report += process.name + ": " + wait.what + (wait.why.empty() ? "\n" : " (" + wait.why + ")\n");
    }
    break;
  }
  return report;
}

::testing::AssertionResult has_text(const std::string& whole, const std::string& part) {
  if (whole.find(part) != std::string::npos) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << "there is no \"" << part << "\" in:\n" << whole;
}

::testing::AssertionResult includes(const Texts& whole, const Texts& part) {
  for (const std::string& each : part) {
    if (!whole.contains(each))
      return ::testing::AssertionFailure() << each << " is not among " << ::testing::PrintToString(whole);
  }
  return ::testing::AssertionSuccess();
}

}  // namespace ravel::manifold
