// Messages about bad input, with their place.
#pragma once

#include <cstdint>
#include <exception>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "semantics/core/text/source.hpp"

namespace ravel {

// A sentence about a place in the source.
struct Remark {
  Span where;
  std::string text;
};

struct Diagnostic {
  enum class Severity : std::uint8_t { error, warning, note };
  Severity severity = Severity::error;
  Span where;
  std::string message;
  std::vector<Remark> notes = {};
};

// An error after which reading cannot go on.
class InputError : public std::exception {
 public:
  InputError(Span where, std::string message) : diagnostic_{Diagnostic::Severity::error, where, std::move(message)} {}
  InputError with_note(Remark note) const {
    InputError noted = *this;
    noted.diagnostic_.notes.push_back(std::move(note));
    return noted;
  }
  const Diagnostic& diagnostic() const { return diagnostic_; }
  const char* what() const noexcept override { return diagnostic_.message.c_str(); }

 private:
  Diagnostic diagnostic_;
};

// Collects what static checks find, so that all of it is reported at once. A repeat is dropped.
class Diagnostics {
 public:
  void add(Diagnostic diagnostic);
  void error(Span where, std::string message, std::vector<Remark> notes = {});
  void warning(Span where, std::string message, std::vector<Remark> notes = {});
  bool has_errors() const { return has_errors_; }
  // Notes that the whole text has been parsed, and starts nothing. `why` is a clause: "it has no toolbus(...)".
  void mark_as_library(std::string why) { why_library_ = std::move(why); }
  const std::string& why_library() const { return why_library_; }
  // In the order of the source.
  std::vector<Diagnostic> sorted() const;

 private:
  std::vector<Diagnostic> found_;
  bool has_errors_ = false;
  std::string why_library_;
};

// "file:line:column: error: cause", the line, and a caret.
std::string render(const Diagnostic& diagnostic, const Sources& sources, bool colour = false);

// "; did you mean 'x'?" for the nearest of `known`, or nothing if none is near.
std::string did_you_mean(std::string_view name, std::span<const std::string> known);

}  // namespace ravel
