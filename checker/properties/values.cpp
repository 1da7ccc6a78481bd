#include "checker/properties/values.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "checker/properties/arithmetic.hpp"
#include "checker/properties/terms.hpp"
#include "checker/properties/tokens.hpp"
#include "semantics/core/model/patterns.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/scanner.hpp"

namespace ravel::properties {
namespace {

Expression binary(Expression::Kind kind, Expression left, Expression right) {
  Expression both{kind, {}, {}, join(left.where, right.where)};
  both.operands.push_back(std::move(left));
  both.operands.push_back(std::move(right));
  return both;
}

// So that a long sum is not a deep tree.
Expression balanced(Expression::Kind kind, std::span<Expression> operands) {
  if (operands.size() == 1) return std::move(operands[0]);
  const std::size_t half = (operands.size() + 1) / 2;
  return binary(kind, balanced(kind, operands.first(half)), balanced(kind, operands.subspan(half)));
}

std::string known_names_hint(std::string_view name, const std::vector<std::string>& known) {
  constexpr std::size_t most_listed = 8;
  if (std::string near = did_you_mean(name, known); !near.empty()) return near;
  std::string listed;
  for (std::size_t index = 0; index < std::min(known.size(), most_listed); ++index) {
    listed += (index == 0 ? "; the model has " : ", ") + known[index];
  }
  return known.size() > most_listed ? listed + " and more" : listed;
}

// Its constant parts, with a wildcard for each other one.
Term constant_part(const Expression& value) {
  if (value.kind == Expression::Kind::literal) return value.term;
  if (value.kind == Expression::Kind::probe) return wildcard();
  Terms parts;
  for (const Expression& operand : value.operands) parts.push_back(constant_part(operand));
  if (value.kind == Expression::Kind::compound) return value.term.with_args(parts);
  const Term result = calculate(value.kind, parts[0], parts[1]);
  return result ? result : wildcard();
}

bool reads_a_probe(const Expression& value) {
  return value.kind == Expression::Kind::probe || std::ranges::any_of(value.operands, reads_a_probe);
}

void add_calculated_probes(const Expression& value, bool is_calculated, std::vector<Term>& probes) {
  if (value.kind == Expression::Kind::probe && is_calculated) probes.push_back(value.term);
  for (const Expression& operand : value.operands) {
    add_calculated_probes(operand, is_calculated || value.kind >= Expression::Kind::add, probes);
  }
}

}  // namespace

void Watcher::note_uses(const Formula& formula) {
  for (const Formula& operand : formula.operands) note_uses(operand);
  if (formula.kind < Formula::Kind::equal || !formula.is_atom()) return;
  const bool compares_names = std::ranges::all_of(formula.expressions, reads_a_probe);
  Observed uses;
  std::vector<Term> calculated;
  std::vector<Term> equated;
  for (const Expression& side : formula.expressions) {
    if (const Term constant = constant_part(side); constant != wildcard()) uses.constants.push_back(constant);
    add_calculated_probes(side, compares_names && formula.kind >= Formula::Kind::less, calculated);
    if (compares_names) add_calculated_probes(side, true, equated);
  }
  if (compares_names || !calculated.empty()) {
    for (const StateName& name : observed.names) {
      const Term probe = vocabulary.probe(name);
      if (std::ranges::count(calculated, probe) != 0) uses.calculated.push_back(name);
      if (std::ranges::count(equated, probe) != 0) uses.equated.push_back(name);
    }
  }
  observed.add(uses);
}

Term Watcher::watch(const StateName& name) {
  const Term probe = vocabulary.probe(name);
  if (probe) observed.add({.names = {name}});
  return probe;
}

Expression ValueReader::read_sum() {
  std::vector<Expression> added;
  std::vector<Expression> subtracted;
  added.push_back(read_product());
  while (cursor_.at("+") || cursor_.at("-")) {
    std::vector<Expression>& side = cursor_.advance().text == "+" ? added : subtracted;
    side.push_back(read_product());
  }
  Expression sum = balanced(Expression::Kind::add, added);
  if (subtracted.empty()) return sum;
  return binary(Expression::Kind::subtract, std::move(sum), balanced(Expression::Kind::add, subtracted));
}

Expression ValueReader::read_product() {
  std::vector<Expression> factors;
  do {
    factors.push_back(read_factor());
  } while (cursor_.accept("*"));
  return balanced(Expression::Kind::multiply, factors);
}

Expression ValueReader::read_factor() {
  const Span start = cursor_.peek().span;
  if (std::optional<Expression> nameless = read_nameless(cursor_, [this] { return read_sum(); })) {
    return std::move(*nameless);
  }
  if (!cursor_.accept("-")) return read_named();
  const auto nesting = cursor_.nest();
  return binary(Expression::Kind::subtract, {Expression::Kind::literal, Term::integer(0), {}, start}, read_factor());
}

// A name is the model's state if it can be, and else one of its constants.
Expression ValueReader::read_named() {
  const std::size_t start = cursor_.position();
  const Span where = cursor_.peek().span;
  Term probe;
  if ((cursor_.at("!") || cursor_.at("?")) && cursor_.at(Token::Kind::name, 1)) {
    probe = read_probe(cursor_.advance().text);
    if (!probe) reject_name(start);
  } else if (!cursor_.at(Token::Kind::name)) {
    cursor_.fail_expecting(cursor_.at("!") ? "a condition; write 'not' for '!'" : "a condition or a value");
  } else if (!cursor_.at("(", 1)) {
    probe = read_probe({});
  } else if (cursor_.at(Token::Kind::name, 2) && !cursor_.at("(", 3)) {
    const std::string function = cursor_.advance().text;
    const Token& opener = cursor_.advance();
    probe = read_probe(function);
    if (probe) cursor_.expect_closing(")", opener);
  }
  if (probe) return {Expression::Kind::probe, probe, {}, cursor_.span_from(where)};
  cursor_.rewind(start);
  const std::string name = read_process_name(cursor_);
  if (name != "true" && name != "false" && !watcher_.vocabulary.has_constant(name)) reject_name(start);
  return read_application(cursor_, name, where, [this] { return read_sum(); });
}

Term ValueReader::read_probe(std::string function) {
  const std::size_t start = cursor_.position();
  StateName name{std::move(function), take_hyphenated(cursor_, "a name")};
  if (!cursor_.at("[") && !cursor_.at(".") && !cursor_.at("@")) {
    cursor_.rewind(start);
    name.subject.clear();
    return watch_longest(std::move(name), &StateName::subject);
  }
  if (cursor_.accept("[")) {
    const Token& number = cursor_.expect(Token::Kind::integer, "the number of an instance");
    name.instance = parse_integer(number.text, number.span);
    if (name.instance == 0) throw InputError(number.span, "instances count from 1");
    cursor_.expect("]");
  }
  if (name.function.empty() && cursor_.at("@")) {
    name.function = cursor_.advance().text;
  } else if (!cursor_.accept(".")) {
    return watcher_.watch(name);
  }
  if (const Term probe = watch_hyphenated_part(name)) return probe;
  while (cursor_.at(Token::Kind::name) && cursor_.at(".", 1)) {
    name.member += cursor_.advance().text;
    name.member += cursor_.advance().text;
  }
  return watch_longest(std::move(name), &StateName::member);
}

// `P.A-B.N` is a subtraction unless `P` has a part `A-B`.
Term ValueReader::watch_hyphenated_part(StateName name) {
  if (!cursor_.at(Token::Kind::name) || !cursor_.at("-", 1)) return {};
  const std::size_t start = cursor_.position();
  name.member = take_hyphenated(cursor_, "a name") + ".";
  const Term probe = cursor_.accept(".") ? watch_longest(std::move(name), &StateName::member) : Term();
  if (!probe) cursor_.rewind(start);
  return probe;
}

// `P.N-1` is a subtraction unless the model has a variable `N-1`.
Term ValueReader::watch_longest(StateName name, std::string StateName::*last_word) {
  const std::size_t start = cursor_.position();
  const std::string prefix = name.*last_word;
  std::string word = take_hyphenated(cursor_, "a name");
  for (std::size_t end = cursor_.position(); end > start + 1; end -= 2) {
    name.*last_word = prefix + word;
    cursor_.rewind(end);
    if (const Term probe = watcher_.watch(name)) return probe;
    word.erase(word.rfind('-'));
    check_resources();
  }
  name.*last_word = prefix + word;
  cursor_.rewind(start + 1);
  return watcher_.watch(name);
}

void ValueReader::reject_name(std::size_t start) {
  cursor_.rewind(start);
  const Span where = cursor_.peek().span;
  std::string name = cursor_.at(Token::Kind::name) ? "" : cursor_.advance().text;
  name += read_process_name(cursor_);
  if (cursor_.accept("@")) name += "@" + read_process_name(cursor_);
  if ((name == "ended" || name == "active") && cursor_.accept("(")) {
    name += "(" + read_process_name(cursor_) + ")";
    cursor_.accept(")");
  }
  throw InputError(cursor_.span_from(where),
                   fmt::format("unknown name '{}'{}", name, known_names_hint(name, watcher_.vocabulary.state_names())));
}

}  // namespace ravel::properties
