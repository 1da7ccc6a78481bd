#include "semantics/manifold/outline.hpp"

#include <algorithm>
#include <array>

#include "semantics/core/text/preprocessor.hpp"
#include "semantics/core/text/scanner.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::manifold {
namespace {

bool is_any_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) != 0;
}

// MATLAB, Octave, Objective-C, Mathematica and Mercury use `.m` too.
bool has_a_foreign_line(std::string_view text) {
  constexpr std::array<std::string_view, 9> openers = {"%",         "#import",         "@interface", "@end", "(*",
                                                       "classdef ", "@implementation", "function [", ":- "};
  for (std::size_t line = 0; line < text.size(); line = std::min(text.find('\n', line), text.size()) + 1) {
    const auto opens_it = [&](std::string_view opener) { return text.substr(line).starts_with(opener); };
    if (std::ranges::any_of(openers, opens_it)) return true;
  }
  return false;
}

class Outliner {
 public:
  explicit Outliner(const SourceFile& file) : text_(skim(file, {})) {}

  Outline run() && {
    outline_.includes = text_.includes;
    while (at_ < text_.words.size()) top_level_word();
    for (std::size_t at = 0; is_kernel_ && at < text_.words.size(); ++at) {
      if (is_name(word(at))) outline_.mentions.emplace(word(at));
    }
    const auto is_program = [](const std::string& name) { return has_extension(name, ".m"); };
    outline_.is_foreign = !has_a_definition_ && std::ranges::none_of(text_.includes, is_program);
    return std::move(outline_);
  }

 private:
  std::string_view word(std::size_t at) const { return at < text_.words.size() ? text_.words[at] : ""; }
  static bool is_name(std::string_view word) { return !word.empty() && is_letter(word.front()); }

  void top_level_word() {
    const std::string_view first = word(at_++);
    if (is_any_of(first, {"event", "process", "port", "group", "permanent", "pragma", "extern", "in", "out"}) ||
        (first == "manner" && word(at_ + 1) == ".")) {
      skip_declaration();
    } else if (first == "export") {
      is_exported_ = true;
    } else if (is_any_of(first, {"import", "atomic"}) && word(at_) == ".") {
      has_a_definition_ = has_a_definition_ || !name_.empty();
      end_definition(first == "import");
    } else if (is_any_of(first, {"manifold", "atomic", "manner"}) && is_name(word(at_)) && word(at_) != "export") {
      start_definition(first);
    } else if (first == "{") {
      skip_body();
      end_definition(false);
    } else if (is_name(first) && first != "manner" && name_.empty()) {
      name_ = first;
    }
  }

  // In the kernel every definition is known to all files, and has no parameters.
  void start_definition(std::string_view keyword) {
    if (keyword == "manner" && word(at_ + 1) == ",") return skip_declaration();
    name_ = word(at_++);
    if (word(at_) == "(" || is_exported_) return;
    is_kernel_ = is_kernel_ || keyword != "manner";
    has_a_definition_ = has_a_definition_ || is_any_of(word(at_), {"{", "in", "out", "event"});
    outline_.provides.emplace(name_);
  }

  void end_definition(bool is_import) {
    if (is_import) outline_.needs.emplace(name_);
    if (is_exported_) outline_.provides.emplace(name_);
    outline_.starts = outline_.starts || (name_ == "main" && !is_import);
    name_ = {};
    is_exported_ = false;
  }

  // Up to a full stop, which unlike the dot of `self.input` has no name right behind it.
  void skip_declaration() {
    const auto is_full_stop = [&] {
      return word(at_) == "." && !(is_name(word(at_ + 1)) && word(at_ + 1).data() == word(at_).data() + 1);
    };
    while (at_ < text_.words.size() && !is_full_stop() && word(at_) != "{") ++at_;
  }

  // A body is told from C's and MATLAB's braces by the label `start`.
  void skip_body() {
    for (; at_ < text_.words.size() && word(at_) != "}"; ++at_) {
      const bool is_label = is_any_of(word(at_ - 1), {"{", ".", ","}) && is_any_of(word(at_ + 1), {":", ".", ","});
      has_a_definition_ = has_a_definition_ || name_ == "main" || (word(at_) == "start" && is_label);
    }
  }

  Skimmed text_;
  std::size_t at_ = 0;
  std::string_view name_;  // of the definition that is being read
  bool is_exported_ = false;
  bool is_kernel_ = false;
  bool has_a_definition_ = false;
  Outline outline_;
};

}  // namespace

Outline outline_of(const SourceFile& file) {
  if (file.text.find('\0') != std::string::npos) return {.is_foreign = true};
  Outline outline = Outliner(file).run();
  // Such a line may also stand in a comment, so it does not count against a file that has `main`.
  outline.is_foreign = outline.is_foreign || (!outline.starts && has_a_foreign_line(file.text));
  return outline;
}

}  // namespace ravel::manifold
