// The commands of --inputs: from a file, or from standard input as they come.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string>

#include "cli/instants/inputs.hpp"
#include "cli/io/line_reader.hpp"

namespace ravel::cli {

// Throws InputError. A file is checked whole before its first instant runs, and on a terminal a bad line is only
// reported.
class InputSource {
 public:
  // "-" is standard input.
  InputSource(const Reactive& reactive, const std::string& path, Sources& sources);

  std::optional<InputCommand> next();
  // Of a place in the file, or in the last line of standard input.
  Span span_of(const InputPlace& place);

 private:
  void read_line(std::string_view line);
  void read_typed_line();
  void reach_end();

  const Reactive& reactive_;
  Sources& sources_;
  InputParser parser_;
  const SourceFile* file_ = nullptr;
  std::unique_ptr<LineReader> typed_;  // null for a file, and at the end of standard input
  std::string last_line_;
  std::deque<InputCommand> ready_;
};

}  // namespace ravel::cli
