// The cause of a hang in words, for every form of report.
#pragma once

#include <string>
#include <vector>

#include "checker/hangs/explanation.hpp"
#include "cli/program.hpp"

namespace ravel::cli {

struct HangStory {
  // Processes of one definition that wait at the same places. `view` is that of the first.
  struct Waiters {
    std::vector<std::string> names;
    ProcessView view;
    std::string needs;  // "needs Disk, which is idle"; it may be empty
    std::vector<Remark> near_misses;
    bool are_excused = false;
  };
  struct Chain {
    bool is_a_cycle = false;
    std::vector<Waiters> knot = {};  // one process each
    std::size_t more_in_the_cycle = 0;
    std::vector<Waiters> followers = {};
  };
  std::vector<Chain> chains;
  std::vector<std::string> others;  // the first of each further cause that is at the same places as one of those
  std::string idle = {};            // "Disk, Fork[1] and 2 more"
  std::string left_over = {};
};

// `stuck` are known to hang.
HangExplanation explain_hang(const Program& program, TermSpan configuration, std::span<const Unfinished> stuck);
HangStory tell_hang(const Program& program, TermSpan configuration, std::span<const Unfinished> stuck);

// "Disk, Fork[1] and 2 more"
std::string some_names(const std::vector<std::string>& names, std::size_t most);
// A sentence for each wait and each near miss, the cause first.
std::vector<Remark> remarks_of(const HangStory& story);

}  // namespace ravel::cli
