// The commands, in the order of `ravel --help`.
#include "cli/commands/commands.hpp"

namespace ravel::cli {

const std::vector<Command>& commands() {
  static const std::vector<Command> all = {
      check_command(),     //
      outcomes_command(),  //
      run_command(),       //
      lint_command(),      //
      replay_command(),    //
      step_command(),      //
      ui_command(),        //
  };
  return all;
}

}  // namespace ravel::cli
