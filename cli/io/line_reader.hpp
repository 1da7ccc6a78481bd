// Lines from standard input, with editing and a history if it is a terminal.
#pragma once

#include <memory>
#include <optional>
#include <string>

namespace ravel::cli {

class LineReader {
 public:
  LineReader();
  ~LineReader();
  LineReader(const LineReader&) = delete;
  LineReader& operator=(const LineReader&) = delete;

  bool is_interactive() const { return interactive_; }
  // Without its end. Nothing at the end of the input. The prompt is shown to a terminal only.
  std::optional<std::string> read(const std::string& prompt);

 private:
  struct Editor;
  bool interactive_;
  std::unique_ptr<Editor> editor_;  // null unless output goes to a terminal too
};

}  // namespace ravel::cli
