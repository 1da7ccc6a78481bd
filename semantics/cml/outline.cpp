#include "semantics/cml/outline.hpp"

#include <algorithm>

#include "semantics/cml/machine/library.hpp"
#include "semantics/cml/syntax/lexer.hpp"
#include "semantics/core/text/diagnostics.hpp"
#include "semantics/core/text/scanner.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cml {
namespace {

using Words = std::set<std::string>;

// The names in a file, without their scopes: one that is bound anywhere in the file counts as its own throughout.
struct FileNames {
  Words exported;  // declared at the top level
  Words declared;  // at any level
  Words in_patterns;
  Words modules;  // that it uses
  Words values;
  bool starts = false;
};

// It needs only tokens, so it also reads what the parser refuses, such as a functor.
class NameReader {
 public:
  explicit NameReader(const SourceFile& file) : cursor_(tokens_of(file, Dialect::standard)) {}

  FileNames run() && {
    for (; !cursor_.at_end(); cursor_.advance()) cursor_.at(Token::Kind::name) ? name() : mark();
    return std::move(names_);
  }

 private:
  struct Level {
    bool exports;
    std::string declaration = {};  // the keyword that an `and` repeats
    bool is_local = false;
  };

  bool at_any(std::initializer_list<std::string_view> marks) const {
    return std::ranges::any_of(marks, [&](std::string_view each) { return cursor_.at(each); });
  }
  bool in_declaration(std::initializer_list<std::string_view> keywords) const {
    return std::ranges::count(keywords, levels_.back().declaration) != 0;
  }

  void mark() {
    Level& level = levels_.back();
    if (at_any({"let", "local", "struct", "sig"})) {
      levels_.push_back({false, {}, cursor_.at("local") && level.exports});
    } else if (cursor_.at("in")) {
      level = {level.is_local};
    } else if (cursor_.at("end")) {
      if (levels_.size() > 1) levels_.pop_back();
    } else if (at_any({"val", "fun", "datatype", "exception", "structure", "signature", "functor", "open", "include",
                       "type", "infix", "infixr", "and"})) {
      start_declaration();
    } else if (in_declaration({"datatype"})) {
      is_declaring_ = is_declaring_ ? cursor_.at("op") : at_any({"=", "|"});
    } else if (at_any({"fn", "of", "handle", "|"})) {
      is_in_pattern_ = true;
      is_declaring_ = false;
    } else if (at_any({"=>", ";"}) || (cursor_.at("=") && braces_ == 0)) {
      is_in_pattern_ = is_declaring_ = false;
      if (cursor_.at(";")) level.declaration.clear();
    } else if (at_any({":", ":>"})) {
      is_declaring_ = false;
    } else if (is_in_pattern_ && at_any({"{", "}"})) {
      braces_ = cursor_.at("{") ? braces_ + 1 : std::max(braces_ - 1, 0);
    }
  }

  void start_declaration() {
    if (!cursor_.at("and")) levels_.back().declaration = cursor_.peek().text;
    is_in_pattern_ = in_declaration({"val", "fun"});
    is_declaring_ = !in_declaration({"datatype", "open", "include", "type"});
    braces_ = 0;
    if (levels_.back().exports && cursor_.at("val") && (cursor_.at("_", 1) || cursor_.at(")", 2))) names_.starts = true;
  }

  void name() {
    const std::string& text = cursor_.peek().text;
    const std::size_t dot = text.find('.');
    if (text.starts_with('\'') || cursor_.previous().text == "#") return;
    names_.starts = names_.starts || (text.ends_with("RunCML.doit") && levels_.back().exports);
    if (dot != std::string::npos) {
      names_.modules.insert(text.substr(0, dot));
    } else if (is_declaring_) {
      names_.declared.insert(text);
      if (levels_.back().exports) names_.exported.insert(text);
      names_.starts = names_.starts || text == "main";
      is_declaring_ = in_declaration({"val"});
    } else if (in_declaration({"structure", "signature", "functor", "open", "include"})) {
      names_.modules.insert(text);
    } else {
      // By custom a constructor has a capital, and a variable has none.
      (is_in_pattern_ && !is_upper(text.front()) ? names_.in_patterns : names_.values).insert(text);
    }
  }

  Cursor cursor_;
  std::vector<Level> levels_ = {{true}};
  bool is_declaring_ = false;  // the next name is the one that is declared
  bool is_in_pattern_ = false;
  int braces_ = 0;  // of a record pattern, whose `=` does not end it
  FileNames names_;
};

const Words& names_of_the_library() {
  static const Words all = [] {
    Words names;
    Sources sources;
    for (const SourceFile* file : library_files(sources, Dialect::standard)) {
      names.merge(NameReader(*file).run().declared);
    }
    return names;
  }();
  return all;
}

// XML also goes by `.sml` and `.cml`, and a digital signature by `.sig`.
bool is_of_another_kind(const SourceFile& file) {
  const std::string_view text = file.text;
  const std::size_t first = std::min(text.find_first_not_of(" \t\n"), text.size());
  if (text.substr(first).starts_with('<')) return true;
  const auto has = [&](std::string_view word) { return text.find(word) != std::string_view::npos; };
  return has_extension(file.name, ".sig") && (has({"\0", 1}) || !(has("signature") || has("structure")) || !has("end"));
}

}  // namespace

Outline outline_of(const SourceFile& file) {
  Outline outline{.is_foreign = is_of_another_kind(file)};
  if (outline.is_foreign || has_extension(file.name, ".cml")) return outline;
  FileNames names;
  try {
    names = NameReader(file).run();
  } catch (const InputError&) {
    return outline;
  }
  outline.starts = names.starts;
  outline.provides = std::move(names.exported);
  const Words& library = names_of_the_library();
  for (const std::string& name : names.modules) {
    if (!names.declared.contains(name)) (library.contains(name) ? outline.mentions : outline.needs).insert(name);
  }
  for (const std::string& name : names.values) {
    if (names.declared.contains(name) || names.in_patterns.contains(name) || library.contains(name)) continue;
    outline.mentions.insert(name);
  }
  return outline;
}

}  // namespace ravel::cml
