// [5.5]
#include <fmt/core.h>

#include "semantics/core/text/text.hpp"
#include "semantics/manifold/syntax/v1/checks/checks.hpp"

namespace ravel::manifold::v1 {
namespace {

// How far an actual parameter is from a formal one.
enum class Fit : std::uint8_t { exact, by_rule_1, by_rule_2, none };

Fit fit_of(const Node& actual, Sort formal, bool is_atomic) {
  if (!actual.sort) return Fit::exact;
  const Sort sort = *actual.sort;
  // An assignment is a manner call, and a synonym for a pipeline (9.3).
  if (actual.form == Node::Form::assignment)
    return formal == Sort::manner ? Fit::exact : formal == Sort::group ? Fit::by_rule_2 : Fit::none;
  if (sort == formal) return Fit::exact;
  if (formal == Sort::event && actual.form == Node::Form::name && actual.text == "event_name") return Fit::by_rule_1;
  if (sort == Sort::process && (formal == Sort::port_in || formal == Sort::port_out)) return Fit::by_rule_1;
  if (formal == Sort::group && sort != Sort::event && sort != Sort::manner) return Fit::by_rule_2;
  return is_atomic && formal == Sort::port_in && sort == Sort::group ? Fit::by_rule_2 : Fit::none;
}

Fit worst_fit(const Program& program, const Signature& signature, std::span<const Index> actuals, bool is_atomic) {
  if (signature.size() != actuals.size()) return Fit::none;
  Fit worst = Fit::exact;
  for (std::size_t index = 0; index < actuals.size(); ++index) {
    worst = std::max(worst, fit_of(program.nodes[actuals[index]], signature[index], is_atomic));
  }
  return worst;
}

std::string signatures_text(const Program& program, const std::vector<Index>& definitions,
                            std::string_view conjunction) {
  return joined(definitions, conjunction, [&](Index each) {
    return signature_text(program.definitions[each].name.text, program.definitions[each].signature);
  });
}

}  // namespace

bool accepts(const Program& program, const Signature& signature, std::span<const Index> actuals, bool is_atomic) {
  return worst_fit(program, signature, actuals, is_atomic) != Fit::none;
}

std::string call_text(const Program& program, std::string_view functor, std::span<const Index> actuals) {
  Signature sorts;
  for (const Index actual : actuals) sorts.push_back(program.nodes[actual].sort.value_or(Sort::process));
  return signature_text(functor, sorts);
}

std::optional<Index> select_overload(const Program& program, const Node& call, const std::vector<Index>& candidates,
                                     Diagnostics& diagnostics) {
  Fit best = Fit::by_rule_2;
  std::vector<Index> closest;
  for (const Index each : candidates) {
    const Definition& definition = program.definitions[each];
    const Fit fit = worst_fit(program, definition.signature, call.parts, definition.body == Definition::Body::atomic);
    if (fit < best) closest.clear();
    best = std::min(best, fit);
    if (fit == best) closest.push_back(each);
  }
  if (closest.size() == 1) return closest[0];
  if (std::ranges::any_of(call.parts, [&](Index part) { return !program.nodes[part].sort; })) return std::nullopt;
  const std::string called = call_text(program, call.text, call.parts);
  diagnostics.error(call.where, closest.empty() ? fmt::format("{} does not match {}", called,
                                                              signatures_text(program, candidates, " or "))
                                                : fmt::format("{} is ambiguous: it matches {}", called,
                                                              signatures_text(program, closest, " and ")));
  return std::nullopt;
}

}  // namespace ravel::manifold::v1
