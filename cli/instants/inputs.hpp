// The input format of Esterel's simulators: `A B(3);` is an instant, `%` starts a comment, `! reset;` starts afresh.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "semantics/core/model/reactive.hpp"

namespace ravel::cli {

// Bytes of a line, which counts from 1.
struct InputPlace {
  std::size_t line = 0;
  std::size_t begin = 0, end = 0;
};

struct InputCommand {
  std::vector<PresentSignal> inputs = {};
  bool is_reset = false;
  InputPlace where = {};  // of its `;`
};

struct BadInput {
  InputPlace where;
  std::string message;
};

// Takes a line at a time, so that an instant can be run as soon as it is typed. Throws BadInput.
class InputParser {
 public:
  explicit InputParser(const Reactive& reactive) : reactive_(reactive) {}

  // The commands that this line completes. After an error, the whole line and any unfinished command are dropped.
  std::vector<InputCommand> read_line(std::string_view line);
  // A command that has begun and lacks its `;`.
  const std::optional<InputCommand>& unfinished() const { return open_; }

 private:
  void read_word(std::vector<InputCommand>& complete);
  void read_directive(std::size_t start);
  void read_signal(std::size_t start);
  std::size_t input_named(std::string_view name, std::size_t start) const;
  std::optional<std::string_view> take_value();
  void skip_blanks();
  std::string_view take_name();
  [[noreturn]] void fail(std::size_t start, std::string message) const;

  const Reactive& reactive_;
  std::optional<InputCommand> open_;
  std::string_view line_;
  std::size_t line_number_ = 0;
  std::size_t offset_ = 0;
};

// The inputs of one instant, as in "A V(3)". The `;` may be left out. Throws InputError, with no place.
Stimulus parse_stimulus(const Reactive& reactive, std::string_view text);

// "A V(3)"
std::string signals_text(const Reactive& reactive, const std::vector<PresentSignal>& present);

}  // namespace ravel::cli
