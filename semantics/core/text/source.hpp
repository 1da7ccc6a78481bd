// Source files and places in them.
#pragma once

#include <compare>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace ravel {

// Bytes [begin, end) of a file's decoded text. Files count from 1, so an empty Span is nowhere.
struct Span {
  std::uint32_t file = 0;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  explicit operator bool() const { return file != 0; }
  friend auto operator<=>(const Span&, const Span&) = default;
};

// From the start of `first` to the end of `last`; just `first` if a macro or an include has torn them apart.
Span join(Span first, Span last);

// A name, where it is written.
struct Name {
  std::string text;
  Span where = {};
};

// Lines and columns count from 1, and columns count characters.
struct Place {
  std::string_view file;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

struct SourceFile {
  std::uint32_t id = 0;
  std::string name;
  std::string text;  // UTF-8 with LF line ends, however it was saved
  std::vector<std::uint32_t> line_starts;
  bool built_in = false;  // a library inside the binary: not the user's lines
};

// Owns every text that spans point into. References to its files stay valid.
class Sources {
 public:
  // Reads and decodes a file, once for each name. Throws InputError, at `wanted_at` if the file cannot be read.
  const SourceFile& read(const std::string& path, Span wanted_at = {});
  // Adds text that has no file, such as a property from the command line.
  const SourceFile& add(std::string name, std::string_view bytes);
  const SourceFile& add_built_in(std::string name, std::string_view text);

  const SourceFile& file(std::uint32_t id) const { return files_[id - 1]; }
  const std::deque<SourceFile>& files() const { return files_; }
  Place place(Span span) const;
  Place end_place(Span span) const { return place({span.file, span.end, span.end}); }
  std::string_view text(Span span) const;
  std::string_view line(std::uint32_t file, std::uint32_t number) const;
  // "file:line:column"
  std::string describe(Span span) const;

 private:
  std::deque<SourceFile> files_;
};

}  // namespace ravel
