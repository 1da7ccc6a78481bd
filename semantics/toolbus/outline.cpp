#include "semantics/toolbus/outline.hpp"

#include "semantics/toolbus/syntax/lexer.hpp"

namespace ravel::toolbus {

Outline outline_of(const SourceFile& file) {
  Skimmed text = skim(file, preprocessor_syntax());
  Outline outline{.includes = std::move(text.includes)};
  const std::vector<std::string_view>& words = text.words;
  for (std::size_t at = 0; at + 2 < words.size(); ++at) {
    if (words[at + 1] != "(") continue;
    outline.starts = outline.starts || words[at] == "toolbus";
    const std::string_view script = words[at + 2];
    if ((words[at] == "reconfigure" || words[at] == "snd-reconfigure") && script.ends_with(".tb\"")) {
      outline.includes.emplace_back(script.substr(1, script.size() - 2));
    }
  }
  return outline;
}

}  // namespace ravel::toolbus
