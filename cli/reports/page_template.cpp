#include "cli/reports/page_template.hpp"

namespace ravel::cli {

std::string page_with(std::string_view json) {
  static constexpr std::string_view page =
#include "page.inc"
      ;
  constexpr std::string_view marker = "RAVEL_PAGE_DATA";
  const std::size_t at = page.find(marker);
  std::string text(page.substr(0, at));
  // Inside a script element only "<" can end the text. In JSON it occurs in strings alone, where it has an escape.
  for (const char c : json) text += c == '<' ? std::string_view("\\u003c") : std::string_view(&c, 1);
  return text.append(page.substr(at + marker.size()));
}

}  // namespace ravel::cli
