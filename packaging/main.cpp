#include <cstdio>
#include <exception>

#include "cli/io/output_file.hpp"
#include "packaging/manuals.hpp"

int main(int count, char** words) {
  if (count != 3) {
    std::fputs("usage: write_manuals MAN_PAGE COMPLETION\n", stderr);
    return 2;
  }
  try {
    ravel::cli::write_file(words[1], ravel::packaging::man_page());
    ravel::cli::write_file(words[2], ravel::packaging::bash_completion());
  } catch (const std::exception& error) {
    std::fprintf(stderr, "write_manuals: %s\n", error.what());
    return 1;
  }
  return 0;
}
