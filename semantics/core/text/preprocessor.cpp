#include "semantics/core/text/preprocessor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "semantics/core/text/diagnostics.hpp"
#include "semantics/core/text/preprocessing/conditions.hpp"

namespace ravel::preprocessing {
namespace {

namespace fs = std::filesystem;

// Files that include each other twice over would otherwise double the text at each level.
constexpr std::size_t most_bytes_read = std::size_t{64} << 20U;
constexpr std::size_t most_inclusions = 20'000;
constexpr std::size_t deepest_inclusion = 200;

struct Directive {
  std::string_view name;
  Span where;
  Lexemes operands;
};

// One #if, up to its #endif.
struct Conditional {
  Span opened;
  bool taking;
  bool taken;  // some branch has been, or none may be
  bool seen_else = false;
};

std::string identity_of(const std::string& path) {
  std::error_code ignored;
  const fs::path canonical = fs::canonical(path, ignored);
  return canonical.empty() ? path : canonical.string();
}

// `"a b" <c> d` names three files.
std::vector<Remark> file_names(const Lexemes& operands) {
  std::vector<Remark> names;
  bool starts_name = true;
  for (const Lexeme& each : operands) {
    if (each.kind == Lexeme::Kind::quoted && each.text.size() > 1 && each.text.ends_with('"')) {
      names.push_back({each.origin, std::string(each.text.substr(1, each.text.size() - 2))});
    } else if (!each.is_space() && !each.is("<") && !each.is(">")) {
      if (starts_name) names.push_back({each.origin, {}});
      names.back() = {join(names.back().where, each.origin), names.back().text.append(each.text)};
    }
    starts_name = each.is_space() || each.is("<") || each.is(">") || each.kind == Lexeme::Kind::quoted;
  }
  return names;
}

class Preprocessor {
 public:
  Preprocessor(Sources& sources, const ModelOptions& options, const PreprocessorSyntax& syntax)
      : sources_(sources), options_(options), syntax_(syntax) {
    for (const auto& [name, value] : options.defined()) {
      const SourceFile& text = sources.add("-D " + name, fmt::format("{} {}", name, value));
      macros_.define(LexemeReader(text, syntax).rest_of_line(), {text.id, 0, 0});
    }
  }

  void add(const SourceFile& file) {
    const std::string identity = identity_of(file.name);
    if (included_once_.contains(identity)) return;
    open_files_.push_back(identity);
    LexemeReader reader(file, syntax_);
    std::vector<Conditional> conditionals;
    while (const std::optional<Directive> directive = copy_text(reader, is_taking(conditionals))) {
      if (!steer(*directive, conditionals) && is_taking(conditionals)) obey(*directive, file);
    }
    if (!conditionals.empty()) throw InputError(conditionals.back().opened, "this conditional has no #endif");
    const auto end = static_cast<std::uint32_t>(file.text.size());
    output.substitute("\n", {file.id, end, end});
    open_files_.pop_back();
  }

  MappedText output;

 private:
  static bool is_taking(const std::vector<Conditional>& open) { return open.empty() || open.back().taking; }

  // Up to the next directive, which it returns.
  std::optional<Directive> copy_text(LexemeReader& reader, bool taking) {
    std::optional<Directive> found;
    bool starts_line = true;
    const auto source = [&] {
      const Lexeme next = found ? Lexeme() : reader.next();
      if (starts_line && next.is("#")) found = directive_after(next, reader);
      starts_line = next.kind == Lexeme::Kind::newline || (starts_line && next.kind == Lexeme::Kind::blank);
      return found ? Lexeme() : next;
    };
    if (taking) macros_.expand(source, [this](const Lexeme& lexeme) { write(lexeme); });
    while (source().kind != Lexeme::Kind::end) {
    }
    return found;
  }

  static Directive directive_after(const Lexeme& hash, LexemeReader& reader) {
    const Lexemes line = trimmed(reader.rest_of_line());
    if (line.empty()) return {{}, hash.origin, {}};
    return {line[0].text, join(hash.origin, line[0].origin), trimmed({line.begin() + 1, line.end()})};
  }

  void write(const Lexeme& lexeme) {
    if (lexeme.verbatim) return output.copy(lexeme.text, lexeme.origin);
    output.substitute(lexeme.text, lexeme.origin);
  }

  // Says whether the directive was one of a conditional.
  bool steer(const Directive& directive, std::vector<Conditional>& open) {
    const std::string_view name = directive.name;
    if (name == "if" || name == "ifdef" || name == "ifndef") {
      const bool taking = is_taking(open) && holds(directive);
      open.push_back({directive.where, taking, taking || !is_taking(open)});
      return true;
    }
    if (name != "elif" && name != "else" && name != "endif") return false;
    if (open.empty()) throw InputError(directive.where, fmt::format("#{} has no #if", name));
    if (name == "endif") {
      open.pop_back();
      return true;
    }
    Conditional& last = open.back();
    if (last.seen_else) throw InputError(directive.where, fmt::format("#{} follows #else", name));
    last.seen_else = name == "else";
    last.taking = !last.taken && (last.seen_else || holds(directive));
    last.taken = last.taken || last.taking;
    return true;
  }

