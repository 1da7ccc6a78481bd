#include "tests/semantics/toolbus/support.hpp"

#include <sstream>

#include "semantics/toolbus/language.hpp"
#include "tests/support/asking.hpp"

namespace ravel::toolbus {

ModelOptions options_from(std::string_view flags) {
  ModelOptions options;
  std::istringstream words{std::string(flags)};
  for (std::string word; words >> word;) {
    const std::string name = word.substr(0, word.find('='));
    const std::string value = name == word ? "" : word.substr(name.size() + 1);
    (name == "domain" ? options.domains : options.by_language[name]).push_back(value);
  }
  return options;
}

testing::Loaded script(std::string_view text, std::string_view flags) {
  return testing::load(language(), text, options_from(flags));
}

std::string alone(std::string_view body) {
  return "process P is let X : int, Y : int, B : bool, S : str, L : list, V : term in " + std::string(body) +
         " endlet toolbus(P)\n";
}

Texts runs(std::string_view text, std::string_view flags) {
  Texts all;
  for (const auto& [output, end] : testing::reference_outcomes(*script(text, flags))) {
    all.insert(end == "terminated" ? output : output + " [" + end + "]");
  }
  return all;
}

Texts events(std::string_view text, std::string_view flags) {
  return testing::reference_search(*script(text, flags)).events();
}

std::size_t states(std::string_view text, std::string_view flags) {
  const testing::ReferenceGraph graph = testing::reference_search(*script(text, flags), 2000);
  EXPECT_EQ(graph.limits, Texts());
  return graph.states.size();
}

Texts faults(std::string_view text, std::string_view flags) {
  const testing::ReferenceGraph graph = testing::reference_search(*script(text, flags), 2000);
  Texts all = graph.limits;
  for (const auto& state : graph.states) {
    for (const auto& edge : state.edges) {
      if (edge.fault) all.insert(edge.fault->message);
    }
  }
  return all;
}

Texts waits(std::string_view text, std::string_view flags) {
  const testing::Loaded loaded = script(text, flags);
  Texts all;
  for (const auto& state : testing::reference_search(*loaded).states) {
    if (!state.deadlocked) continue;
    for (const ProcessView& process : loaded->view(state.configuration).processes) {
      if (process.status != ProcessView::Status::live) continue;
      for (const Wait& wait : process.waits) {
        all.insert(process.name + ": " + wait.what + (wait.why.empty() ? "" : " (" + wait.why + ")"));
      }
    }
    break;
  }
  return all;
}

Verdict verdict(std::string_view text, const std::string& formula, std::string_view flags, Fairness fairness) {
  const testing::Loaded loaded = script(text, flags);
  const auto decide = [&](const ReductionSet& reductions, bool reduces_orders) {
    testing::Asked asked = testing::ask(*loaded.builder, "p: " + formula);
    asked.request.fairness = fairness;
    asked.request.search = {.threads = 1, .reduce = reduces_orders, .max_states = 3000};
    return check(*loaded.builder->build(observed_by(asked.request), reductions), asked.request).verdict();
  };
  const Verdict usual = decide(ReductionSet::all_of(language().reductions), true);
  for (const Verdict other :
       {decide({}, false), decide(ReductionSet::keeping_the_graph(language().reductions), false)}) {
    EXPECT_TRUE(other == usual || other == Verdict::inconclusive) << formula << "\n" << text;
  }
  return usual;
}

std::string messages(std::string_view text, std::string_view flags) {
  return testing::try_load(language(), text, options_from(flags)).messages;
}

}  // namespace ravel::toolbus
