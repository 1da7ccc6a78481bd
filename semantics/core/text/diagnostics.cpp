#include "semantics/core/text/diagnostics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <set>

#include "semantics/core/text/text.hpp"

namespace ravel {
namespace {

std::string painted(std::string_view text, std::string_view code, bool colour) {
  return colour ? fmt::format("\x1b[{}m{}\x1b[0m", code, text) : std::string(text);
}

std::string shown_source(std::string_view text) {
  std::string spaced;
  for (const char c : text) spaced += c == '\t' ? std::string(4, ' ') : std::string(1, c);
  return printable(spaced);
}

// The last characters of a text, at most `bytes` long.
std::string_view tail_of(std::string_view text, std::size_t bytes) {
  if (text.size() <= bytes) return text;
  text.remove_prefix(text.size() - bytes);
  while (!text.empty() && first_character(text).bytes == 0) text.remove_prefix(1);
  return text;
}

// The line of `where` with a caret under it. Of a very long line, the part around the caret.
std::string excerpt(Span where, const Sources& sources, std::string_view code, bool colour) {
  constexpr std::size_t context = 120;
  const std::uint32_t number = sources.place(where).line;
  const std::string_view line = sources.line(where.file, number);
  const std::size_t start =
      std::min<std::size_t>(where.begin - sources.file(where.file).line_starts[number - 1], line.size());
  const std::string before = (start > context ? "…" : "") + shown_source(tail_of(line.substr(0, start), context));
  const std::string after = shown_source(abbreviate(line.substr(start), context));
  const std::size_t marked = count_characters(shown_source(line.substr(start, where.end - where.begin)));
  const std::string caret = "^" + std::string(std::max<std::size_t>(std::min(marked, context), 1) - 1, '~');
  return fmt::format("{:>5} | {}{}\n{:>{}} | {}{}\n", number, before, after, "",
                     std::max<std::size_t>(5, std::to_string(number).size()),
                     std::string(count_characters(before), ' '), painted(caret, code, colour));
}

std::string render_one(Diagnostic::Severity severity, Span where, std::string_view message, const Sources& sources,
                       bool colour) {
  constexpr std::array<std::string_view, 3> words{"error:", "warning:", "note:"};
  constexpr std::array<std::string_view, 3> codes{"1;31", "1;35", "1;36"};
  const auto index = static_cast<std::size_t>(severity);
  const std::string place = where ? printable(sources.describe(where)) : "ravel";
  return fmt::format("{} {} {}\n{}", painted(place + ":", "1", colour), painted(words[index], codes[index], colour),
                     printable(abbreviate(message, 2000)), where ? excerpt(where, sources, codes[index], colour) : "");
}

// Edits of one letter, or swaps of two, that turn one word into the other. A change of case is free.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  const auto alike = [](unsigned char a, unsigned char b) { return std::tolower(a) == std::tolower(b); };
  std::vector distance(from.size() + 1, std::vector<std::size_t>(to.size() + 1));
  for (std::size_t i = 0; i <= from.size(); ++i) {
    for (std::size_t j = 0; j <= to.size(); ++j) {
      std::size_t& best = distance[i][j];
      best = i + j;
      if (i == 0 || j == 0) continue;
      best = std::min({distance[i - 1][j] + 1, distance[i][j - 1] + 1,
                       distance[i - 1][j - 1] + (alike(from[i - 1], to[j - 1]) ? 0 : 1)});
      if (i > 1 && j > 1 && alike(from[i - 1], to[j - 2]) && alike(from[i - 2], to[j - 1])) {
        best = std::min(best, distance[i - 2][j - 2] + 1);
      }
    }
  }
  return distance.back().back();
}

}  // namespace

void Diagnostics::add(Diagnostic diagnostic) {
  has_errors_ = has_errors_ || diagnostic.severity == Diagnostic::Severity::error;
  found_.push_back(std::move(diagnostic));
}

void Diagnostics::error(Span where, std::string message, std::vector<Remark> notes) {
  add({Diagnostic::Severity::error, where, std::move(message), std::move(notes)});
}

void Diagnostics::warning(Span where, std::string message, std::vector<Remark> notes) {
  add({Diagnostic::Severity::warning, where, std::move(message), std::move(notes)});
}

std::vector<Diagnostic> Diagnostics::sorted() const {
  std::set<std::pair<Span, std::string_view>> seen;
  std::vector<Diagnostic> distinct;
  for (const Diagnostic& each : found_) {
    if (seen.emplace(each.where, each.message).second) distinct.push_back(each);
  }
  std::ranges::stable_sort(distinct, {},
                           [](const Diagnostic& each) { return std::pair(each.where.file, each.where.begin); });
  return distinct;
}

std::string render(const Diagnostic& diagnostic, const Sources& sources, bool colour) {
  std::string text = render_one(diagnostic.severity, diagnostic.where, diagnostic.message, sources, colour);
  for (const Remark& note : diagnostic.notes) {
    text += render_one(Diagnostic::Severity::note, note.where, note.text, sources, colour);
  }
  return text;
}

std::string did_you_mean(std::string_view name, std::span<const std::string> known) {
  constexpr std::size_t longest_name = 80;
  if (name.size() > longest_name) return {};
  std::size_t least = name.size() / 3 + 1;
  const std::string* nearest = nullptr;
  for (const std::string& candidate : known) {
    const std::size_t gap = std::max(name.size(), candidate.size()) - std::min(name.size(), candidate.size());
    if (gap > least || candidate == name) continue;
    const std::size_t distance = edit_distance(name, candidate);
    if (distance < least || (distance == least && nearest != nullptr && candidate < *nearest)) {
      least = distance;
      nearest = &candidate;
    }
  }
  return nearest != nullptr ? fmt::format("; did you mean '{}'?", *nearest) : std::string();
}

}  // namespace ravel
