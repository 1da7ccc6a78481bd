#include "cli/io/console.hpp"

#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <mutex>

#include "checker/refusal.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

constexpr std::string_view erase_line = "\r\x1b[K";

// Progress is reported from another thread.
std::mutex status_mutex;
bool status_is_shown = false;

void erase_status() {
  const std::lock_guard lock(status_mutex);
  if (status_is_shown) write_all(STDERR_FILENO, erase_line);
  status_is_shown = false;
}

std::string_view environment(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool takes_escapes(int descriptor) { return isatty(descriptor) != 0 && environment("TERM") != "dumb"; }

Palette palette_for(int descriptor) { return {takes_escapes(descriptor) && environment("NO_COLOR").empty()}; }

}  // namespace

int write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {
      pollfd ready{descriptor, POLLOUT, 0};
      poll(&ready, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

void print(std::string_view text) {
  erase_status();
  if (const int error = write_all(STDOUT_FILENO, text)) {
    refuse(std::string("cannot write to standard output: ") + std::strerror(error));
  }
}

void print_model_output(std::string_view text) {
  static const bool is_terminal = isatty(STDOUT_FILENO) != 0;
  if (!is_terminal) return print(text);
  std::string safe;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of("\n\t"), text.size());
    safe.append(printable(text.substr(0, end))).append(text.substr(end, 1));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  print(safe);
}

void print_error(std::string_view text) {
  erase_status();
  write_all(STDERR_FILENO, text);
}

void print_diagnostics(std::span<const Diagnostic> diagnostics, const Sources& sources) {
  const bool coloured = error_palette().coloured;
  // Counted apart, so that warnings never crowd out an error.
  constexpr std::size_t most = 100;
  std::size_t errors = 0, warnings = 0;
  for (const Diagnostic& diagnostic : diagnostics) {
    std::size_t& count = diagnostic.severity == Diagnostic::Severity::error ? errors : warnings;
    if (++count <= most) print_error(render(diagnostic, sources, coloured));
  }
  if (warnings > most) print_error("... and " + counted(warnings - most, "more warning") + "\n");
  if (errors > most) print_error("... and " + counted(errors - most, "more error") + "\n");
}

void print_diagnostic(const Diagnostic& diagnostic, const Sources& sources) {
  print_diagnostics({&diagnostic, 1}, sources);
}

void print_warning(Span where, std::string message, const Sources& sources, std::vector<Remark> notes) {
  print_diagnostic({Diagnostic::Severity::warning, where, std::move(message), std::move(notes)}, sources);
}

void show_status(std::string_view line) {
  if (!takes_escapes(STDERR_FILENO)) return;
  // A line that wraps could not be erased.
  winsize size{};
  const std::size_t columns = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 1 ? size.ws_col : 80;
  const std::lock_guard lock(status_mutex);
  write_all(STDERR_FILENO, std::string(erase_line) + abbreviate(line, columns - 1));
  status_is_shown = true;
}

Palette output_palette() { return palette_for(STDOUT_FILENO); }

Palette error_palette() { return palette_for(STDERR_FILENO); }

}  // namespace ravel::cli
