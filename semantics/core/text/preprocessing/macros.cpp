#include "semantics/core/text/preprocessing/macros.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "semantics/core/text/cursor.hpp"
#include "semantics/core/text/diagnostics.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::preprocessing {

using Kind = Lexeme::Kind;

// What expansions have put back, and then the source.
class Macros::Input {
 public:
  Input(Macros& owner, const std::function<Lexeme()>& source) : owner_(owner), source_(source) {}

  Lexeme next() {
    for (;;) {
      Lexeme lexeme = pending_.empty() ? source_() : pop();
      if (lexeme.kind != Kind::word && lexeme.kind != Kind::end_of_macro) return lexeme;
      const auto named = owner_.macros_.find(lexeme.text);
      if (named == owner_.macros_.end()) return lexeme;
      if (lexeme.kind == Kind::word) {
        lexeme.spent = lexeme.spent || named->second.active;
        return lexeme;
      }
      named->second.active = false;
    }
  }

  void put_back(const Lexemes& lexemes) { pending_.insert(pending_.end(), lexemes.rbegin(), lexemes.rend()); }

  // Takes the next lexeme but for spaces, if it is `symbol`.
  bool accept(std::string_view symbol) {
    Lexemes seen{next()};
    while (seen.back().is_space()) seen.push_back(next());
    if (seen.back().is(symbol)) return true;
    put_back(seen);
    return false;
  }

 private:
  Lexeme pop() {
    const Lexeme last = pending_.back();
    pending_.pop_back();
    return last;
  }

  Macros& owner_;
  const std::function<Lexeme()>& source_;
  Lexemes pending_;
};

void Macros::define(const Lexemes& line, Span directive) {
  if (line.empty() || line[0].kind != Kind::word) throw InputError(directive, "#define needs a name");
  Macro macro;
  const std::size_t body = line.size() > 1 && line[1].is("(") ? read_parameters(line, macro) : 1;
  // Spaces around # and ## mean nothing.
  for (const Lexeme& each : trimmed({line.begin() + static_cast<std::ptrdiff_t>(body), line.end()})) {
    if (each.is("##")) macro.body = trimmed(std::move(macro.body));
    const bool after_operator = !macro.body.empty() && (macro.body.back().is("##") || macro.body.back().is("#"));
    if (!each.is_space() || !after_operator) macro.body.push_back(each);
  }
  macros_[line[0].text] = std::move(macro);
}

// Returns where the body starts.
std::size_t Macros::read_parameters(const Lexemes& line, Macro& macro) {
  auto& names = macro.parameters.emplace();
  bool wants_name = true;
  for (std::size_t at = 2; at < line.size(); ++at) {
    const Lexeme& each = line[at];
    if (each.is_space()) continue;
    if (each.is(")") && (!wants_name || names.empty())) return at + 1;
    if (wants_name ? each.kind != Kind::word && !each.is("...") : !each.is(",") || macro.variadic) {
      throw InputError(each.origin, wants_name ? "expected the name of a macro parameter" : "expected ',' or ')'");
    }
    macro.variadic = each.is("...");
    if (wants_name) names.push_back(macro.variadic ? "__VA_ARGS__" : each.text);
    wants_name = !wants_name;
  }
  throw InputError(line[1].origin, "this list of macro parameters is not closed");
}

void Macros::undefine(const Lexeme& name) { macros_.erase(name.text); }

void Macros::expand(const std::function<Lexeme()>& source, const std::function<void(const Lexeme&)>& sink) {
  Input input(*this, source);
  for (Lexeme lexeme = input.next(); lexeme.kind != Kind::end; lexeme = input.next()) {
    if (!try_to_expand(lexeme, input)) sink(lexeme);
  }
}

Lexemes Macros::expanded(const Lexemes& lexemes) {
  if (lexemes.empty()) return {};
  if (++depth_ > max_nesting) throw InputError(lexemes[0].origin, "macro calls are nested more than 1,000 deep");
  Lexemes result;
  std::size_t taken = 0;
  expand([&] { return taken < lexemes.size() ? lexemes[taken++] : Lexeme(); },
         [&](const Lexeme& lexeme) { result.push_back(lexeme); });
  --depth_;
  return result;
}

