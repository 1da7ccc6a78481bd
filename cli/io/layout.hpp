// Colours, columns and lists for the terminal.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ravel::cli {

enum class Tone : std::uint8_t { plain, strong, faint, good, bad, unsure, accent };

struct Palette {
  bool coloured = false;
  // Also escapes control characters, so all of a model's text goes through here or through a Table.
  std::string paint(Tone tone, std::string_view text) const;
};

struct Cell {
  std::string text;
  Tone tone = Tone::plain;
  bool flush_right = false;
  std::vector<std::string> below = {};  // further lines, in the same column
};

// A list with commas, on as many lines as keep it within a column.
Cell list_cell(const std::vector<std::string>& parts, Tone tone);

// Rows in aligned columns. A column that is empty throughout takes no room, and a very wide cell pushes the rest of
// its own row aside instead of widening all the others.
class Table {
 public:
  void add(std::vector<Cell> cells);
  // A line between the rows, which has no part in the columns.
  void add_line(Cell line);
  bool empty() const { return rows_.empty(); }
  std::string render(Palette palette, std::size_t indent = 2) const;

 private:
  struct Row {
    std::vector<Cell> cells;
    bool spans = false;
  };
  std::vector<Row> rows_;
};

std::string joined(const std::vector<std::string>& parts, std::string_view separator = ", ");
// "a, b or c"
std::string listed(const std::vector<std::string>& parts, std::string_view conjunction = "and");
// With blanks turned into line ends, so that lines are at most `width` long where they can be.
std::string wrapped(std::string_view text, std::size_t width);
// As one word for a POSIX shell.
std::string shell_word(const std::string& text);

}  // namespace ravel::cli
