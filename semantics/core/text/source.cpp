#include "semantics/core/text/source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "semantics/core/text/diagnostics.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel {
namespace {

constexpr std::size_t largest_file = std::size_t{16} << 20U;

std::string read_bytes(const std::string& path, Span wanted_at) {
  const auto refuse = [&](const std::string& cause) {
    return InputError(wanted_at, fmt::format("cannot read '{}': {}", path, cause));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) throw refuse(std::generic_category().message(errno));
  std::string bytes;
  std::array<char, 16384> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get())) {
    bytes.append(buffer.data(), count);
    if (bytes.size() > largest_file) throw refuse("it is larger than 16 MiB");
  }
  if (std::ferror(file.get()) != 0) throw refuse(std::generic_category().message(errno));
  return bytes;
}

}  // namespace

Span join(Span first, Span last) {
  if (!first) return last;
  if (first.file != last.file || last.end < first.end) return first;
  return {first.file, first.begin, last.end};
}

const SourceFile& Sources::read(const std::string& path, Span wanted_at) {
  const auto known = std::ranges::find(files_, path, &SourceFile::name);
  return known != files_.end() ? *known : add(path, read_bytes(path, wanted_at));
}

const SourceFile& Sources::add(std::string name, std::string_view bytes) {
  SourceFile file{static_cast<std::uint32_t>(files_.size() + 1), std::move(name), decode(bytes), {0}};
  for (std::uint32_t offset = 0; offset < file.text.size(); ++offset) {
    if (file.text[offset] == '\n') file.line_starts.push_back(offset + 1);
  }
  return files_.emplace_back(std::move(file));
}

const SourceFile& Sources::add_built_in(std::string name, std::string_view text) {
  add(std::move(name), text);
  files_.back().built_in = true;
  return files_.back();
}

Place Sources::place(Span span) const {
  if (!span) return {};
  const SourceFile& source = file(span.file);
  const auto next_line = std::ranges::upper_bound(source.line_starts, span.begin);
  const std::uint32_t start = *(next_line - 1);
  const std::size_t before = count_characters(std::string_view(source.text).substr(start, span.begin - start));
  return {source.name, static_cast<std::uint32_t>(next_line - source.line_starts.begin()),
          static_cast<std::uint32_t>(before + 1)};
}

std::string_view Sources::text(Span span) const {
  if (!span) return {};
  const std::string_view whole = file(span.file).text;
  return whole.substr(std::min<std::size_t>(span.begin, whole.size()), span.end - span.begin);
}

std::string_view Sources::line(std::uint32_t file, std::uint32_t number) const {
  const SourceFile& source = this->file(file);
  if (number == 0 || number > source.line_starts.size()) return {};
  const std::string_view rest = std::string_view(source.text).substr(source.line_starts[number - 1]);
  return rest.substr(0, rest.find('\n'));
}

std::string Sources::describe(Span span) const {
  const Place at = place(span);
  return span ? fmt::format("{}:{}:{}", at.file, at.line, at.column) : std::string();
}

}  // namespace ravel
