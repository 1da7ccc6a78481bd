#include "checker/properties/formula_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "checker/properties/pattern.hpp"
#include "checker/properties/terms.hpp"
#include "checker/properties/tokens.hpp"

namespace ravel::properties {
namespace {

using Spelling = std::pair<std::string_view, Formula::Kind>;

constexpr std::array<Spelling, 4> prefix_operators{{{"not", Formula::Kind::negation},
                                                    {"always", Formula::Kind::always},
                                                    {"eventually", Formula::Kind::eventually},
                                                    {"next", Formula::Kind::next}}};
constexpr std::array<Spelling, 6> comparisons{{{"=", Formula::Kind::equal},
                                               {"!=", Formula::Kind::unequal},
                                               {"<", Formula::Kind::less},
                                               {"<=", Formula::Kind::less_or_equal},
                                               {">", Formula::Kind::greater},
                                               {">=", Formula::Kind::greater_or_equal}}};

const Spelling* comparison_at(const Cursor& cursor, std::size_t ahead) {
  const auto* found =
      std::ranges::find_if(comparisons, [&](const Spelling& each) { return cursor.at(each.first, ahead); });
  return found == comparisons.end() ? nullptr : found;
}

const Formula* first_temporal_operator(const Formula& formula) {
  if (formula.kind >= Formula::Kind::always) return &formula;
  for (const Formula& operand : formula.operands) {
    if (const Formula* found = first_temporal_operator(operand)) return found;
  }
  return nullptr;
}

// One that stands under no temporal operator.
const Formula* event_at_the_start(const Formula& formula) {
  if (formula.kind == Formula::Kind::event) return &formula;
  if (formula.kind >= Formula::Kind::always) return nullptr;
  for (const Formula& operand : formula.operands) {
    if (const Formula* found = event_at_the_start(operand)) return found;
  }
  return nullptr;
}

}  // namespace

Property FormulaReader::read_property() {
  const Span start = cursor_.peek().span;
  Property property;
  if (at_word(cursor_, "reachable", 1) && accept_word(cursor_, "always")) {
    property.kind = Property::Kind::always_reachable;
  }
  if (accept_word(cursor_, "reachable") && property.kind == Property::Kind::temporal) {
    property.kind = Property::Kind::reachable;
  }
  property.formula = read_implication();
  reject_foreign_operator();
  if (!cursor_.at_end()) cursor_.fail_expecting("'and', 'or', 'implies', 'until' or the end of the property");
  const Formula* temporal = first_temporal_operator(property.formula);
  if (property.kind != Property::Kind::temporal && temporal != nullptr) {
    throw InputError(temporal->where, "'reachable' takes a condition on one state or step, without temporal operators");
  }
  property.where = cursor_.span_from(start);
  property.note_contexts();
  watcher_.note_uses(property.formula);
  if (property.kind == Property::Kind::temporal) warn_of_a_missing_always(property.formula);
  return property;
}

void FormulaReader::warn_of_a_missing_always(const Formula& formula) {
  const bool has_instants = positions_ == Positions::instants;
  if (!formula.is_temporal()) {
    return diagnostics_.warning(
        formula.where,
        fmt::format("this is only about the first {}; put 'always', 'eventually' or 'reachable' before it",
                    has_instants ? "instant" : "state"));
  }
  if (const Formula* event = has_instants ? nullptr : event_at_the_start(formula)) {
    diagnostics_.warning(event->where, "no event holds in the first state; is an 'always (...)' missing around this?");
  }
}

Formula FormulaReader::read_implication() {
  return read_chain(Formula::Kind::implication, "implies", &FormulaReader::read_disjunction);
}

Formula FormulaReader::read_disjunction() {
  return read_chain(Formula::Kind::disjunction, "or", &FormulaReader::read_conjunction);
}

Formula FormulaReader::read_conjunction() {
  return read_chain(Formula::Kind::conjunction, "and", &FormulaReader::read_until);
}

Formula FormulaReader::read_until() { return read_chain(Formula::Kind::until, "until", &FormulaReader::read_prefixed); }

// `implies` and `until` group to the right; `and` and `or` need not group.
Formula FormulaReader::read_chain(Formula::Kind kind, std::string_view word, Reader read_operand) {
  const Span start = cursor_.peek().span;
  Formula first = (this->*read_operand)();
  if (!at_word(cursor_, word)) return first;
  const auto nesting = cursor_.nest();
  const bool is_binary = kind == Formula::Kind::implication || kind == Formula::Kind::until;
  Formula chain{kind};
  chain.operands.push_back(std::move(first));
  while (accept_word(cursor_, word)) {
    chain.operands.push_back(is_binary ? read_chain(kind, word, read_operand) : (this->*read_operand)());
  }
  chain.where = cursor_.span_from(start);
  warn_of_narrow_scope(chain, start);
  return chain;
}

// Whoever writes `always a implies b` most likely means `always (a implies b)`, which is a stronger claim.
void FormulaReader::warn_of_narrow_scope(const Formula& joined, Span start) {
  const Formula& first = joined.operands[0];
  const bool is_always = first.kind == Formula::Kind::always;
  if ((!is_always && first.kind != Formula::Kind::eventually) || first.where.begin != start.begin) return;
  const bool reads_as_one = joined.kind == Formula::Kind::implication && is_always && !first.operands[0].is_temporal();
  if (!reads_as_one && joined.operands[1].is_temporal()) return;
  diagnostics_.warning(first.where, fmt::format("'{}' covers only this much; write brackets to show what you mean",
                                                is_always ? "always" : "eventually"));
}

Formula FormulaReader::read_prefixed() {
  const Token& first = cursor_.peek();
  for (const auto& [word, kind] : prefix_operators) {
    if (!accept_word(cursor_, word)) continue;
    if (kind == Formula::Kind::next && positions_ != Positions::instants) {
      throw InputError(first.span, "'next' needs a language with instants, such as Esterel; try 'until'");
    }
    const auto nesting = cursor_.nest();
    Formula prefixed{kind};
    prefixed.operands.push_back(read_prefixed());
    prefixed.where = cursor_.span_from(first.span);
    return prefixed;
  }
  if (at_word(cursor_, "reachable")) {
    throw InputError(first.span, "'reachable' stands only at the start of a property, alone or after 'always'");
  }
  if (cursor_.at("{")) return read_event();
  if (!at_bracketed_formula()) return read_comparison();
  const auto nesting = cursor_.nest();
  cursor_.advance();
  Formula inner = read_implication();
  reject_foreign_operator();
  cursor_.expect_closing(")", first);
  return inner;
}

// As opposed to a value in brackets, which an operator of values follows.
bool FormulaReader::at_bracketed_formula() const {
  if (!cursor_.at("(")) return false;
  std::size_t after = 1;
  for (int depth = 1; depth > 0 && depth <= max_nesting && !cursor_.at(Token::Kind::end, after); ++after) {
    depth += static_cast<int>(cursor_.at("(", after)) - static_cast<int>(cursor_.at(")", after));
  }
  return comparison_at(cursor_, after) == nullptr && !cursor_.at("+", after) && !cursor_.at("-", after) &&
         !cursor_.at("*", after);
}

Formula FormulaReader::read_event() {
  const Token& opener = cursor_.advance();
  Formula atom{Formula::Kind::event};
  atom.expressions.push_back(read_event_pattern(cursor_));
  cursor_.expect_closing("}", opener);
  atom.where = cursor_.span_from(opener.span);
  atom.pattern = pattern_term(atom.expressions[0]);
  watcher_.observed.add({.patterns = {atom.pattern}});
  return atom;
}

Formula FormulaReader::read_comparison() {
  const Span start = cursor_.peek().span;
  Formula atom{Formula::Kind::condition};
  const Expression& first = atom.expressions.emplace_back(values_.read_sum());
  reject_foreign_operator();
  if (const Spelling* comparison = comparison_at(cursor_, 0)) {
    cursor_.advance();
    atom.kind = comparison->second;
    atom.expressions.push_back(values_.read_sum());
  } else if (first.kind != Expression::Kind::probe &&
             !(first.kind == Expression::Kind::literal && first.term.is_boolean())) {
    throw InputError(first.where, "this is a value and not a condition; compare it, or put an event in braces");
  }
  atom.where = cursor_.span_from(start);
  return atom;
}

void FormulaReader::reject_foreign_operator() const {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> ours{
      {{"==", "="}, {"<>", "!="}, {"&&", "and"}, {"&", "and"}, {"||", "or"}, {"->", "implies"}, {"=>", "implies"}}};
  for (const auto& [foreign, word] : ours) {
    if (cursor_.at(foreign)) throw InputError(cursor_.peek().span, fmt::format("write '{}' for '{}'", word, foreign));
  }
}

}  // namespace ravel::properties
