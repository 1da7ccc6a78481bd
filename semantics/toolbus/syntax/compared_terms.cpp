#include "semantics/toolbus/syntax/compared_terms.hpp"

#include <unordered_set>

#include "semantics/toolbus/syntax/functions.hpp"
#include "semantics/toolbus/syntax/typing.hpp"
#include "semantics/toolbus/syntax/values.hpp"

namespace ravel::toolbus {
namespace {

// What a term goes back to, through variables and the functions on lists.
struct Origins {
  bool is_supplied = false;
  std::vector<const Expr*> written;
};

bool holds_any_term(Term type) {
  return type == types::any || type == types::list || type == types::list.head()(types::any);
}

Origins origins_of(const Script& script, const Flows& flows, const Expr& start) {
  constexpr std::size_t max_variables = 200;
  Origins origins;
  std::unordered_set<Index> followed;
  for (std::vector<Source> work{{Source::Kind::interpreted, &start}}; !work.empty();) {
    const Source source = work.back();
    work.pop_back();
    const Expr* expr = source.expr;
    const Index variable = expr != nullptr ? expr->variable : source.other;
    if (variable != no_index) {
      if (followed.size() == max_variables || !followed.insert(variable).second) continue;
      for (const Source& earlier : flows.into[variable]) {
        origins.is_supplied |=
            earlier.kind == Source::Kind::environment && holds_any_term(script.variables[variable].type);
        work.push_back(earlier);
      }
    } else if (expr != nullptr) {
      const Function* function = source.kind == Source::Kind::interpreted ? expr->function : nullptr;
      if (function != nullptr && !holds_any_term(function->result)) continue;
      if (function == nullptr) origins.written.push_back(expr);
      const bool stays_data = function != nullptr && function->form == Function::Form::quote;
      for (const Expr& part : expr->args) {
        // The arguments of data are no values of their own, but a supplied one may come out again by matching.
        if (function == nullptr && expr->kind != Expr::Kind::list && part.variable == no_index) continue;
        work.push_back({stays_data ? Source::Kind::substituted : source.kind, &part});
      }
    }
  }
  return origins;
}

}  // namespace

void add_compared_terms(const Script& script, const Flows& flows, std::vector<Term>& found) {
  std::unordered_set<Term> seen(found.begin(), found.end());
  const auto add = [&](const Expr& open, const Expr& other) {
    if (open.value || !holds_any_term(type_of(script, open, Usage::interpreted))) return;
    if (!origins_of(script, flows, open).is_supplied) return;
    for (const Expr* written : origins_of(script, flows, other).written) {
      const Term pattern = any_value_of(script, *written);
      if (seen.insert(pattern).second) found.push_back(pattern);
    }
  };
  for (const auto& [left, right, usage] : flows.comparisons) {
    add(*left, *right);
    add(*right, *left);
  }
}

}  // namespace ravel::toolbus
