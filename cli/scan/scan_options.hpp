// The options of `ravel scan`, and which of them each program takes.
#pragma once

#include <string>
#include <vector>

#include "checker/scan/programs.hpp"
#include "cli/command.hpp"
#include "explorer/search/search_options.hpp"

namespace ravel::cli {

// The options with which a scan starts itself for one program. They are no interface.
namespace child_option {
inline constexpr const char* main = "child-for";        // the program's main file; the operands are all its files
inline constexpr const char* guess = "child-guess";     // one of FoundProgram::guesses
inline constexpr const char* alone = "child-alone";     // there is no other program
inline constexpr const char* colour = "child-colours";  // "output" or "error": that stream takes colours
}  // namespace child_option

std::vector<OptionGroup> scan_option_groups();

// With the default timeout.
SearchOptions scan_limits(const Arguments& arguments);

// The programs under the operands, or the one that --together makes of them.
scan::Discovery discover(const Arguments& arguments);

// What follows `ravel scan` for one program: the scan's own options, less those of other languages.
std::vector<std::string> child_words(const Arguments& arguments, const scan::FoundProgram& program, bool is_alone);

// The options of the program's .expected file that shape its model and its properties, and then `given`.
Arguments with_pinned_options(const Arguments& given, const std::string& main, Sources& sources);

}  // namespace ravel::cli