  bool holds(const Directive& directive) {
    if (!directive.name.ends_with("def")) return condition_holds(directive.operands, directive.where, macros_);
    return macros_.is_defined(macro_name(directive).text) == (directive.name == "ifdef");
  }

  static const Lexeme& macro_name(const Directive& directive) {
    if (directive.operands.empty() || directive.operands[0].kind != Lexeme::Kind::word) {
      throw InputError(directive.where, fmt::format("#{} needs the name of a macro", directive.name));
    }
    return directive.operands[0];
  }

  void obey(const Directive& directive, const SourceFile& file) {
    const std::string_view name = directive.name;
    if (name == "define") return macros_.define(directive.operands, directive.where);
    if (name == "undef") return macros_.undefine(macro_name(directive));
    if (name == "include") return include(directive, file);
    if (name == "pragma") return pragma(directive);
    if (name == "error") throw InputError(directive.where, "#error " + joined(directive.operands));
    // Line marks, which a C preprocessor leaves, are passed over: places are those of the file as it stands.
    if (name.empty() || name == "line" || name == "warning" || is_digit(name[0])) return;
    const std::vector<std::string> known{"define", "undef", "include", "if",   "ifdef",
                                         "ifndef", "elif",  "else",    "endif"};
    throw InputError(directive.where, fmt::format("unknown directive '#{}'{}", name, did_you_mean(name, known)));
  }

  void pragma(const Directive& directive) {
    if (joined(directive.operands) == "once") {
      included_once_.insert(open_files_.back());
    } else if (syntax_.keeps_pragmas) {
      output.substitute("#pragma ", directive.where);
      for (const Lexeme& each : directive.operands) write(each);
    }
  }

  void include(const Directive& directive, const SourceFile& from) {
    const Lexemes& operands = directive.operands;
    const bool is_computed = !operands.empty() && macros_.is_defined(operands[0].text);
    const std::vector<Remark> names = file_names(is_computed ? macros_.expanded(operands) : operands);
    if (names.empty()) throw InputError(directive.where, "#include needs the name of a file");
    for (const auto& [where, name] : names) {
      const SourceFile& file = sources_.read(locate(name, from, where), where);
      // Once more round is allowed, since an include guard may end the cycle there.
      if (std::ranges::count(open_files_, identity_of(file.name)) > 1) {
        throw InputError(where, fmt::format("include cycle: '{}' includes itself", file.name));
      }
      bytes_read_ += file.text.size();
      if (bytes_read_ > most_bytes_read || ++inclusions_ > most_inclusions || open_files_.size() > deepest_inclusion) {
        throw InputError(where, "too much is included: over 64 MiB, 20,000 times, or 200 files deep");
      }
      add(file);
    }
  }

  std::string locate(const std::string& name, const SourceFile& from, Span where) const {
    std::vector<fs::path> folders{fs::path(from.name).parent_path()};
    folders.insert(folders.end(), options_.include_directories.begin(), options_.include_directories.end());
    for (const fs::path& folder : folders) {
      std::error_code ignored;
      if (fs::is_regular_file(folder / name, ignored)) return (folder / name).string();
    }
    throw InputError(where, fmt::format("cannot find the file '{}' to include; name its folder with -I", name));
  }

  Sources& sources_;
  const ModelOptions& options_;
  const PreprocessorSyntax& syntax_;
  Macros macros_;
  std::vector<std::string> open_files_;
  std::set<std::string> included_once_;
  std::size_t bytes_read_ = 0;
  std::size_t inclusions_ = 0;
};

}  // namespace
}  // namespace ravel::preprocessing

namespace ravel {

MappedText preprocess(std::span<const SourceFile* const> files, Sources& sources, const ModelOptions& options,
                      const PreprocessorSyntax& syntax) {
  preprocessing::Preprocessor preprocessor(sources, options, syntax);
  for (const SourceFile* file : files) preprocessor.add(*file);
  return std::move(preprocessor.output);
}

Skimmed skim(const SourceFile& file, const PreprocessorSyntax& syntax) {
  using namespace preprocessing;
  Skimmed skimmed;
  LexemeReader reader(file, syntax);
  try {
    bool starts_line = true;
    for (Lexeme each = reader.next(); each.kind != Lexeme::Kind::end; each = reader.next()) {
      if (starts_line && each.is("#")) {
        const Lexemes line = trimmed(reader.rest_of_line());
        if (line.empty() || line.front().text != "include") continue;
        for (Remark& name : file_names({line.begin() + 1, line.end()}))
          skimmed.includes.push_back(std::move(name.text));
        continue;
      }
      if (!each.is_space()) skimmed.words.push_back(each.text);
      starts_line = each.kind == Lexeme::Kind::newline || (starts_line && each.is_space());
    }
  } catch (const InputError&) {
    // Reading the program reports it.
  }
  return skimmed;
}

}  // namespace ravel
