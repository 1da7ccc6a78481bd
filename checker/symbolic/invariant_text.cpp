#include "checker/symbolic/invariant_text.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <string>

namespace ravel::symbolic {
namespace {

std::string formula_in_words(const z3::expr& formula, bool is_negated, bool is_operand);
std::string integer_in_words(const z3::expr& integer, bool is_operand);

std::string enclosed_if(bool is_operand, const std::string& text) { return is_operand ? "(" + text + ")" : text; }

Z3_decl_kind kind_of(const z3::expr& expression) {
  return expression.is_app() ? expression.decl().decl_kind() : Z3_OP_INTERNAL;
}

// A constant goes without its instant. What has no words here stays as Z3 writes it.
std::string leaf_in_words(const z3::expr& leaf) {
  if (leaf.is_numeral()) return leaf.get_decimal_string(0);
  if (!leaf.is_const()) return leaf.to_string();
  const std::string name = leaf.decl().name().str();
  return name.substr(0, name.rfind('@'));
}

std::string sum_in_words(const z3::expr& sum) {
  std::string text = integer_in_words(sum.arg(0), false);
  for (unsigned index = 1; index < sum.num_args(); ++index) {
    const std::string summand = integer_in_words(sum.arg(index), false);
    text += summand.starts_with('-') ? " - " + summand.substr(1) : " + " + summand;
  }
  return text;
}

std::string integer_in_words(const z3::expr& integer, bool is_operand) {
  const Z3_decl_kind kind = kind_of(integer);
  if (kind == Z3_OP_ADD) return enclosed_if(is_operand, sum_in_words(integer));
  if ((kind != Z3_OP_MUL && kind != Z3_OP_MOD && kind != Z3_OP_IDIV) || integer.num_args() != 2) {
    return leaf_in_words(integer);
  }
  const std::string left = integer_in_words(integer.arg(0), true);
  const std::string right = integer_in_words(integer.arg(1), true);
  if (kind == Z3_OP_MUL) return enclosed_if(is_operand, left == "-1" ? "-" + right : left + " * " + right);
  // Unlike Esterel's, these round downwards, so they keep SMT-LIB's names as functions.
  return std::string(kind == Z3_OP_MOD ? "mod(" : "div(") + left + ", " + right + ")";
}

struct ComparisonWords {
  Z3_decl_kind kind;
  const char* plain;
  const char* negated;
};

std::string junction_in_words(const z3::expr& formula, bool is_negated, bool is_operand) {
  const bool needs_all = (kind_of(formula) == Z3_OP_AND) != is_negated;
  std::set<std::string> parts;
  for (unsigned index = 0; index < formula.num_args(); ++index) {
    parts.insert(formula_in_words(formula.arg(index), is_negated, true));
  }
  std::string text;
  for (const std::string& part : parts) text += (text.empty() ? "" : needs_all ? " and " : " or ") + part;
  return enclosed_if(is_operand, text);
}

std::string formula_in_words(const z3::expr& formula, bool is_negated, bool is_operand) {
  static constexpr std::array<ComparisonWords, 5> comparisons = {{{Z3_OP_EQ, " = ", " <> "},
                                                                  {Z3_OP_LE, " <= ", " > "},
                                                                  {Z3_OP_GE, " >= ", " < "},
                                                                  {Z3_OP_LT, " < ", " >= "},
                                                                  {Z3_OP_GT, " > ", " <= "}}};
  const Z3_decl_kind kind = kind_of(formula);
  if (kind == Z3_OP_NOT) return formula_in_words(formula.arg(0), !is_negated, is_operand);
  if (kind == Z3_OP_AND || kind == Z3_OP_OR) return junction_in_words(formula, is_negated, is_operand);
  const auto* comparison = std::ranges::find(comparisons, kind, &ComparisonWords::kind);
  if (comparison == comparisons.end()) return (is_negated ? "not " : "") + leaf_in_words(formula);
  const auto side = [](const z3::expr& each) {
    return each.is_bool() ? enclosed_if(!each.is_const(), formula_in_words(each, false, false))
                          : integer_in_words(each, false);
  };
  return side(formula.arg(0)) + (is_negated ? comparison->negated : comparison->plain) + side(formula.arg(1));
}

std::vector<Span> waiting_places(const Model& model, const Location& location) {
  std::set<Span> places;
  for (const ProcessView& process : model.view(location.configuration).processes) {
    for (const Wait& wait : process.waits) places.insert(wait.where);
  }
  return {places.begin(), places.end()};
}

}  // namespace

std::vector<InvariantPart> describe_invariant(const Model& model, const TransitionSystem& system,
                                              const std::vector<z3::expr>& invariant) {
  std::vector<InvariantPart> parts;
  bool is_uniform = true;
  for (std::size_t index = 0; index < invariant.size(); ++index) {
    const Location& location = system.locations()[index];
    const z3::expr formula = invariant[index].simplify();
    if (formula.is_true()) {
      is_uniform = is_uniform && location.unknowns.empty();
      continue;
    }
    parts.push_back({waiting_places(model, location), formula_in_words(formula, false, false)});
    is_uniform = is_uniform && !formula.is_false() && parts.back().formula == parts.front().formula;
  }
  if (is_uniform && !parts.empty()) return {{{}, parts.front().formula}};
  return parts;
}

}  // namespace ravel::symbolic
