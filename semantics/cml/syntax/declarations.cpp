#include <algorithm>

#include "semantics/cml/syntax/parser.hpp"
#include "semantics/core/text/diagnostics.hpp"

namespace ravel::cml {
namespace {

bool names_large_integers(const Token& token) {
  const std::string_view structure = std::string_view(token.text).substr(0, token.text.find('.'));
  return token.kind == Token::Kind::name && (structure == "IntInf" || structure == "LargeInt");
}

}  // namespace

Declarations Parser::parse(const SourceFile& file) {
  std::vector<Token> tokens = tokens_of(file, Dialect::standard);
  for (const Token& token : tokens) {
    if (!file.built_in && names_large_integers(token)) large_integers_.push_back(token.span);
  }
  in_ = Cursor(std::move(tokens));
  Declarations program;
  while (!in_.at_end()) {
    if (declaration(program)) continue;
    const Expression* value = expression();
    const Pattern* it = tree_.add(Pattern{.kind = Pattern::Kind::name, .name = {"it", value->span}});
    program.push_back(tree_.add(Declaration{Declaration::Kind::values, {{it, value}}}));
  }
  return program;
}

Declarations Parser::declarations() {
  Declarations all;
  while (declaration(all)) {
  }
  return all;
}

// Whether there was one. Some leave nothing in `out`.
bool Parser::declaration(Declarations& out) {
  const Token& first = in_.peek();
  if (in_.accept("val")) {
    values(out);
  } else if (in_.accept("fun")) {
    out.push_back(functions());
  } else if (in_.accept("type")) {
    type_bindings();
  } else if (in_.accept("datatype")) {
    out.push_back(datatypes());
  } else if (in_.accept("abstype")) {
    out.push_back(abstract_type(first));
  } else if (in_.accept("exception")) {
    out.push_back(exceptions());
  } else if (in_.accept("local")) {
    out.push_back(local(first));
  } else if (in_.accept("open")) {
    out.push_back(open());
  } else if (in_.accept("infix") || in_.accept("infixr") || in_.accept("nonfix")) {
    fixity_declaration(first);
  } else if (in_.accept("structure")) {
    out.push_back(structures());
  } else if (in_.accept("signature")) {
    signatures(out);
  } else if (in_.at("functor")) {
    refuse_functor(first.span);
  } else {
    return in_.accept(";");
  }
  return true;
}

void Parser::values(Declarations& out) {
  Declaration plain{Declaration::Kind::values};
  Declaration recursive{Declaration::Kind::functions};
  bool is_recursive = false;
  type_variables();
  do {
    if (in_.accept("rec")) is_recursive = true;
    const Pattern* bound = pattern();
    in_.expect("=");
    const Expression* value = expression();
    if (!is_recursive) {
      plain.values.push_back({bound, value});
    } else if (bound->kind == Pattern::Kind::name && value->kind == Expression::Kind::function) {
      recursive.functions.push_back({bound->name, value->clauses});
    } else {
      throw InputError(bound->span, "'val rec' binds a name to a 'fn' expression");
    }
  } while (in_.accept("and"));
  if (!plain.values.empty()) out.push_back(tree_.add(std::move(plain)));
  if (is_recursive) out.push_back(tree_.add(std::move(recursive)));
}

const Declaration* Parser::functions() {
  Declaration group{Declaration::Kind::functions};
  type_variables();
  do {
    FunctionBinding function;
    function.clauses.push_back(function_clause(function.name));
    while (in_.accept("|")) {
      Identifier name;
      function.clauses.push_back(function_clause(name));
      if (name.text != function.name.text) {
        throw InputError(name.span,
                         "this clause is of '" + name.text + "', and the first of '" + function.name.text + "'");
      }
      if (function.clauses.back().patterns.size() != function.clauses.front().patterns.size()) {
        throw InputError(name.span, "the clauses of '" + name.text + "' differ in their number of arguments");
      }
    }
    group.functions.push_back(std::move(function));
  } while (in_.accept("and"));
  return tree_.add(std::move(group));
}

// `f p q = e`, `p f q = e` or `(p f q) r = e`.
Clause Parser::function_clause(Identifier& name) {
  Clause clause{};
  const Pattern* first = atomic_pattern();
  if (in_.at(Token::Kind::name) && fixity_ahead()) {
    name = identifier("a name");
    const Pattern* second = atomic_pattern();
    clause.patterns = {tree_.add(Pattern{Pattern::Kind::tuple, in_.span_from(first->span), {first, second}})};
  } else if (first->kind == Pattern::Kind::construction || first->kind == Pattern::Kind::name) {
    name = first->name;
    clause.patterns = first->parts;
    while (clause.patterns.empty() || at_atomic_pattern()) clause.patterns.push_back(atomic_pattern());
  } else {
    throw InputError(first->span, "expected the name of a function");
  }
  if (name.is_qualified()) throw InputError(name.span, "the name of a new function cannot be qualified");
  if (clause.patterns.size() > max_nesting) throw InputError(name.span, "this function takes too many arguments");
  if (in_.accept(":")) type();
  in_.expect("=");
  clause.body = expression();
  return clause;
}

// In a signature, the right-hand sides may be missing.
void Parser::type_bindings() {
  do {
    type_variables();
    new_name("the name of a type");
    if (in_.accept("=")) type();
  } while (in_.accept("and"));
}

const Declaration* Parser::datatypes() {
  Declaration group{Declaration::Kind::datatypes};
  do {
    type_variables();
    DatatypeBinding datatype{new_name("the name of a type").text};
    in_.expect("=");
    if (in_.accept("datatype")) {
      datatype.same_as = identifier("the name of a type");
    } else {
      do datatype.constructors.push_back(constructor());
      while (in_.accept("|"));
    }
    group.datatypes.push_back(std::move(datatype));
  } while (in_.accept("and"));
  if (in_.accept("withtype")) type_bindings();
  return tree_.add(std::move(group));
}

const Declaration* Parser::abstract_type(const Token& opener) {
  const auto nesting = in_.nest();
  Declaration whole{.kind = Declaration::Kind::local, .hidden = {datatypes()}};
  in_.expect_closing("with", opener);
  whole.shown = declarations();
  in_.expect_closing("end", opener);
  return tree_.add(std::move(whole));
}

const Declaration* Parser::exceptions() {
  Declaration group{Declaration::Kind::exceptions};
  do {
    group.exceptions.push_back(constructor());
    if (in_.accept("=")) group.exceptions.back().same_as = identifier("the name of an exception");
  } while (in_.accept("and"));
  return tree_.add(std::move(group));
}

const Declaration* Parser::local(const Token& opener) {
  const auto nesting = in_.nest();
  fixities_.emplace_back();
  Declaration whole{.kind = Declaration::Kind::local, .hidden = declarations()};
  in_.expect_closing("in", opener);
  fixities_.emplace_back();
  whole.shown = declarations();
  in_.expect_closing("end", opener);
  const Fixities shown = std::move(fixities_.back());
  fixities_.resize(fixities_.size() - 2);
  for (const auto& [name, fixity] : shown) fixities_.back()[name] = fixity;
  return tree_.add(std::move(whole));
}

const Declaration* Parser::open() {
  Declaration whole{Declaration::Kind::open};
  do whole.names.push_back(identifier("the name of a structure"));
  while (in_.at(Token::Kind::name));
  return tree_.add(std::move(whole));
}

void Parser::fixity_declaration(const Token& keyword) {
  std::optional<Fixity> fixity;
  if (keyword.text != "nonfix") fixity = Fixity{0, keyword.text == "infixr"};
  if (fixity && in_.at(Token::Kind::integer)) {
    const Token& digit = in_.advance();
    if (digit.text.size() != 1) throw InputError(digit.span, "a precedence is a digit from 0 to 9");
    fixity->precedence = digit.text[0] - '0';
  }
  do fixities_.back()[new_name("a name").text] = fixity;
  while (in_.at(Token::Kind::name));
}

ConstructorBinding Parser::constructor() {
  ConstructorBinding binding{new_name("the name of a constructor")};
  binding.takes_argument = in_.accept("of");
  if (binding.takes_argument) type();
  return binding;
}

Identifier Parser::new_name(std::string_view what) {
  Identifier name = identifier(what);
  if (name.is_qualified()) throw InputError(name.span, "a name that is being declared cannot be qualified");
  return name;
}

}  // namespace ravel::cml
