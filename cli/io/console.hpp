// Standard output and standard error.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cli/io/layout.hpp"
#include "semantics/core/text/diagnostics.hpp"

namespace ravel::cli {

// Goes on after a short or interrupted write. Returns 0 or an errno.
int write_all(int descriptor, std::string_view text);

// Writes at once. Throws InputError for a full disk or a closed pipe.
void print(std::string_view text);
// What a model prints: as it is, except that a terminal gets control characters as escapes.
void print_model_output(std::string_view text);

// These never throw, since there would be nowhere to say so.
void print_error(std::string_view text);
void print_diagnostics(std::span<const Diagnostic> diagnostics, const Sources& sources);
void print_diagnostic(const Diagnostic& diagnostic, const Sources& sources);
void print_warning(Span where, std::string message, const Sources& sources, std::vector<Remark> notes = {});

// A line on standard error that the next one, or any other output, replaces. Shown on a terminal only.
void show_status(std::string_view line);

// Coloured on a terminal, unless NO_COLOR is set or TERM is dumb.
Palette output_palette();
Palette error_palette();

}  // namespace ravel::cli
