// The commands, in the order of `ravel --help`.
#include "cli/commands/commands.hpp"

#include "cli/graphs/commands.hpp"

namespace ravel::cli {

const std::vector<Command>& commands() {
  static const std::vector<Command> all = {
      check_command(),            //
      outcomes_command(),         //
      run_command(),              //
      lint_command(),             //
      replay_command(),           //
      step_command(),             //
      ui_command(),               //
      graphs::graph_command(),    //
      graphs::compare_command(),  //
      graphs::test_command(),     //
      graphs::rules_command(),    //
  };
  return all;
}

}  // namespace ravel::cli
