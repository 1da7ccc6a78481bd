#include "semantics/cml/rules/translation.hpp"

#include <ranges>

#include "semantics/cml/rules/expressions.hpp"
#include "semantics/cml/rules/heap.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::cml {
namespace {

bool names_a_boolean(const std::string& name) { return name == "true" || name == "false"; }

class Translator {
 public:
  explicit Translator(const std::map<Span, FunctionName>& names) : names_(names) {}

  MiniProgram program(const Expression& whole) {
    const Term expression = translated(whole);
    return {expression, std::move(places_)};
  }

 private:
  Term translated(const Expression& e) {
    check_resources();
    switch (e.kind) {
      case Expression::Kind::constant:
        return e.constant;
      case Expression::Kind::name:
        return identifier(e.name.text);
      case Expression::Kind::function:
        return function(e);
      case Expression::Kind::conditional:
        return conditional(e);
      case Expression::Kind::sequence:
        return sequence(e);
      case Expression::Kind::let:
        return let(e);
      default:
        const Term site = site_at(e.span);
        const Term first = translated(*e.parts[0]);
        return (e.kind == Expression::Kind::tuple ? form::pair : form::application)(site, first,
                                                                                    translated(*e.parts[1]));
    }
  }

  Term identifier(const std::string& name) {
    if (names_a_boolean(name)) return Term::boolean(name == "true");
    return scope_[name].empty() ? function_constant(name) : form::variable(Term::string(name));
  }

  Term function(const Expression& e) {
    const FunctionName& name = names_.at(e.span);
    const Term runs = name.is_free_variable ? identifier(name.text) : Term();
    const Pattern& written = *e.clauses[0].patterns[0];
    const Term site = site_at(written.span);
    const std::size_t outer = bound_.size();
    const Term parameter = bind(written, false);
    const Term body = translated(*e.clauses[0].body);
    unbind_down_to(outer);
    return form::function(site, parameter, body, Term::string(name.text), runs);
  }

  Term conditional(const Expression& e) {
    Term rest = translated(*e.parts.back());
    for (std::size_t end = e.parts.size() - 1; end != 0; end -= 2) {
      const Term site = site_at(e.parts[end - 2]->span);
      const Term condition = translated(*e.parts[end - 2]);
      rest = form::conditional(site, condition, translated(*e.parts[end - 1]), rest);
    }
    return rest;
  }

  // e1; e2 is let _ = e1 in e2.
  Term sequence(const Expression& e) {
    Term rest;
    for (const Expression* part : e.parts | std::views::reverse) {
      const Term first = translated(*part);
      rest = rest ? form::let(site_at(part->span), first, Term(), rest, number(0)) : first;
    }
    return rest;
  }

  Term let(const Expression& e) {
    constexpr std::size_t body = 3;
    const std::size_t outer = bound_.size();
    std::vector<Term> bindings;
    for (const Declaration* declaration : e.declarations) bindings.push_back(binding(declaration->values[0]));
    Term rest = translated(*e.parts[0]);
    unbind_down_to(outer);
    for (const Term each : bindings | std::views::reverse) rest = each.with(body, rest);
    return rest;
  }

  // A `let` without its body. A variable that only names a function lends that name to no channel.
  Term binding(const ValueBinding& written) {
    const Term site = site_at(written.pattern->span);
    const bool names_function = is_plainly_function(*written.value);
    const Term value = translated(*written.value);
    const Strength strength = names_function ? Strength::none : Strength::binding;
    return form::let(site, value, bind(*written.pattern, names_function), Term(),
                     number(static_cast<unsigned>(strength)));
  }

  bool is_plainly_function(const Expression& e) {
    if (e.kind != Expression::Kind::name) return e.kind == Expression::Kind::function;
    return !scope_[e.name.text].empty() && scope_[e.name.text].back();
  }

  Term bind(const Pattern& pattern, bool is_function) {
    check_resources();
    if (pattern.kind == Pattern::Kind::name) {
      const std::string& name = pattern.name.text;
      if (names_a_boolean(name)) return Term::boolean(name == "true");
      scope_[name].push_back(is_function);
      return Term::string(bound_.emplace_back(name));
    }
    if (pattern.parts.empty()) return {};
    return Term::tuple({bind(*pattern.parts[0], false), bind(*pattern.parts[1], false)});
  }

  void unbind_down_to(std::size_t count) {
    for (; bound_.size() > count; bound_.pop_back()) scope_[bound_.back()].pop_back();
  }

  Term site_at(Span span) {
    places_.push_back(span);
    return number(places_.size() - 1);
  }

  const std::map<Span, FunctionName>& names_;
  std::vector<Span> places_{Span()};
  std::vector<std::string> bound_;                  // the variables in scope, the innermost last
  std::map<std::string, std::vector<bool>> scope_;  // for each binding of a name, whether it is plainly a function
};

}  // namespace

MiniProgram translate(const Expression& program, const std::map<Span, FunctionName>& names) {
  return Translator(names).program(program);
}

}  // namespace ravel::cml
