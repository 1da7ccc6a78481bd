// Ways to ask what a CML program does.
#pragma once

#include <gtest/gtest.h>

#include <set>
#include <string>
#include <string_view>

#include "checker/check.hpp"
#include "tests/support/loaded.hpp"
#include "tests/support/reference_explorer.hpp"

namespace ravel::cml {

using Outcomes = testing::ReferenceOutcomes;
using Texts = std::set<std::string>;

// One option of the language, with or without a value.
ModelOptions with_option(const std::string& name, const std::string& value = "");

testing::Loaded sml(std::string_view text, const ModelOptions& options = {});
// The text after `open CML SyncVar`, on the same line.
testing::Loaded threads(std::string_view text, const ModelOptions& options = {});
testing::Loaded mini(std::string_view text, const ModelOptions& options = {});

Outcomes outcomes(const testing::Loaded& loaded);
// Outcomes that all end with every thread ended.
Outcomes prints(const Texts& outputs);
// The output of the run that always takes the first step, followed by the message of its fault.
std::string first_run(const testing::Loaded& loaded);
// The errors and warnings of a program that may not load.
std::string messages_of(std::string_view text, const std::string& name = "model.sml");
// Fails the test unless the search is complete.
std::size_t count_states(const testing::Loaded& loaded);
Texts fired_rules(const testing::Loaded& loaded);
// "line:column: message" of each fault that can be reached.
Texts faults(const testing::Loaded& loaded);
// The first state in which no step is possible.
Configuration first_end(const testing::Loaded& loaded);

// These fail the test unless the rules alone give the same verdict, or meet a limit.
Verdict verdict_of(const testing::Loaded& loaded, const std::string& formula, Fairness fairness = Fairness::strong);
Verdict deadlock_verdict(const testing::Loaded& loaded, const std::vector<std::string>& may_block = {});
Verdict partial_deadlock_verdict(const testing::Loaded& loaded);

::testing::AssertionResult has_text(const std::string& whole, std::string_view part);

}  // namespace ravel::cml
