#include "cli/io/line_reader.hpp"

#include <histedit.h>
#include <unistd.h>

#include <clocale>
#include <cstdio>

#include "checker/refusal.hpp"
#include "cli/io/console.hpp"

namespace ravel::cli {
namespace {

constexpr int remembered_lines = 500;
constexpr std::size_t longest_line = 1 << 20;

char* prompt_of(EditLine* editor) {
  void* prompt = nullptr;
  el_get(editor, EL_CLIENTDATA, &prompt);
  return static_cast<std::string*>(prompt)->data();
}

unsigned char discard_line(EditLine* editor, int /*key*/) {
  const LineInfo* line = el_line(editor);
  const auto length = static_cast<int>(line->lastchar - line->buffer);
  el_cursor(editor, length);
  for (int left = length; left > 0; --left) el_deletestr(editor, 1);
  return CC_REFRESH;
}

std::optional<std::string> read_plain_line() {
  std::string line;
  for (int c = std::getchar(); c != '\n'; c = std::getchar()) {
    if (c == EOF) return line.empty() ? std::nullopt : std::optional(line);
    if (line.size() == longest_line) refuse("a line of the input is longer than 1 MiB");
    line += static_cast<char>(c);
  }
  return line;
}

}  // namespace

struct LineReader::Editor {
  Editor() {
    HistEvent event;
    history(lines, &event, H_SETSIZE, remembered_lines);
    history(lines, &event, H_SETUNIQUE, 1);
    el_set(handle, EL_CLIENTDATA, &prompt);
    el_set(handle, EL_PROMPT, prompt_of);
    el_set(handle, EL_EDITOR, "emacs");
    el_set(handle, EL_HIST, history, lines);
    // While a line is being edited there is nothing to interrupt, so Ctrl-C is a key that clears it.
    el_set(handle, EL_SETTY, "-d", "-intr", nullptr);
    el_set(handle, EL_ADDFN, "discard-line", "Clear the line", discard_line);
    el_set(handle, EL_BIND, "^C", "discard-line", nullptr);
  }
  ~Editor() {
    el_end(handle);
    history_end(lines);
  }

  EditLine* handle = el_init("ravel", stdin, stdout, stderr);
  History* lines = history_init();
  std::string prompt;
};

LineReader::LineReader() : interactive_(isatty(STDIN_FILENO) != 0) {
  if (!interactive_ || isatty(STDOUT_FILENO) == 0) return;
  std::setlocale(LC_CTYPE, "");
  editor_ = std::make_unique<Editor>();
}

LineReader::~LineReader() = default;

std::optional<std::string> LineReader::read(const std::string& prompt) {
  if (!editor_) {
    if (interactive_) print_error(prompt);
    return read_plain_line();
  }
  editor_->prompt = prompt;
  int length = 0;
  const char* const typed = el_gets(editor_->handle, &length);
  std::fflush(stdout);
  if (typed == nullptr || length <= 0) return std::nullopt;
  std::string line = typed;
  if (line.ends_with('\n')) line.pop_back();
  HistEvent event;
  if (!line.empty()) history(editor_->lines, &event, H_ENTER, line.c_str());
  return line;
}

}  // namespace ravel::cli
