#include "cli/instants/input_source.hpp"

#include <algorithm>

#include "cli/io/console.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {

InputSource::InputSource(const Reactive& reactive, const std::string& path, Sources& sources)
    : reactive_(reactive), sources_(sources), parser_(reactive) {
  if (path == "-") {
    typed_ = std::make_unique<LineReader>();
    return;
  }
  file_ = &sources.read(path);
  for (std::uint32_t line = 1; line <= file_->line_starts.size(); ++line) read_line(sources.line(file_->id, line));
  reach_end();
}

std::optional<InputCommand> InputSource::next() {
  while (ready_.empty() && typed_ != nullptr) read_typed_line();
  if (ready_.empty()) return std::nullopt;
  InputCommand command = std::move(ready_.front());
  ready_.pop_front();
  return command;
}

void InputSource::read_line(std::string_view line) {
  try {
    for (InputCommand& command : parser_.read_line(line)) ready_.push_back(std::move(command));
  } catch (const BadInput& bad) {
    throw InputError(span_of(bad.where), bad.message);
  }
}

void InputSource::read_typed_line() {
  const std::optional<std::string> typed = typed_->read(parser_.unfinished() ? "... " : reactive_.name() + "> ");
  if (!typed) {
    typed_.reset();
    return reach_end();
  }
  std::string line = decode(*typed);
  std::ranges::replace(line, '\n', ' ');  // it was a carriage return
  const std::size_t first = line.find_first_not_of(" \t");
  if (first != std::string::npos && line[first] != '%') last_line_ = line;
  try {
    read_line(line);
  } catch (const InputError& error) {
    if (!typed_->is_interactive()) throw;
    print_diagnostic(error.diagnostic(), sources_);
  }
}

void InputSource::reach_end() {
  if (const auto& open = parser_.unfinished()) throw InputError(span_of(open->where), "expected ';' after this");
}

// Standard input may be endless, so a line of it is kept only once there is something to say about it.
Span InputSource::span_of(const InputPlace& place) {
  const SourceFile& file =
      file_ != nullptr ? *file_ : sources_.add("<stdin>", std::string(place.line - 1, '\n') + last_line_);
  const auto at = [&](std::size_t offset) {
    return static_cast<std::uint32_t>(std::min(file.line_starts[place.line - 1] + offset, file.text.size()));
  };
  return {file.id, at(place.begin), at(place.end)};
}

}  // namespace ravel::cli