bool Macros::try_to_expand(const Lexeme& name, Input& input) {
  const auto found = name.kind == Kind::word && !name.spent ? macros_.find(name.text) : macros_.end();
  if (found == macros_.end()) return false;
  Macro& macro = found->second;
  if (macro.parameters && !input.accept("(")) return false;
  Span use = name.origin;
  const std::vector<Lexemes> arguments =
      macro.parameters ? read_arguments(name, macro, input, use) : std::vector<Lexemes>();
  Lexemes expansion = substitute(macro, arguments, use);
  expansion.push_back({.kind = Kind::end_of_macro, .text = name.text});
  input.put_back(expansion);
  macro.active = true;
  return true;
}

std::vector<Lexemes> Macros::read_arguments(const Lexeme& name, const Macro& macro, Input& input, Span& use) {
  const std::size_t wanted = macro.parameters->size();
  std::vector<Lexemes> arguments(1);
  Lexeme next = input.next();
  for (int depth = 0; depth > 0 || !next.is(")"); next = input.next()) {
    if (next.kind == Kind::end)
      throw InputError(use, fmt::format("this call of the macro '{}' is not closed", name.text));
    charge(1, use);
    depth += static_cast<int>(next.is("(") || next.is("[")) - static_cast<int>(next.is(")") || next.is("]"));
    if (depth == 0 && next.is(",") && !(macro.variadic && arguments.size() == wanted)) {
      arguments.emplace_back();
    } else {
      arguments.back().push_back(next);
    }
  }
  use = join(use, next.origin);
  for (Lexemes& argument : arguments) argument = trimmed(std::move(argument));
  if (wanted == 0 && arguments.size() == 1 && arguments[0].empty()) return {};
  if (macro.variadic && arguments.size() + 1 == wanted) arguments.emplace_back();
  if (arguments.size() != wanted) {
    throw InputError(use, fmt::format("the macro '{}' takes {}, but is given {}", name.text,
                                      counted(wanted, "argument"), arguments.size()));
  }
  return arguments;
}

// The body stands for the whole use. Arguments keep their own places, which is where users look for their mistakes.
Lexemes Macros::substitute(const Macro& macro, const std::vector<Lexemes>& arguments, Span use) {
  const Lexemes& body = macro.body;
  const auto argument_at = [&](std::size_t at) -> const Lexemes* {
    if (!macro.parameters || at >= body.size() || body[at].kind != Kind::word) return nullptr;
    const auto named = std::ranges::find(*macro.parameters, body[at].text);
    return named == macro.parameters->end() ? nullptr : &arguments[named - macro.parameters->begin()];
  };
  Lexemes result;
  bool pastes = false;
  for (std::size_t at = 0; at < body.size(); ++at) {
    if (body[at].is("##")) continue;
    const bool pastes_next = at + 1 < body.size() && body[at + 1].is("##");
    Lexemes piece{{body[at].kind, false, false, use, body[at].text}};
    if (body[at].is("#") && argument_at(at + 1) != nullptr) {
      piece = {made_up(Kind::quoted, quote(joined(*argument_at(++at))), use)};
    } else if (const Lexemes* argument = argument_at(at)) {
      piece = pastes || pastes_next ? *argument : expanded(*argument);
    }
    const bool has_left_side = pastes || !piece.empty();
    if (pastes && !piece.empty()) {
      piece[0] = made_up(result.back().kind, std::string(result.back().text).append(piece[0].text), use);
      result.pop_back();
    }
    for (const Lexeme& each : piece) charge(1 + each.text.size() / 4, use);
    result.insert(result.end(), piece.begin(), piece.end());
    pastes = pastes_next && has_left_side;
  }
  charge(1, use);
  return result;
}

Lexeme Macros::made_up(Kind kind, std::string text, Span use) {
  return {kind, false, false, use, made_up_texts_.emplace_back(std::move(text))};
}

void Macros::charge(std::size_t work, Span use) {
  constexpr std::size_t most_work = 4'000'000;
  work_ += work;
  if (work_ > most_work) throw InputError(use, "macros expand here to more than 4,000,000 tokens");
}

}  // namespace ravel::preprocessing
