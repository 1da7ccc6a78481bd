#include "semantics/toolbus/syntax/term2proc.hpp"

#include <algorithm>

#include "semantics/core/model/failure.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/scanner.hpp"
#include "semantics/core/text/text.hpp"
#include "semantics/toolbus/syntax/values.hpp"

namespace ravel::toolbus {
namespace {

struct BinaryOperator {
  Node::Kind kind;
  const Symbol* head;
  std::string_view text;
};

constexpr BinaryOperator binary_operators[] = {
    {Node::Kind::sequence, &notation::dot, " . "},       {Node::Kind::choice, &notation::plus, " + "},
    {Node::Kind::iteration, &notation::star, " * "},     {Node::Kind::merge, &notation::merge, " || "},
    {Node::Kind::preference, &notation::prefer, " <+ "}, {Node::Kind::disrupt, &notation::disrupt, " >> "},
};

[[noreturn]] void reject_term(Term term, std::string_view wanted) {
  fail({}, "a controller gives " + abbreviate(shown_text(term), 60) + " where " + std::string(wanted) + " must stand");
}

std::string word_text(Term string) {
  const auto is_name_character = [](char c) { return is_word_character(c) || c == '-'; };
  if (!string.is_string() || !std::ranges::all_of(string.as_string(), is_name_character)) reject_term(string, "a name");
  return std::string(string.as_string());
}

std::string term_text(Term term);

std::string terms_text(TermSpan terms) { return joined(terms, ", ", term_text); }

std::string term_text(Term term) {
  check_resources();
  if (notation::is_variable(term)) return word_text(term[0]);
  if (term.is(notation::result) && term.size() == 1 && term[0].is_string()) return word_text(term[0]) + "?";
  if (term.is(placeholder)) return shown_text(term);
  if (term.size() == 0) return to_text(term);
  return term.is_list() ? "[" + terms_text(term.args()) + "]"
                        : std::string(name_of(term)) + "(" + terms_text(term.args()) + ")";
}

std::string invocation_text(Term callee, TermSpan actuals) {
  const std::string name = word_text(notation::is_variable(callee) ? callee[0] : callee);
  return actuals.empty() ? name : name + "(" + terms_text(actuals) + ")";
}

std::string declarations_text(Term declared) {
  std::string text;
  for (const Term each : declared.args()) {
    if (!each.is(notation::variable) || each.size() != 2) reject_term(each, "var(\"X\", type)");
    text += (text.empty() ? "" : ", ") + word_text(each[0]) + " : " + to_text(each[1]);
  }
  return text;
}

std::string process_text(Term term);

// A chain of an associative operator is written flat, since it may be long.
std::string chain_text(Term term, const BinaryOperator& binary) {
  const bool is_associative = binary.kind != Node::Kind::iteration && binary.kind != Node::Kind::disrupt;
  std::string text = "(";
  do {
    text += process_text(term[0]) + std::string(binary.text);
    term = term[1];
  } while (is_associative && term.is(*binary.head) && term.size() == 2);
  return text + process_text(term) + ")";
}

std::string process_text(Term term) {
  check_resources();
  const auto has_form = [&](Symbol head, std::size_t size) { return term.is(head) && term.size() == size; };
  for (const BinaryOperator& binary : binary_operators) {
    if (has_form(*binary.head, 2)) return chain_text(term, binary);
  }
  if (has_form(notation::atom, 4) && term[0] == Term::string("create")) {
    return "create(" + invocation_text(term[1], term[2].args()) + ", " + term_text(term[3]) + ")";
  }
  if ((term.is(notation::atom) || term.is(notation::call)) && term.size() > 0)
    return invocation_text(term[0], term.args().subspan(1));
  if (has_form(notation::assign, 2)) return term_text(term[0]) + " := " + term_text(term[1]);
  if (has_form(notation::execute, 2)) return "execute(" + terms_text(term.args()) + ")";
  if (has_form(notation::timed, 2)) return process_text(term[0]) + " " + term_text(term[1]);
  if (has_form(notation::let, 2))
    return "let " + declarations_text(term[0]) + " in " + process_text(term[1]) + " endlet";
  if (!has_form(notation::conditional, 2) && !has_form(notation::conditional, 3))
    reject_term(term, "a process expression");
  const std::string otherwise = term.size() == 3 ? " else " + process_text(term[2]) : "";
  return "if " + term_text(term[0]) + " then " + process_text(term[1]) + otherwise + " fi";
}

}  // namespace

Symbol notation::operator_for(Node::Kind kind) {
  return *std::ranges::find(binary_operators, kind, &BinaryOperator::kind)->head;
}

std::string term2proc(Term expression, std::span<const notation::Formal> formals) {
  Terms declared;
  for (const auto& [name, type] : formals) declared.push_back(notation::variable(name, type));
  return "process Continuation-(" + declarations_text(Term::list(declared)) + ") is " + process_text(expression);
}

}  // namespace ravel::toolbus
