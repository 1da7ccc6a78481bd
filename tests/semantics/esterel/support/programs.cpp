#include "tests/semantics/esterel/support/programs.hpp"

#include <gtest/gtest.h>

#include <iterator>
#include <sstream>
#include <stdexcept>

#include "semantics/esterel/language.hpp"

namespace ravel::esterel {

testing::Loaded program(const std::string& text, const ModelOptions& options) {
  return testing::load(language(), text, options);
}

testing::Loaded spec(const std::string& name) {
  return testing::load_file(language(), testing::project_path("specs/esterel/" + name));
}

std::string module_with(const std::string& body) {
  return "module M: input A, B, C, N : integer; output X, Y, Z, V : integer;\n" + body + "\nend module\n";
}

ModelOptions by_potentials() { return {.by_language = {{"causality", {"potential"}}}}; }

Stimulus stimulus(const Model& model, const std::string& inputs) {
  std::istringstream words(inputs);
  return as_reactive(model)->stimulus_of(Texts(std::istream_iterator<std::string>(words), {}));
}

std::string outputs_of(const Model& model, const Successor& instant) {
  if (instant.halts()) return instant.fault->kind == Fault::Kind::causality ? "causality" : "error";
  const Reactive& reactive = *as_reactive(model);
  std::string text = instant.fault ? "unset" : "";
  for (const auto& [index, value] : reactive.signals_of(instant.label)) {
    const InterfaceSignal& signal = reactive.signals()[index];
    if (signal.is_shown()) text += (text.empty() ? "" : " ") + signal.name + (value ? "(" + to_text(value) + ")" : "");
  }
  return text;
}

Texts reactions(const Model& model, const Texts& inputs) {
  Texts outputs;
  Configuration configuration = model.initial();
  for (const std::string& given : inputs) {
    const Successor instant = as_reactive(model)->react(configuration, stimulus(model, given));
    outputs.push_back(outputs_of(model, instant));
    if (instant.halts()) break;
    configuration = instant.next;
  }
  return outputs;
}

Texts reactions(const std::string& body, const Texts& inputs, const ModelOptions& options) {
  const testing::Loaded loaded = program(module_with(body), options);
  Texts outputs = reactions(*loaded.exact(), inputs);
  EXPECT_EQ(reactions(*loaded, inputs), outputs) << "the machine differs from the rules: " << body;
  return outputs;
}

CheckRequest request_for(const testing::Loaded& loaded, const std::string& properties) {
  Diagnostics diagnostics;
  const SourceFile* file = &loaded.sources->add("model.props", properties);
  CheckRequest request{
      .built_ins = {BuiltIn::causality, BuiltIn::error},
      .specification = read_specification({&file, 1}, *loaded.builder, Positions::instants, diagnostics),
      .positions = Positions::instants,
      .keep_going = true,
      .search = {.threads = 1}};
  if (diagnostics.has_errors()) throw std::runtime_error(diagnostics.sorted().front().message);
  return request;
}

std::map<std::string, std::string> verdicts_of(const CheckReport& report) {
  std::map<std::string, std::string> verdicts;
  for (const CheckResult& check : report.checks) verdicts[check.name] = verdict_names[static_cast<int>(check.verdict)];
  return verdicts;
}

std::map<std::string, std::string> verdicts_for(const std::string& text, const std::string& properties,
                                                const ModelOptions& options) {
  const testing::Loaded loaded = program(text, options);
  const CheckRequest request = request_for(loaded, properties);
  auto verdicts = verdicts_of(check(*loaded.exact(observed_by(request)), request));
  EXPECT_EQ(verdicts_of(check(*loaded.observing(observed_by(request)), request)), verdicts)
      << "the reductions differ from the rules: " << text;
  return verdicts;
}

std::string verdict_of(const std::string& text, const std::string& formula, const ModelOptions& options) {
  return verdicts_for(text, "it: " + formula, options).at("it");
}

}  // namespace ravel::esterel
