#include <cstdio>
#include <exception>

#include "cli/commands/command_line.hpp"
#include "cli/io/interrupts.hpp"
#include "semantics/core/terms/resources.hpp"

int main(int count, char** words) {
  using ravel::cli::Exit;
  ravel::cli::handle_signals();
  Exit exit = Exit::inconclusive;
  try {
    const ravel::DeepThread work([&] { exit = ravel::cli::run_command_line({words + 1, words + count}); });
  } catch (const std::exception& error) {
    std::fprintf(stderr, "inconclusive: %s\n", error.what());
  }
  return static_cast<int>(exit);
}
