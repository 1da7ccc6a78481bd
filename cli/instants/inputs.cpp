#include "cli/instants/inputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "semantics/core/text/scanner.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {

std::vector<InputCommand> InputParser::read_line(std::string_view line) {
  line_ = line;
  offset_ = 0;
  ++line_number_;
  std::vector<InputCommand> complete;
  try {
    for (skip_blanks(); offset_ < line_.size() && line_[offset_] != '%'; skip_blanks()) read_word(complete);
  } catch (const BadInput&) {
    open_.reset();
    throw;
  }
  return complete;
}

void InputParser::read_word(std::vector<InputCommand>& complete) {
  const std::size_t start = offset_;
  const char first = line_[offset_];
  if (!open_) open_.emplace();
  if (first == ';' || first == ',') {
    ++offset_;
  } else if (open_->is_reset) {
    fail(start, "expected ';' after '! reset'");
  } else if (first == '!') {
    read_directive(start);
  } else {
    read_signal(start);
  }
  open_->where = {line_number_, start, offset_};
  if (first == ';') complete.push_back(*std::exchange(open_, std::nullopt));
}

void InputParser::read_directive(std::size_t start) {
  ++offset_;
  skip_blanks();
  if (take_name() != "reset") fail(start, "the only command is '! reset;'");
  if (!open_->inputs.empty()) fail(start, "expected ';' to end the instant before '! reset'");
  open_->is_reset = true;
}

void InputParser::read_signal(std::size_t start) {
  const std::string_view name = take_name();
  if (name == "tick") return;
  const std::size_t index = input_named(name, start);
  const InterfaceSignal& signal = reactive_.signals()[index];
  Term value;
  if (const std::optional<std::string_view> text = take_value()) {
    try {
      value = reactive_.parse_value(index, *text);
    } catch (const InputError& error) {
      fail(start, error.what());
    }
  } else if (signal.carries != InterfaceSignal::Carries::nothing) {
    fail(start, fmt::format("'{0}' needs a value of the type {1}, as in {0}(...)", name, signal.type_name));
  }
  if (std::ranges::count(open_->inputs, index, &PresentSignal::signal) == 0) {
    open_->inputs.push_back({index, value});
  } else if (value) {
    fail(start, fmt::format("'{}' is given twice in one instant; is a ';' missing?", name));
  }
}

std::size_t InputParser::input_named(std::string_view name, std::size_t start) const {
  if (name.empty()) {
    const std::size_t bytes = std::max<std::size_t>(first_character(line_.substr(start)).bytes, 1);
    fail(start, fmt::format("expected an input or ';', found '{}'", line_.substr(start, bytes)));
  }
  const std::vector<InterfaceSignal>& signals = reactive_.signals();
  const auto found = std::ranges::find(signals, name, &InterfaceSignal::name);
  if (found != signals.end() && found->is_given()) return static_cast<std::size_t>(found - signals.begin());
  if (found != signals.end()) fail(start, fmt::format("'{}' is an output, and cannot be given", name));
  std::vector<std::string> inputs;
  for (const InterfaceSignal& signal : signals) {
    if (signal.is_given()) inputs.push_back(signal.name);
  }
  fail(start, fmt::format("the module {} has no input '{}'{}", reactive_.name(), name, did_you_mean(name, inputs)));
}

// `(3)` or `= 3`.
std::optional<std::string_view> InputParser::take_value() {
  const std::size_t opener = std::min(line_.find_first_not_of(" \t", offset_), line_.size());
  if (opener == line_.size() || (line_[opener] != '(' && line_[opener] != '=')) return std::nullopt;
  const bool is_enclosed = line_[opener] == '(';
  offset_ = opener + 1;
  skip_blanks();
  const std::size_t start = offset_;
  std::size_t end = start;
  for (bool quoted = false; offset_ < line_.size(); ++offset_) {
    const char c = line_[offset_];
    if (!quoted && (is_enclosed ? c == ')' : is_blank(c) || c == ';' || c == ',')) break;
    if (quoted && c == '\\' && offset_ + 1 < line_.size()) ++offset_;
    quoted = quoted != (c == '"');
    if (!is_blank(c)) end = offset_ + 1;
  }
  if (is_enclosed && offset_ == line_.size()) fail(opener, "this '(' is not closed on its line");
  if (is_enclosed) ++offset_;
  return line_.substr(start, end - start);
}

void InputParser::skip_blanks() {
  while (offset_ < line_.size() && is_blank(line_[offset_])) ++offset_;
}

std::string_view InputParser::take_name() {
  const std::size_t start = offset_;
  while (offset_ < line_.size() && is_word_character(line_[offset_])) ++offset_;
  return line_.substr(start, offset_ - start);
}

void InputParser::fail(std::size_t start, std::string message) const {
  throw BadInput{{line_number_, start, std::max(offset_, start + 1)}, std::move(message)};
}

Stimulus parse_stimulus(const Reactive& reactive, std::string_view text) {
  try {
    InputParser parser(reactive);
    std::vector<InputCommand> commands = parser.read_line(text);
    if (parser.unfinished()) commands.push_back(*parser.unfinished());
    if (commands.empty()) return {};
    if (commands.size() > 1 || commands.front().is_reset) throw InputError({}, "expected the inputs of one instant");
    return {std::move(commands.front().inputs)};
  } catch (const BadInput& bad) {
    throw InputError({}, bad.message);
  }
}

std::string signals_text(const Reactive& reactive, const std::vector<PresentSignal>& present) {
  std::string text;
  for (const auto& [signal, value] : present) {
    text += (text.empty() ? "" : " ") + reactive.signals()[signal].name;
    if (value) text += "(" + to_text(value) + ")";
  }
  return text;
}

}  // namespace ravel::cli
