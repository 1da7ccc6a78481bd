#include <array>
#include <utility>

#include "semantics/esterel/syntax/lexer.hpp"
#include "semantics/esterel/syntax/parser.hpp"

namespace ravel::esterel::syntax {
namespace {

void parse_signal_type(Cursor& cursor, Declared& signal) {
  const bool combines = cursor.accept("combine");
  signal.type = cursor.expect_name("a type");
  if (!combines) return;
  cursor.expect("with");
  signal.combine = parse_callee(cursor);
}

// A type, function, procedure or task.
Declaration parse_host_name(Cursor& cursor, Declaration::Kind kind) {
  Declaration declaration{kind, {cursor.expect_name("a name")}};
  if (kind == Declaration::Kind::type) return declaration;
  if (kind != Declaration::Kind::function) declaration.references = parse_names_in_parentheses(cursor, "a type");
  declaration.parameters = parse_names_in_parentheses(cursor, "a type");
  if (kind == Declaration::Kind::function) {
    cursor.expect(":");
    declaration.declared.type = cursor.expect_name("a type");
  }
  return declaration;
}

Relation parse_relation(Cursor& cursor) {
  Relation relation{.signals = {cursor.expect_name("an input")}};
  relation.is_implication = cursor.accept("=>");
  if (!relation.is_implication && !cursor.accept("#")) cursor.fail_expecting("'#' or '=>'");
  do {
    relation.signals.push_back(cursor.expect_name("an input"));
  } while (!relation.is_implication && cursor.accept("#"));
  relation.where = cursor.span_from(relation.signals.front().where);
  return relation;
}

std::optional<Declaration::Kind> accept_declaration_keyword(Cursor& cursor) {
  using enum Declaration::Kind;
  static constexpr std::array<std::pair<std::string_view, Declaration::Kind>, 10> openers = {
      {{"type", type},
       {"constant", constant},
       {"function", function},
       {"procedure", procedure},
       {"task", task},
       {"input", input},
       {"return", input},
       {"output", output},
       {"inputoutput", inputoutput},
       {"sensor", sensor}}};
  for (const auto& [keyword, kind] : openers) {
    if (cursor.accept(keyword)) return kind;
  }
  return std::nullopt;
}

bool parse_declaration(Cursor& cursor, Module& module) {
  if (cursor.accept("relation")) {
    do {
      module.relations.push_back(parse_relation(cursor));
    } while (cursor.accept(","));
    return true;
  }
  const auto kind = accept_declaration_keyword(cursor);
  if (!kind) return false;
  if (*kind == Declaration::Kind::constant || *kind >= Declaration::Kind::input) {
    auto all = *kind == Declaration::Kind::constant ? parse_typed_names(cursor, "a constant", "=", parse_atom)
                                                    : parse_signals(cursor, "a signal");
    for (Declared& declared : all) module.declarations.push_back({*kind, std::move(declared)});
    return true;
  }
  do {
    module.declarations.push_back(parse_host_name(cursor, *kind));
  } while (cursor.accept(","));
  return true;
}

Module parse_module(Cursor& cursor) {
  const Token& opener = cursor.expect("module");
  Module module{cursor.expect_name("the module's name")};
  cursor.expect(":");
  while (parse_declaration(cursor, module)) cursor.expect(";");
  module.body = parse_statement(cursor);
  if (cursor.accept(".")) return module;
  cursor.expect_closing("end", opener);
  if (!cursor.at(":", 2)) cursor.accept("module");
  return module;
}

bool at_module_heading(const Cursor& cursor) {
  return cursor.at("module") && cursor.at(Token::Kind::name, 1) && cursor.at(":", 2);
}

}  // namespace

std::vector<Declared> parse_signals(Cursor& cursor, std::string_view what) {
  std::vector<Declared> signals;
  do {
    Declared& signal = signals.emplace_back(Declared{cursor.expect_name(what)});
    if (cursor.accept(":=")) {
      signal.initial = parse_expression(cursor);
      cursor.expect(":");
      parse_signal_type(cursor, signal);
    } else if (cursor.accept(":")) {
      parse_signal_type(cursor, signal);
    } else if (cursor.at("(")) {
      const Token& opener = cursor.advance();
      parse_signal_type(cursor, signal);
      cursor.expect_closing(")", opener);
    }
  } while (cursor.accept(","));
  return signals;
}

std::vector<Declared> parse_typed_names(Cursor& cursor, std::string_view what, std::string_view sign,
                                        Expression (*parse_value)(Cursor&)) {
  std::vector<Declared> all;
  do {
    std::size_t untyped = all.size();
    do {
      all.push_back({cursor.expect_name(what)});
      if (cursor.accept(sign)) all.back().initial = parse_value(cursor);
    } while (cursor.accept(","));
    if (!cursor.accept(":")) cursor.fail_expecting("':' and a type");
    const Name type = cursor.expect_name("a type");
    for (; untyped < all.size(); ++untyped) all[untyped].type = type;
  } while (cursor.accept(","));
  return all;
}

std::vector<Module> parse_modules(const SourceFile& file, Diagnostics& diagnostics) {
  Cursor cursor(tokens_of(file));
  std::vector<Module> modules;
  do {
    const std::size_t start = cursor.position();
    try {
      modules.push_back(parse_module(cursor));
    } catch (const InputError& error) {
      diagnostics.add(error.diagnostic());
      while (!cursor.at_end() && (cursor.position() == start || !at_module_heading(cursor))) cursor.advance();
    }
  } while (!cursor.at_end());
  return modules;
}

}  // namespace ravel::esterel::syntax
