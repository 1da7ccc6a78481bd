#include "cli/io/layout.hpp"

#include <algorithm>
#include <array>

#include "semantics/core/text/scanner.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

constexpr std::size_t widest_column = 56;
constexpr std::size_t gutter = 2;

std::size_t width_of(const Cell& cell) { return count_characters(printable(cell.text)); }

}  // namespace

std::string Palette::paint(Tone tone, std::string_view text) const {
  static constexpr std::array<std::string_view, 7> codes = {"", "1", "2", "1;32", "1;31", "1;33", "36"};
  if (!coloured || tone == Tone::plain || text.empty()) return printable(text);
  return "\x1b[" + std::string(codes[static_cast<std::size_t>(tone)]) + "m" + printable(text) + "\x1b[0m";
}

Cell list_cell(const std::vector<std::string>& parts, Tone tone) {
  std::vector<std::string> lines;
  for (const std::string& part : parts) {
    if (!lines.empty()) lines.back() += ',';
    if (lines.empty() || count_characters(lines.back()) + count_characters(part) + 2 > widest_column) {
      lines.push_back(part);
    } else {
      lines.back() += " " + part;
    }
  }
  if (lines.empty()) return {};
  return {lines.front(), tone, false, {lines.begin() + 1, lines.end()}};
}

void Table::add(std::vector<Cell> cells) {
  const std::size_t first = rows_.size();
  rows_.emplace_back();
  for (std::size_t column = 0; column < cells.size(); ++column) {
    std::size_t row = first;
    for (const std::string& line : cells[column].below) {
      if (++row == rows_.size()) rows_.push_back({std::vector<Cell>(cells.size())});
      rows_[row].cells[column] = {line, cells[column].tone};
    }
  }
  rows_[first].cells = std::move(cells);
}

void Table::add_line(Cell line) { rows_.push_back({{std::move(line)}, true}); }

std::string Table::render(Palette palette, std::size_t indent) const {
  std::vector<std::size_t> widths;
  for (const Row& row : rows_) {
    if (row.spans) continue;
    widths.resize(std::max(widths.size(), row.cells.size()));
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      const std::size_t width = width_of(row.cells[column]);
      if (width <= widest_column) widths[column] = std::max(widths[column], width);
    }
  }
  std::string text;
  for (const Row& row : rows_) {
    std::size_t written = 0;
    std::size_t start = indent;  // of this column
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      const Cell& cell = row.cells[column];
      const std::size_t room = row.spans ? 0 : widths[column];
      if (const std::size_t width = width_of(cell); width > 0) {
        const std::size_t wanted = start + (cell.flush_right && room > width ? room - width : 0);
        const std::size_t at = written == 0 ? wanted : std::max(wanted, written + gutter);
        text.append(at - written, ' ').append(palette.paint(cell.tone, cell.text));
        written = at + width;
      }
      if (room > 0) start += room + gutter;
    }
    text += '\n';
  }
  return text;
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) text.append(&part == parts.data() ? "" : separator).append(part);
  return text;
}

std::string listed(const std::vector<std::string>& parts, std::string_view conjunction) {
  if (parts.size() < 2) return joined(parts);
  return joined({parts.begin(), parts.end() - 1}) + " " + std::string(conjunction) + " " + parts.back();
}

std::string wrapped(std::string_view text, std::size_t width) {
  if (const std::size_t end = text.find('\n'); end != std::string_view::npos) {
    return wrapped(text.substr(0, end), width) + "\n" + wrapped(text.substr(end + 1), width);
  }
  std::string lines(text);
  for (std::size_t start = 0; lines.size() - start > width;) {
    std::size_t blank = lines.rfind(' ', start + width);
    if (blank == std::string::npos || blank < start) blank = lines.find(' ', start);
    if (blank == std::string::npos) break;
    lines[blank] = '\n';
    start = blank + 1;
  }
  return lines;
}

std::string shell_word(const std::string& text) {
  const auto is_harmless = [](char c) { return is_word_character(c) || c == '-' || c == '.' || c == '/'; };
  if (!text.empty() && std::ranges::all_of(text, is_harmless)) return text;
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + "'";
}

}  // namespace ravel::cli
