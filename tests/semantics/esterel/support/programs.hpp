// Running and checking Esterel programs that are given as text.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "checker/check.hpp"
#include "semantics/core/model/reactive.hpp"
#include "tests/support/loaded.hpp"

namespace ravel::esterel {

using Texts = std::vector<std::string>;

testing::Loaded program(const std::string& text, const ModelOptions& options = {});
testing::Loaded spec(const std::string& name);
// A module with the inputs A, B, C and N : integer, and the outputs X, Y, Z and V : integer.
std::string module_with(const std::string& body);
ModelOptions by_potentials();

// `inputs` is as "A N(3)".
Stimulus stimulus(const Model& model, const std::string& inputs);
// "X V(3)", or "causality" or "error" for an instant that ends the run. "unset V(0)" if it reads an unset value.
std::string outputs_of(const Model& model, const Successor& instant);
// The outputs of each instant, up to the first that fails.
Texts reactions(const Model& model, const Texts& inputs);
// By the rules. The test fails if the machine differs.
Texts reactions(const std::string& body, const Texts& inputs, const ModelOptions& options = {});

// For causality, error and these properties, with --keep-going.
CheckRequest request_for(const testing::Loaded& loaded, const std::string& properties = {});
std::map<std::string, std::string> verdicts_of(const CheckReport& report);
// By the rules. The test fails if the reductions change a verdict.
std::map<std::string, std::string> verdicts_for(const std::string& text, const std::string& properties = {},
                                                const ModelOptions& options = {});
std::string verdict_of(const std::string& text, const std::string& formula, const ModelOptions& options = {});

}  // namespace ravel::esterel
