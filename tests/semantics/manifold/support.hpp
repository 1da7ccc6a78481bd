// Ways to ask what a MANIFOLD program does.
#pragma once

#include <gtest/gtest.h>

#include <set>
#include <string>
#include <vector>

#include "checker/check.hpp"
#include "tests/support/loaded.hpp"
#include "tests/support/reference_explorer.hpp"

namespace ravel::manifold {

using Outcomes = testing::ReferenceOutcomes;
using Texts = std::set<std::string>;

ModelOptions with_option(const std::string& name, const std::string& value);
ModelOptions atomic_groups();
testing::Loaded loaded(const std::string& text, const ModelOptions& options = {});
// The texts as the files of one program. The model is null after an error.
testing::Loaded loaded_files(const std::vector<std::string>& texts);

// A program of version 1.0 with the events e, f and g, the printer p and the variables x and y. These are active by the
// time that `main` comes to `body`, which may go on with further blocks and declarations.
std::string script(const std::string& body, const std::string& definitions = "");

Outcomes outcomes(const std::string& text, const ModelOptions& options = {});
// Outcomes in which every manifold has ended, or in which one waits for ever.
Outcomes prints(const Texts& outputs);
Outcomes hangs_after(const Texts& outputs);

// These fail the test unless the search is complete.
Texts shown_events(const std::string& text, const ModelOptions& options = {});
Texts shown_events(const std::string& text, const char* head);
Texts fired_rules(const std::string& text);
std::size_t count_states(const std::string& text, const ModelOptions& options = {});
Texts faults(const std::string& text);

// The verdict of one formula, which must be the same by the rules alone and with every reduction.
Verdict verdict_of(const std::string& text, const std::string& formula, const ModelOptions& options = {});

// Errors and warnings.
std::string messages_of(const std::string& text);
// What each live process waits for in the first deadlock, a line each: "main: what (why)".
std::string deadlock_report(const std::string& text);

::testing::AssertionResult has_text(const std::string& whole, const std::string& part);
::testing::AssertionResult includes(const Texts& whole, const Texts& part);

}  // namespace ravel::manifold
