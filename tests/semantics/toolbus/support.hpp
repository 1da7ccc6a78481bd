// Ways to ask what a script does.
#pragma once

#include <gtest/gtest.h>

#include <set>
#include <string>
#include <string_view>

#include "checker/check.hpp"
#include "tests/support/loaded.hpp"
#include "tests/support/reference_explorer.hpp"

namespace ravel::toolbus {

using Texts = std::set<std::string>;

// `flags` are words such as "urgent", "max-tools=1" and "domain=int=0..2".
ModelOptions options_from(std::string_view flags);
testing::Loaded script(std::string_view text, std::string_view flags = "");

// A script of one process P with this body, and with the variables X, Y : int, B : bool, S : str, L : list, V : term.
std::string alone(std::string_view body);

// Each output, followed by " [deadlock]" or " [error]" unless all processes have ended.
Texts runs(std::string_view text, std::string_view flags = "");
Texts events(std::string_view text, std::string_view flags = "");
// Fails the test unless the search is complete.
std::size_t states(std::string_view text, std::string_view flags = "");
// The message of each error and limit that can be reached.
Texts faults(std::string_view text, std::string_view flags = "");
// In the first deadlock: "process: atom" for each wait, followed by " (why)" if there is a reason.
Texts waits(std::string_view text, std::string_view flags = "");
// Of one formula. Fails the test if the rules alone, or the reductions of --no-reduce, come to the opposite one.
Verdict verdict(std::string_view text, const std::string& formula, std::string_view flags = "",
                Fairness fairness = Fairness::none);
// The errors and warnings of a script that may not load.
std::string messages(std::string_view text, std::string_view flags = "");

}  // namespace ravel::toolbus
